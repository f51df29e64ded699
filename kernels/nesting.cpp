#include "kernels/nesting/nesting.hpp"

#include "kernels/solve.hpp"
#include "kernels/zones/zones.hpp"

namespace parti {
namespace {

Solver solver_of(const Kernel& kernel) {
  return [&kernel](const Zone& zone, const SolveOptions& options) {
    return Result{kernel(stated_as_brief(zone), options)};
  };
}

}  // namespace

std::vector<Plan> solve_by(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  return solve_with(brief, "", solver_of(kernel), options);
}

std::vector<Plan> solve_nested(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  return plans_of(solve_zone(compile(brief), solver_of(kernel), options));
}

std::vector<Plan> solve_storeys(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  return plans_of(stack_storeys(compile(brief), solver_of(kernel), options));
}

std::vector<Plan> solve_regions(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  return plans_of(lay_out_regions(compile(brief), solver_of(kernel), options));
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the signature is a released one.
Plan fill_regions(Brief brief, Polygons polygons, const Kernel& kernel, const SolveOptions& options) {
  FilledFloor filling = fill_floor(compile(brief), std::move(polygons), solver_of(kernel), options);
  if (filling.misfit) throw RegionFailure(*filling.failure, *filling.misfit);
  if (filling.failure) throw Failure(*filling.failure);
  return std::move(*filling.plan);
}

std::optional<Polygons> cut_aisles(const Brief& brief, const Storey& storey) {
  return cut_aisles(compile(brief), storey);
}

}  // namespace parti

#pragma once

#include <functional>

#include "kernels/problem/options.hpp"
#include "model/activity.hpp"
#include "model/plan/plan.hpp"

/// Deprecated: the functions of "kernels/zones/zones.hpp" for programs that hand over briefs, and catch failures.
namespace parti {

using Kernel = std::function<std::vector<Plan>(const Brief&, const SolveOptions&)>;

/// As `solve`, with a kernel of the caller's own. A brief that is proven impossible never reaches it.
std::vector<Plan> solve_by(const Brief& brief, const Kernel& kernel, const SolveOptions& options);

/// Verified plans for any valid brief: with storeys, with regions and aisles, or plain.
std::vector<Plan> solve_nested(const Brief& brief, const Kernel& kernel, const SolveOptions& options);
std::vector<Plan> solve_storeys(const Brief& brief, const Kernel& kernel, const SolveOptions& options);
std::vector<Plan> solve_regions(const Brief& brief, const Kernel& kernel, const SolveOptions& options);

/// The failure of the brief that one room contains.
class RegionFailure : public Failure {
 public:
  RegionFailure(Failure cause, RoomId room) : Failure(std::move(cause)), region(room) {}
  RoomId region;
};

Plan fill_regions(Brief brief, Polygons polygons, const Kernel& kernel, const SolveOptions& options);
std::optional<Polygons> cut_aisles(const Brief& brief, const Storey& storey);

}  // namespace parti

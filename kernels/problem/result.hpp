#pragma once

#include "kernels/problem/options.hpp"
#include "model/plan/plan.hpp"

/// What a method comes back with.
namespace parti {

/// Why there is no plan, and how near the method came.
struct Miss {
  Failure failure;
  ZonePtr zone{};                         ///< The one that `nearest` is a plan for.
  std::shared_ptr<const Plan> nearest{};  ///< With its faults marked. A method may have nothing to show.
};

/// Verified plans, best first, or else the miss. Each plan's `making` says what made it and what mended it. A method
/// throws only for a zone that it refuses, or that it proves impossible.
struct Result {
  std::vector<Plan> plans{};
  std::optional<Miss> miss{};
};

/// Lays out one zone that has neither storeys nor regions.
using Solver = std::function<Result(const Zone&, const SolveOptions&)>;

/// A miss, as `solve` throws it.
class NoPlan : public Failure {
 public:
  explicit NoPlan(Miss miss) : Failure(std::move(miss.failure)), nearest(std::move(miss.nearest)) {}

  std::shared_ptr<const Plan> nearest;  ///< May be null.
};

/// Throws `NoPlan` for a miss.
std::vector<Plan> plans_of(Result result);

/// With `Status::not_found`, and no plan to show.
Result nothing_found(Diagnostic why);

/// With `Status::not_found`, and what the nearest miss breaks. `cut_short` has the options whose time ran out, if it
/// did.
Result missed_by(const Zone& zone, const Plan& nearest, const SolveOptions* cut_short = nullptr,
                 std::string hint = "loosen one of these statements, or try another seed");

/// The plan if it is sound, and else `missed_by`.
Result verified(const Zone& zone, Plan plan, const SolveOptions* cut_short = nullptr);

void warn_if_fewer(int found, const SolveOptions& options);
void warn_cut_short(const SolveOptions& options);

}  // namespace parti

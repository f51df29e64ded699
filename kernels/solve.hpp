#pragma once

#include "kernels/zones/zones.hpp"
#include "model/base/words.hpp"
#include "model/plan/plan.hpp"

namespace parti {

Words method_names();

/// Verified plans for a valid brief, best first, by the named method or by whichever suits.
std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options);

/// As `solve`, with a kernel that has settings of its own. A brief that is proven impossible never reaches it.
std::vector<Plan> solve_by(const Brief& brief, const Kernel& kernel, const SolveOptions& options);

/// If `solve` would list the duals of this brief, hands over each as it is found. Else it returns false.
bool list_duals(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options,
                const EachPlan& each);

/// What a short search finds: a verified plan, or else the nearest miss with its faults marked. No proof stops it.
Plan nearest_plan(const Brief& brief, SolveOptions options);

/// The brief with these rooms locked where the plan has them, and with the plan's outline if it has none.
Brief prepared_for_near(Brief brief, const Plan& near, const Words& locked);

}  // namespace parti

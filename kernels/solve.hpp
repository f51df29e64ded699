#pragma once

#include "kernels/nesting/nesting.hpp"
#include "kernels/problem/result.hpp"
#include "model/base/words.hpp"

namespace parti {

Words method_names();

/// Verified plans for a valid brief, best first, by the named method or by whichever suits. Throws `NoPlan` if it finds
/// none.
std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options);

/// As `solve`, with a solver that runs the named method with settings of its own. A brief that is proven impossible
/// never reaches it. Without a name, the solver is taken to honour all but shapes.
std::vector<Plan> solve_with(const Brief& brief, std::string_view method, const Solver& solver,
                             const SolveOptions& options);

/// If `solve` would list the duals of this brief, hands over each as it is found. Else it returns false.
bool list_duals(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options,
                const EachPlan& each);

/// What a short search finds: a verified plan, or else the nearest miss with its faults marked. No proof stops it.
Plan nearest_plan(const Brief& brief, SolveOptions options);

/// The brief with these rooms locked where the plan has them, and with the plan's outline if it has none. A room in a
/// region has its full name, and a locked region keeps all that is in it.
Brief prepared_for_near(Brief brief, const Plan& near, const Words& locked);

}  // namespace parti

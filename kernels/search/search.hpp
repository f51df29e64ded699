#pragma once

#include "kernels/problem/result.hpp"

namespace parti {

/// The default method: simulated annealing, first of a tree of cuts and then of the walls.
Result search(const Zone& zone, const SolveOptions& options);

/// What the search would pay for a plan as it stands, with its broken limits. The brief has an outline.
double search_cost(const Zone& zone, const Plan& plan);

}  // namespace parti

#pragma once

#include "kernels/problem/options.hpp"
#include "model/plan/plan.hpp"

namespace parti {

/// The default kernel: verified plans that differ in arrangement, best first. It warns if it finds fewer than
/// `options.count`, and fails with `Status::not_found` and what its best attempt broke if it finds none.
std::vector<Plan> search(const Brief& brief, const SolveOptions& options);

/// What the search would pay for a plan as it stands, with its broken limits. The brief has an outline.
double search_cost(const Brief& brief, const Plan& plan);

}  // namespace parti

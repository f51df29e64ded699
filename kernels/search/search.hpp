#pragma once

#include "kernels/options.hpp"
#include "model/plan.hpp"

namespace parti {

/// The default kernel: verified plans that differ in arrangement, best first. It warns if it finds fewer than
/// `options.count`, and fails with `Status::not_found` and what its best attempt broke if it finds none.
std::vector<Plan> search(const Brief& brief, const SolveOptions& options);

}  // namespace parti

#pragma once

#include "kernels/options.hpp"
#include "model/plan.hpp"
#include "model/words.hpp"

namespace parti {

Words method_names();

/// Verified plans for a valid brief, best first, by the named method or by whichever suits.
std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options);

}  // namespace parti

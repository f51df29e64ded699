#pragma once

#include <span>

#include "model/plan/plan.hpp"

namespace parti {

/// The expression `plan { ... }` that gives this very plan.
std::string to_script(const Plan& plan);

/// The expression for a list of them.
std::string to_script(std::span<const Plan* const> plans);

}  // namespace parti

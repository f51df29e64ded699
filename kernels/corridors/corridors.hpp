#pragma once

#include "kernels/problem/result.hpp"

namespace parti {

/// Draws straight corridors, and deals the rooms into the bands of floor along them. The plans differ in their
/// corridors.
Result draw_corridors(const Zone& zone, const SolveOptions& options);

}  // namespace parti

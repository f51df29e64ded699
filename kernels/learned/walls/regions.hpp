#pragma once

#include "kernels/learned/walls/lattice.hpp"

namespace parti::growing {

/// The cells of each face of the grown walls. A face that is nowhere two cells wide joins a neighbour.
std::vector<std::vector<int>> regions_of(const Lattice& lattice, const Walls& walls);

/// Whether two regions share a wall of two cells or more, and none that is given.
bool can_join(const Lattice& lattice, const std::vector<int>& a, const std::vector<int>& b);

/// The middle of the cell that is nearest to their mean, in cells.
Vec middle_of(const Lattice& lattice, const std::vector<int>& cells);

/// On the true lines of the outline and the load-bearing walls.
Polygon polygon_of(const Lattice& lattice, const std::vector<int>& cells);

}  // namespace parti::growing

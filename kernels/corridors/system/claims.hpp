#pragma once

#include "kernels/corridors/system/band.hpp"

namespace parti::corridor {

/// Floor that is to become a band.
struct Claim {
  Polygon polygon;
  Front front;
  double pull = 1;
};

/// Divides one piece of the floor that the corridors leave among their sides. Each side takes the floor that lies
/// straight before it and is nearer to no other. Corners and bays go to a neighbour.
std::vector<Claim> claims_on(const Programme& programme, const System& system, const Polygon& piece);

}  // namespace parti::corridor

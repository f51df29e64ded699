#pragma once

#include "kernels/corridors/system/system.hpp"

namespace parti::corridor {

/// A system's floor, divided between the brief's halls that are stretches of it and the corridors that are added.
struct Halls {
  Polygons stated;  ///< In the order of the system's.
  Polygons added;
  Cost cost{};
};

/// The largest hall takes the strip that has the most floor, and goes on round a corner if that is not enough.
Halls cut_halls(const Programme& programme, const System& system, const Polygon& circulation);

}  // namespace parti::corridor

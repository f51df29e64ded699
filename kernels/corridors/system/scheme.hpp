#pragma once

#include "kernels/corridors/system/band.hpp"
#include "kernels/corridors/system/halls.hpp"
#include "kernels/corridors/system/network.hpp"

namespace parti::corridor {

/// A corridor system on its floor, with the bands that it leaves for the rooms.
struct Scheme {
  /// Null if the corridors have no floor, or leave none.
  static std::shared_ptr<const Scheme> of(const Programme& programme, System system);

  System system;
  Polygon circulation;
  Network network;
  std::vector<Band> bands{};
  Halls halls{};

  bool has_entrance = false;
  /// The exits that no deal moves: the entrance, locked stairs, and the ends of corridors that could have a door.
  std::vector<ExitPoint> exits{};
  std::vector<Segment> exit_walls{};  ///< For the last of those.

  std::vector<bool> is_dealt{};  ///< For each goal: whether it needs a place in a band.
  std::vector<double> areas{};   ///< For each goal, between centre lines, if all give way alike to fill the bands.
  Cost cost{};
  double waste = 0;   ///< The part of the cost that is for corridors wider than they need be.
  double misfit = 0;  ///< What any deal will pay at least for the areas of its rooms.
};

}  // namespace parti::corridor

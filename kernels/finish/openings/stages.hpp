#pragma once

#include "model/plan/wall_graph.hpp"

namespace parti::openings {

struct Shell {
  const Zone& zone;
  const Storey& storey;
  const WallGraph& graph;
};

/// A door that still needs its place.
struct DoorNeed {
  RoomId from;  ///< The side that people come from, which may be the outside.
  RoomId into;
  std::vector<Segment> walls;  ///< Where it may stand, with `into` on the left.
  double width;
  bool open = false;
  bool width_is_stated = false;
};

/// The front door, the brief's doors, and those without which a room would be out of reach.
std::vector<DoorNeed> choose_doors(const Shell& shell);

/// Puts each door near a corner, swinging into the room that it serves, and clear of the others.
std::vector<Door> place_doors(const Shell& shell, const std::vector<DoorNeed>& needs);

/// Windows for the rooms that need or like daylight, clear of the storey's doors.
std::vector<Window> place_windows(const Shell& shell);

/// Whether a wall is long enough for an opening, give or take rounding.
inline bool fits(const Segment& wall, double width) { return wall.length() >= width - kTolerance / 2.0; }

}  // namespace parti::openings

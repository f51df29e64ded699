#pragma once

#include "model/plan/plan.hpp"

namespace parti {

struct Stairs {
  std::vector<Quad> treads;  ///< From the lowest up, a landing among them.
  Ring way;                  ///< The line that one walks up.
  bool starts_here = true;   ///< No lower storey has it.
  bool ends_here = true;
};

/// The flight in a room of the type `stairs`: straight, or with a half turn where the room is wide enough. It is the
/// same in each storey that has the room, and starts at the end where the lowest has its doors and the others have
/// none.
std::optional<Stairs> stairs_in(const Plan& plan, const Storey& storey, RoomId room);

}  // namespace parti

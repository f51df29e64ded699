#pragma once

#include "model/brief/zone.hpp"

namespace parti {

struct TargetArea {
  Area measured;  ///< In the brief's measure.
  Area gross;     ///< To the walls' centre lines, by an estimate.
};

/// The area that a room would get with no outline to fill: its wish, the middle of its range, or its type's usual one.
Area likely_area(const RoomSpec& room);

/// The area that each room should get. Within an outline the rooms must fill it: those that state no wish give way
/// first, then all the others in proportion, each within its limits.
std::vector<TargetArea> target_areas(const Zone& zone);

}  // namespace parti

#pragma once

#include "kernels/search/room_score.hpp"

namespace parti::searching {

/// The cost of something that involves more than one room.
struct Cost {
  double breach = 0;  ///< 0 when the limit is met.
  double flaws = 0;
};

Contact contact_between(const Site& site, const RoomShape& a, const RoomShape& b, Tick needed, bool for_door = false);

/// What it costs if a door has too little wall to spare to keep out of the walls at its ends.
double door_squeeze(const Instance& problem, Tick spare);

/// What a link costs if it is to hold between these two rooms.
Cost score_link(const Instance& problem, const Site& site, const Link& link, const RoomShape& a, const RoomShape& b);

}  // namespace parti::searching

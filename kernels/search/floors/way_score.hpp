#pragma once

#include "kernels/search/floors/tie_score.hpp"

namespace parti::searching {

/// Two rooms that a door joins.
using Join = std::pair<RoomId, RoomId>;

/// The cost of `escape` and `close_to`. A layout has no doors yet, so each is reckoned in the middle of its wall.
/// `joins` has those that the zone does not state, and `entered` the room of the front door.
Cost score_ways(const Instance& problem, const Site& site, Shapes shapes, std::span<const Join> joins, RoomId entered);

}  // namespace parti::searching

#pragma once

#include "model/plan/wall_graph.hpp"

/// What `alike` and `together` ask of a group of rooms.
namespace parti {

/// How far a corner of a room may be from that of a room that is alike.
constexpr Coord kAlikeSlack = 2 * kCentimetre;

/// Whether one is the other moved, turned and maybe mirrored.
bool are_alike(const Polygon& a, const Polygon& b);

/// The group in the parts that hang together, the largest first. Two rooms hang together if they share a wall, or face
/// each other across a hall: a line square to the wall of one crosses that hall, and nothing else, to the other's wall.
std::vector<std::vector<RoomId>> stretches_of(const Storey& storey, const WallGraph& graph,
                                              const std::vector<RoomId>& group);

}  // namespace parti

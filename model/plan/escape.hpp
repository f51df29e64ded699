#pragma once

#include "model/plan/plan.hpp"

/// The ways out of a storey, measured on the centre lines of its walls. docs/guide/floors.md defines the terms.
namespace parti {

/// An outer door, or a room of the type `stairs` with the doors that lead into it.
struct Exit {
  RoomId room = 0;  ///< The stairs, or the room that has the outer door.
  bool is_stairs = false;
  std::vector<int> doors{};  ///< Positions in the storey's list.
  Point at{};                ///< The middle of the first of them.
};

/// The longest of the shortest walks from a room's corners to an exit.
struct WayOut {
  Length length{};
  std::vector<Point> route{};  ///< From the corner to the exit. It is empty for stairs.
};

/// How far a door on a hall is from where the halls lead two ways out.
struct DeadEnd {
  int door = 0;
  RoomId hall = 0;
  RoomId room = 0;             ///< What lies behind the door. It may be the outside.
  Length length{};             ///< Zero for a door on the through part.
  std::vector<Point> route{};  ///< Along the middle of the halls, from the door. It is empty if the length is zero.
};

struct Escape {
  std::vector<Exit> exits{};
  Length apart{};                              ///< Between the two furthest exits, in a straight line.
  std::vector<std::optional<WayOut>> rooms{};  ///< Nothing for a room from which no way leads out.
  Length travel{};                             ///< The longest of these.
  std::vector<DeadEnd> dead_ends{};            ///< For each door on a hall that joins an exit.
  Length dead_end{};                           ///< The longest of these.
};

Escape escape_of(const Storey& storey);

// The parts of `escape_of`, for callers that need only some.
std::vector<Exit> exits_of(const Storey& storey);
Length exits_apart(const std::vector<Exit>& exits);
std::vector<std::optional<WayOut>> ways_out(const Storey& storey, const std::vector<Exit>& exits);
std::vector<DeadEnd> dead_ends_of(const Storey& storey, const std::vector<Exit>& exits);

/// The rooms from which no way leads out, but for shafts without a door, in which nobody is.
std::vector<RoomId> shut_in_rooms(const Storey& storey, const std::vector<std::optional<WayOut>>& ways);

/// To a multiple of `step`, for a message. The length is not negative.
inline Length rounded_down(Length length, Coord step) { return {length.ticks / step * step}; }
inline Length rounded_up(Length length, Coord step) { return rounded_down({length.ticks + step - 1}, step); }

/// The shortest walk within the storey from a door of one room to a door of the other, if there is one.
std::optional<Length> walk_between(const Storey& storey, RoomId a, RoomId b);

/// The floor of all the storey's halls, without the walls between them.
Polygons circulation_of(const Storey& storey);

}  // namespace parti

#pragma once

#include "model/brief/brief.hpp"

/// Rooms that state a `shape` or a `flex`.
namespace parti {

/// The areas that a room's `flex` allows: within its polygon if it has a shape, and else in the brief's measure.
std::optional<Limits<Area>> flex_range(const RoomSpec& room);

/// Fails at a shape that is no simple polygon, at a `flex` of nothing, and at rooms that cannot be attached as drawn.
void validate_shapes(const Brief& brief);

}  // namespace parti

#pragma once

#include "model/brief/brief.hpp"

/// Rooms that state a `shape` or a `flex`, and buildings on a site.
namespace parti {

bool has_shapes(const Brief& brief);
bool has_flex(const Brief& brief);

/// The areas that a room's `flex` allows: within its polygon if it has a shape, and else in the brief's measure.
std::optional<Limits<Area>> flex_range(const RoomSpec& room);

/// With each `flex` of a room without a shape as a range of areas, also in its storeys and regions.
Brief with_flex_as_ranges(Brief brief);

/// What a building must meet that stands anywhere on the brief's outline: all but what is said of that outline.
Brief as_building(Brief brief);

/// Fails at a shape that is no simple polygon, at a `flex` of nothing, and at rooms that cannot be attached as drawn.
void validate_shapes(const Brief& brief);

}  // namespace parti

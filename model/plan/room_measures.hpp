#pragma once

#include "model/plan/plan.hpp"

/// The sizes that a brief can limit, as docs/reference/formats.md defines them.
namespace parti {

// What rounding to the centimetre may do to a plan from another program.
constexpr double kAreaSlack = 0.0095;
constexpr double kAspectSlack = 0.0095;
/// The floor, in m², that a room may have in parts that are too narrow: the tips of slanted corners.
constexpr double kNarrowTips = 0.048;

/// The long side of a bounding box over its short side.
double aspect_of(const Rect& box);

/// Inward corners that are not the outline's own.
int notches_of(const Polygon& room, const Polygon& outline);

/// What is left of a shape without everything narrower than `width`, piece by piece.
std::vector<Polygons> wide_parts(const Polygons& shape, Length width);

Polygons narrow_part(const Polygons& shape, Length width);

/// Whether three quarters of a shape or more is this wide, in one piece.
bool is_wide(const Polygons& shape, Length width);

/// The floor by which a room's sizes are taken.
Polygons measured_floor(const Room& room, Measure measure, const ClearFloor& clear);

}  // namespace parti

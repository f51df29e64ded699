#pragma once

#include "model/geometry/geometry.hpp"

/// Curves as CAD files hold them, in any unit.
namespace parti {

using Polyline = std::vector<Vec>;

/// Angles from `start` through `sweep`, both ends included, so close that chords lose under 0.2% of a circle's area.
std::vector<double> arc_angles(double start, double sweep);

/// The arc from `from` to `to` that turns by this angle, anticlockwise if it is positive. Both ends are included.
Polyline arc_between(Vec from, Vec to, double sweep);

/// Joins lines whose ends are within `reach` of each other.
std::vector<Polyline> joined(std::vector<Polyline> lines, double reach);

}  // namespace parti

#pragma once

#include "model/geometry/axes.hpp"

namespace parti {

/// A convex shape of four corners, in either order.
using Quad = std::array<Vec, 4>;

/// Whether they reach more than `slack` into each other.
bool overlap(const Quad& a, const Quad& b, double slack = kCentimetre);

/// Whether the quad lies in the polygon, give or take `slack`.
bool lies_in(const Quad& quad, const Polygon& polygon, double slack);

/// Whether they have any floor in common.
bool meets(const Quad& quad, const Polygon& polygon);

/// The floor that a segment sweeps between two offsets.
Quad floor_at(const Segment& at, Vec from, Vec to);

Quad quad_of(const Axes& axes, const Extent& box);
/// Tidy.
Polygon polygon_of(const Quad& quad);
inline Vec centre_of(const Quad& quad) { return (quad[0] + quad[2]) * 0.5; }

}  // namespace parti

#pragma once

#include "model/geometry/geometry.hpp"

/// Polygon booleans and offsets. All polygons here are tidy.
namespace parti {

using Polygons = std::vector<Polygon>;

Polygons unite(const Polygons& polygons);
Polygons intersect(const Polygons& a, const Polygons& b);
Polygons subtract(const Polygons& from, const Polygons& cut);
/// What a ring that may cross itself runs round anticlockwise.
Polygons wound_left(const Ring& ring);
/// Moves every edge outward, or inward for a negative distance, and keeps corners sharp.
Polygons offset(const Polygons& polygons, double distance);
/// The same, but only where that is plain to see: for one small polygon that keeps all of its edges.
std::optional<Polygon> plain_offset(const Polygons& polygons, double distance);
Area area_of(const Polygons& polygons);
/// Empty if there is none.
Polygon largest(const Polygons& polygons);
Rect bounds(const Polygons& polygons);

}  // namespace parti

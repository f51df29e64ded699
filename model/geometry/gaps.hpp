#pragma once

#include <functional>

#include "model/geometry/clipping.hpp"

namespace parti {

/// Clipping against a slanted edge leaves slivers up to this wide.
constexpr double kHair = 2 * kMillimetre;

/// Without the parts, or with the gaps, that are narrower than twice `half`.
inline Polygons opened(const Polygons& polygons, double half) { return offset(offset(polygons, -half), half); }
inline Polygons closed(const Polygons& polygons, double half) { return offset(offset(polygons, half), -half); }

/// Whether two boxes overlap by more than `least`, which is negative for boxes that may be apart.
inline bool overlap(const Rect& a, const Rect& b, Coord least) {
  return a.low.x + least < b.high.x && b.low.x + least < a.high.x && a.low.y + least < b.high.y &&
         b.low.y + least < a.high.y;
}

/// Without corners that only rounding has made. Empty if there is none.
Polygon largest_smoothed(const Polygons& parts);

/// The slots between rooms that are narrower than `width`, and the holes that are smaller than `hole`.
Polygons gaps_among(const Polygons& rooms, double width, Area hole);

/// Gives a gap to the neighbour that it leaves with the plainest shape, of those that `may_become` it, and says whether
/// there was one. Rooms without corners are passed over.
bool absorb(const Polygon& gap, Polygons& rooms, const std::function<bool(int, const Polygon&)>& may_become = {});

}  // namespace parti

#include "model/plan/room_measures.hpp"

#include <algorithm>

namespace parti {
namespace {

/// A side may be this much nearer to the middle than a width asks: rounding, as with `kTolerance`.
constexpr double kWidthSlack = 5.5 * kMillimetre;

}  // namespace

double aspect_of(const Rect& box) {
  return static_cast<double>(std::max(box.width(), box.depth())) /
         static_cast<double>(std::max<Coord>(1, std::min(box.width(), box.depth())));
}

int notches_of(const Polygon& room, const Polygon& outline) {
  int count = 0;
  for (const Ring* given : rings_of(room)) {
    const Ring ring = simplified(*given, kTolerance * 0.9);
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Segment edge = edge_of(ring, i);
      const bool inward = turn(edge.from, edge.to, ring[(i + 2) % ring.size()]) < 0;
      if (inward && distance_to_boundary(edge.to, outline) >= kTolerance) ++count;
    }
  }
  return count;
}

std::vector<Polygons> wide_parts(const Polygons& shape, Length width) {
  const double half = std::max(0.0, static_cast<double>(width.ticks) / 2 - kWidthSlack);
  if (shape.size() == 1 && is_box(shape.front())) {
    const Rect box = bounds(shape.front().outer);
    if (static_cast<double>(std::min(box.width(), box.depth())) > 2 * half) return {shape};
    return {};
  }
  if (plain_offset(shape, -half)) return {shape};
  std::vector<Polygons> parts;
  for (const Polygon& core : offset(shape, -half)) parts.push_back(intersect(offset({core}, half), shape));
  return parts;
}

Polygons narrow_part(const Polygons& shape, Length width) {
  Polygons wide;
  for (const Polygons& part : wide_parts(shape, width)) wide.insert(wide.end(), part.begin(), part.end());
  return wide == shape ? Polygons{} : subtract(shape, wide);
}

bool is_wide(const Polygons& shape, Length width) {
  return std::ranges::any_of(wide_parts(shape, width), [&shape](const Polygons& part) {
    return area_of(part).m2 >= kWideShare * area_of(shape).m2;
  });
}

Polygons measured_floor(const Room& room, Measure measure, const ClearFloor& clear) {
  return measure == Measure::clear ? clear.of(room.polygon) : Polygons{room.polygon};
}

}  // namespace parti

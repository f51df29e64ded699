#pragma once

#include <algorithm>

#include "model/geometry/geometry.hpp"

namespace parti {

/// How far rounding both ends to the centimetre can take a wall off its direction.
constexpr double kRounding = 1.5 * kCentimetre;

/// The unit vector, as near to east as it can be, that most of these edges run along or across.
Vec main_direction(const std::vector<Segment>& edges);

/// An unrounded bounding box.
struct Extent {
  Vec low;
  Vec high;

  Vec size() const { return high - low; }
  Vec centre() const { return (low + high) * 0.5; }
  void add(Vec p) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  Extent grown(double by) const { return {low - Vec{by, by}, high + Vec{by, by}}; }
  std::array<Vec, 4> corners() const { return {low, Vec{high.x, low.y}, high, Vec{low.x, high.y}}; }
};

/// Coordinates that are moved and turned against the world's.
struct Axes {
  Point origin;
  Vec x = {1, 0};

  Vec local(Point p) const { return {(p - origin).dot(x), (p - origin).dot(x.left())}; }
  Vec turned_back(Vec direction) const { return x * direction.x + x.left() * direction.y; }
  Point world(Vec local) const { return origin + turned_back(local); }
  Extent extent(const Ring& ring) const;
};

/// A polygon whose corners are given on these axes.
Polygon in_world(Polygon polygon, const Axes& axes);

/// The axes along which most of a polygon's edges run.
Axes axes_of(const Polygon& polygon);

}  // namespace parti

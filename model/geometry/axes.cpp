#include "model/geometry/axes.hpp"

#include <algorithm>

namespace parti {
namespace {

/// The direction, turned by quarter turns to point as near to east as it can.
Vec eastward(Vec direction) {
  while (direction.x < std::abs(direction.y)) direction = direction.left();
  return direction;
}

/// The sum of the edges that run along or across a direction.
Vec following(const std::vector<Segment>& edges, Vec direction) {
  Vec sum;
  for (const Segment& edge : edges) {
    const Vec run = edge.to - edge.from;
    const double along = run.dot(direction);
    const double across = direction.cross(run);
    if (std::abs(across) <= kRounding) {
      sum = sum + run * (along < 0 ? -1 : 1);
    } else if (std::abs(along) <= kRounding) {
      sum = sum + run.left() * (across > 0 ? -1 : 1);
    }
  }
  return sum;
}

}  // namespace

Vec main_direction(const std::vector<Segment>& edges) {
  // People draw along the axes, so another direction has to be clearly better.
  constexpr double kClearlyBetter = 1.15;
  // Among the many short edges of a curve none leads.
  constexpr double kLeastShare = 0.2;
  double perimeter = 0;
  for (const Segment& edge : edges) perimeter += edge.length();
  Vec best = {1, 0};
  double longest = std::max(following(edges, best).length() * kClearlyBetter, perimeter * kLeastShare);
  for (const Segment& edge : edges) {
    const Vec sum = following(edges, eastward(edge.direction()));
    if (sum.length() <= longest) continue;
    longest = sum.length();
    best = sum * (1 / longest);
  }
  return best;
}

Extent Axes::extent(const Ring& ring) const {
  Extent box = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
  for (const Point p : ring) box.add(local(p));
  return box;
}

Polygon in_world(Polygon polygon, const Axes& axes) {
  each_corner(polygon, [&axes](Point& p) { p = axes.world(to_vec(p)); });
  return polygon;
}

Axes axes_of(const Polygon& polygon) { return {polygon.outer.front(), main_direction(edges_of(polygon))}; }

}  // namespace parti

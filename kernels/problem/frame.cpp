#include "kernels/problem/frame.hpp"

#include <algorithm>

#include "model/geometry/axes.hpp"
#include "model/geometry/point_index.hpp"

namespace parti {
namespace {

/// Clipping against a slanted edge moves a corner by this much at most.
constexpr Coord kClipError = 2;

void gather_lines(Polygon& polygon, Coord Point::*axis) {
  std::vector<Coord*> values;
  each_corner(polygon, [&](Point& p) { values.push_back(&(p.*axis)); });
  std::ranges::sort(values, {}, [](const Coord* value) { return *value; });
  for (auto first = values.begin(); first != values.end();) {
    const auto end = std::find_if(first, values.end(),
                                  [&](const Coord* v) { return static_cast<double>(*v - **first) > kRounding; });
    const Coord middle = (**first + **(end - 1)) / 2;
    for (; first != end; ++first) **first = middle;
  }
}

bool nearly_straight(const Segment& edge) {
  const Vec run = edge.to - edge.from;
  const double off = std::min(std::abs(run.x), std::abs(run.y));
  return off > 0 && off <= kRounding;
}

/// The outline with nearly equal coordinates made equal, unless that would damage it.
Polygon squared(const Polygon& polygon) {
  if (std::ranges::none_of(edges_of(polygon), nearly_straight)) return polygon;
  Polygon result = polygon;
  gather_lines(result, &Point::x);
  gather_lines(result, &Point::y);
  const bool sound =
      std::ranges::none_of(rings_of(result), [](const Ring* ring) { return self_crossing(*ring).has_value(); });
  return sound ? result : polygon;
}

}  // namespace

Frame::Frame(const Polygon& site)
    : world_(site),
      local_(site),
      world_edges_(edges_of(site)),
      x_axis_(main_direction(world_edges_)),
      origin_(site.outer.front()) {
  each_corner(local_, [this](Point& p) { p = to_local(p); });
  const Polygon square = squared(local_);
  exact_ = !is_turned() && square == local_;
  local_ = square;
  shift_ = bounds(local_.outer).low;
  each_corner(local_, [this](Point& p) { p = {p.x - shift_.x, p.y - shift_.y}; });
  local_edges_ = edges_of(local_);
}

Point Frame::to_local(Point p) const {
  return rounded(Vec{x_axis_.dot(p - origin_), x_axis_.cross(p - origin_)} - to_vec(shift_));
}

Polygon Frame::to_local(Polygon polygon) const {
  each_corner(polygon, [this](Point& p) { p = to_local(p); });
  if (exact_) return polygon;
  polygon = squared(polygon);
  each_corner(polygon, [this](Point& p) {
    for (const Segment& edge : local_edges_) {
      if (std::abs((p - edge.from).x) <= kRounding) p.x = edge.from.x;
      if (std::abs((p - edge.from).y) <= kRounding) p.y = edge.from.y;
    }
  });
  return tidied(polygon);
}

Segment Frame::to_local(const Segment& stretch) const {
  const auto onto_site = [this, &stretch](Point end) {
    // A point just inside the stretch picks the right edge at a corner.
    const Point inner = end + (stretch.middle() - end) * 0.05;
    const auto edge =
        std::ranges::min_element(world_edges_, {}, [inner](const Segment& e) { return distance(inner, e); });
    const Segment& local = local_edges_[edge - world_edges_.begin()];
    return local.at(std::clamp(edge->along(end) / edge->length(), 0.0, 1.0) * local.length());
  };
  return {onto_site(stretch.from), onto_site(stretch.to)};
}

Point Frame::to_world(Point p) const {
  const Point moved = origin_ + turned_back(to_vec(p) + to_vec(shift_));
  if (exact_) return moved;
  for (std::size_t i = 0; i < local_edges_.size(); ++i) {
    if ((p - local_edges_[i].from).length() <= kClipError) return world_edges_[i].from;
  }
  for (std::size_t i = 0; i < local_edges_.size(); ++i) {
    const Segment& edge = world_edges_[i];
    if (distance(p, local_edges_[i]) <= kClipError) return edge.at(std::clamp(edge.along(moved), 0.0, edge.length()));
  }
  return moved;
}

Polygons Frame::to_world(const Polygons& rooms) const {
  Polygons placed = rooms;
  if (!exact_) {
    // Each room gets a corner at every junction on its walls, so that neighbours round to the very same wall.
    std::vector<Point> corners;
    for (const Segment& edge : local_edges_) corners.push_back(edge.from);
    for (Polygon& room : placed) each_corner(room, [&corners](Point p) { corners.push_back(p); });
    const PointIndex index(corners, kClipError);
    const auto conform = [&index](Ring& ring) {
      Ring full;
      std::vector<int> stops;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Segment edge = edge_of(ring, i);
        index.points_along(index.find(edge.from), index.find(edge.to), stops);
        for (std::size_t stop = 1; stop < stops.size(); ++stop) full.push_back(index.points()[stops[stop - 1]]);
      }
      ring = full;
    };
    for (Polygon& room : placed) {
      conform(room.outer);
      std::ranges::for_each(room.holes, conform);
    }
  }
  for (Polygon& room : placed) {
    each_corner(room, [this](Point& p) { p = to_world(p); });
    room = tidied(room);
  }
  return placed;
}

}  // namespace parti

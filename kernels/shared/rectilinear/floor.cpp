#include "kernels/shared/rectilinear/floor.hpp"

#include <map>
#include <set>

namespace parti::rectilinear {
namespace {

using Convex = Few<Vec, 8>;

double coordinate(Vec p, int axis) { return axis == 0 ? p.x : p.y; }

double x_at(const Segment& edge, double y) {
  const Vec run = edge.to - edge.from;
  return to_vec(edge.from).x + run.x * (y - to_vec(edge.from).y) / run.y;
}

void keep_side(Convex& shape, int axis, double at, double sign) {
  Convex kept;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const Vec a = shape[i];
    const Vec b = shape[i + 1 == shape.size() ? 0 : i + 1];
    const double depth_a = (coordinate(a, axis) - at) * sign;
    const double depth_b = (coordinate(b, axis) - at) * sign;
    if (depth_a >= 0) kept.push_back(a);
    if (depth_a * depth_b < 0) kept.push_back(a + (b - a) * (depth_a / (depth_a - depth_b)));
  }
  shape = kept;
}

Convex part_in(const Wedge& wedge, const Box& box) {
  Convex shape(wedge.corners.begin(), wedge.corners.end());
  for (const int axis : {0, 1}) {
    if (box.low[axis] > wedge.box.low[axis]) keep_side(shape, axis, box.low[axis], 1);
    if (box.high[axis] < wedge.box.high[axis]) keep_side(shape, axis, box.high[axis], -1);
  }
  return shape;
}

template <class Corners>
Box box_round(const Corners& corners) {
  Vec low = corners.front();
  Vec high = low;
  for (const Vec p : corners) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  return {to_spot(rounded(low)), to_spot(rounded(high))};
}

/// The box with the area of a wedge's part in `box`, which keeps to the wedge's anchor. It may be empty.
Box straight_part(const Wedge& wedge, const Box& box) {
  const Convex shape = part_in(wedge, box);
  if (shape.size() < 3) return {};
  Box part = box_round(shape);
  if (part.empty()) return {};
  double twice = 0;
  for (std::size_t i = 2; i < shape.size(); ++i) twice += (shape[i - 1] - shape[0]).cross(shape[i] - shape[0]);
  const int axis = wedge.axis;
  const Tick spare = std::max(0, part.size(axis) - static_cast<Tick>(std::lround(twice / 2 / part.size(1 - axis))));
  const Tick before = spare * (wedge.anchor + 1) / 2;
  part.low[axis] += before;
  part.high[axis] -= spare - before;
  return part;
}

}  // namespace

Floor::Floor(const Polygon& outline) {
  std::vector<Segment> edges;
  std::set<Coord> levels;
  for (const Segment& edge : edges_of(outline)) {
    levels.insert(edge.from.y);
    if (edge.from.y != edge.to.y) edges.push_back(edge);
    if (edge.from.y != edge.to.y && edge.from.x != edge.to.x) slants_.push_back(edge);
  }
  // A trapezoid stays open for as long as the same two edges bound it.
  std::map<std::pair<int, int>, Coord> open;
  for (const Coord level : levels) {
    std::vector<int> crossed;
    for (int i = 0; i < count_of(edges); ++i) {
      if ((edges[i].from.y <= level) != (edges[i].to.y <= level)) crossed.push_back(i);
    }
    std::ranges::sort(crossed, {}, [&](int i) { return x_at(edges[i], static_cast<double>(level) + 0.5); });
    std::map<std::pair<int, int>, Coord> next;
    for (std::size_t i = 1; i < crossed.size(); i += 2) {
      const auto before = open.extract({crossed[i - 1], crossed[i]});
      next[{crossed[i - 1], crossed[i]}] = before.empty() ? level : before.mapped();
    }
    for (const auto& [pair, bottom] : open) add_trapezoid(edges[pair.first], edges[pair.second], bottom, level);
    open = std::move(next);
  }
  normalise(solid_);
  cover_ = mass_ = solid_;
  for (const Wedge& wedge : wedges_) {
    cover_.push_back(wedge.box);
    const int along = 1 - wedge.axis;
    const int slices = std::clamp(wedge.box.short_side() / ticks(0.4), 1, 8);
    const auto line = [&](int i) { return wedge.box.low[along] + wedge.box.size(along) * i / slices; };
    for (int i = 0; i < slices; ++i) {
      const Box slice = straight_part(wedge, wedge.box.above(along, line(i)).below(along, line(i + 1)));
      if (!slice.empty()) mass_.push_back(slice);
    }
  }
  cover_curves();
  normalise(cover_);
  normalise(mass_);
  fringe_ = cover_;
  for (const Box& box : solid_) remove(fringe_, box);
}

/// One box over each curve, instead of a step for each of its edges, keeps the rooms along it to a few strips.
void Floor::cover_curves() {
  const auto quadrant = [](const Segment& edge) { return std::pair(edge.to.x > edge.from.x, edge.to.y > edge.from.y); };
  Point start;
  for (std::size_t i = 0; i < slants_.size(); ++i) {
    const bool goes_on =
        i > 0 && slants_[i - 1].to == slants_[i].from && quadrant(slants_[i - 1]) == quadrant(slants_[i]);
    if (!goes_on) start = slants_[i].from;
    cover_.push_back(to_box(parti::bounds(Ring{start, slants_[i].to})));
  }
}

void Floor::add_trapezoid(const Segment& left, const Segment& right, Coord bottom, Coord top) {
  const auto y0 = static_cast<double>(bottom);
  const auto y1 = static_cast<double>(top);
  const Vec left_low = {std::round(x_at(left, y0)), y0};
  const Vec left_high = {std::round(x_at(left, y1)), y1};
  const Vec right_low = {std::round(x_at(right, y0)), y0};
  const Vec right_high = {std::round(x_at(right, y1)), y1};
  const double x0 = std::max(left_low.x, left_high.x);
  const double x1 = std::min(right_low.x, right_high.x);
  if (x0 > x1) {
    add_wedge({left_low, right_low, right_high, left_high}, 0, 0);
    return;
  }
  if (x0 < x1) solid_.push_back({to_spot(rounded({x0, y0})), to_spot(rounded({x1, y1}))});
  const auto add_triangle = [&](Vec low, Vec high, double x, int anchor) {
    const bool wide_below = low.x != x;
    std::vector<Vec> corners = {low, {x, wide_below ? y0 : y1}, high};
    if (anchor < 0) std::swap(corners[0], corners[2]);
    const bool steep = y1 - y0 >= std::abs(high.x - low.x);
    add_wedge(corners, steep ? 0 : 1, steep ? anchor : (wide_below ? -1 : 1));
  };
  if (left_low.x != left_high.x) add_triangle(left_low, left_high, x0, 1);
  if (right_low.x != right_high.x) add_triangle(right_low, right_high, x1, -1);
}

void Floor::add_wedge(const std::vector<Vec>& corners, int axis, int anchor) {
  wedges_.push_back({corners, box_round(corners), axis, anchor});
}

Region Floor::straightened(const Region& region) const {
  Region parts;
  for (const Box& box : region) {
    for (const Box& solid : solid_) {
      if (const Box part = solid.clipped(box); !part.empty()) parts.push_back(part);
    }
    for (const Wedge& wedge : wedges_) {
      if (!wedge.box.overlaps(box)) continue;
      if (const Box part = straight_part(wedge, box); !part.empty()) parts.push_back(part);
    }
  }
  normalise(parts);
  return parts;
}

Few<Vec, 32> Floor::corners(const Region& region) const {
  Few<Vec, 32> found;
  for (const Box& box : region) {
    for (const Box& solid : solid_) {
      const Box part = solid.clipped(box);
      if (part.empty()) continue;
      for (const Tick x : {part.low[0], part.high[0]}) {
        for (const Tick y : {part.low[1], part.high[1]}) found.push_back(to_vec({x, y}));
      }
    }
    for (const Wedge& wedge : wedges_) {
      if (!wedge.box.overlaps(box)) continue;
      const Convex part = part_in(wedge, box);
      found.insert(found.end(), part.begin(), part.end());
    }
  }
  return found;
}

bool Floor::covers(Vec p) const {
  const auto in_box = [p](const Box& box) {
    return p.x >= box.low[0] && p.x <= box.high[0] && p.y >= box.low[1] && p.y <= box.high[1];
  };
  const auto in_wedge = [&](const Wedge& wedge) {
    if (!in_box(wedge.box)) return false;
    for (std::size_t i = 0; i < wedge.corners.size(); ++i) {
      const Vec corner = wedge.corners[i];
      if ((wedge.corners[(i + 1) % wedge.corners.size()] - corner).cross(p - corner) < 0) return false;
    }
    return true;
  };
  return std::any_of(solid_.begin(), solid_.end(), in_box) || std::ranges::any_of(wedges_, in_wedge);
}

Tick Floor::length_inside(const Side& side) const {
  if (wedges_.empty() || !is_trimmed(side.swept(side.at).grown(1))) return side.length();
  const int axis = side.axis();
  Few<double> stops = {static_cast<double>(side.from), static_cast<double>(side.to)};
  for (const Segment& slant : slants_) {
    const double before = coordinate(to_vec(slant.from), axis) - side.at;
    const double after = coordinate(to_vec(slant.to), axis) - side.at;
    if (before * after > 0) continue;
    const double stop =
        coordinate(to_vec(slant.from) + (slant.to - slant.from) * (before / (before - after)), 1 - axis);
    if (stop > side.from && stop < side.to) stops.push_back(stop);
  }
  std::sort(stops.begin(), stops.end());
  double longest = 0;
  for (std::size_t i = 1; i < stops.size(); ++i) {
    const double middle = (stops[i - 1] + stops[i]) / 2;
    const auto has_floor = [&](double at) { return covers(axis == 0 ? Vec{at, middle} : Vec{middle, at}); };
    if (has_floor(side.at - 2) && has_floor(side.at + 2)) longest = std::max(longest, stops[i] - stops[i - 1]);
  }
  return static_cast<Tick>(longest);
}

Region Floor::mass(const Region& region) const {
  Region parts;
  for (const Box& box : region) {
    for (const Box& own : mass_) {
      if (const Box part = own.clipped(box); !part.empty()) parts.push_back(part);
    }
  }
  return parts.empty() ? region : parts;
}

}  // namespace parti::rectilinear

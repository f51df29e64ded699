#pragma once

#include <algorithm>
#include <array>
#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <utility>

#include "model/geometry/geometry.hpp"

/// Shapes of boxes in small integers, on which the search and the miqp method work.
namespace parti::rectilinear {

/// A coordinate in a kernel's frame, whose origin is at a corner of the building.
using Tick = std::int32_t;
using Spot = std::array<Tick, 2>;

template <class T, std::size_t N = 8>
using Few = boost::container::small_vector<T, N>;

constexpr Tick ticks(double metres) { return static_cast<Tick>(metres * kMetre + (metres < 0 ? -0.5 : 0.5)); }
constexpr double metres(double length) { return length * (1.0 / kMetre); }

/// A rectangle, indexed by axis: 0 is x and 1 is y.
struct Box {
  Spot low;
  Spot high;

  Tick size(int axis) const { return high[axis] - low[axis]; }
  Tick short_side() const { return std::min(size(0), size(1)); }
  Tick long_side() const { return std::max(size(0), size(1)); }
  bool empty() const { return low[0] >= high[0] || low[1] >= high[1]; }
  /// In m².
  double area() const { return metres(size(0)) * metres(size(1)); }
  Box clipped(const Box& to) const {
    return {{std::max(low[0], to.low[0]), std::max(low[1], to.low[1])},
            {std::min(high[0], to.high[0]), std::min(high[1], to.high[1])}};
  }
  Box grown(Tick by) const { return {{low[0] - by, low[1] - by}, {high[0] + by, high[1] + by}}; }
  bool overlaps(const Box& other) const { return !clipped(other).empty(); }
  /// The part below, or above, a line across an axis.
  Box below(int axis, Tick at) const {
    Box part = *this;
    part.high[axis] = at;
    return part;
  }
  Box above(int axis, Tick at) const {
    Box part = *this;
    part.low[axis] = at;
    return part;
  }
  bool operator==(const Box&) const = default;
};

/// A rectilinear shape as strips: boxes that are as wide as can be, then as tall as can be, ordered from the bottom
/// left. Equal shapes have equal strips.
using Region = Few<Box>;

/// Turns any boxes, which may overlap, into the strips of their union.
void normalise(Region& boxes);
void add(Region& region, const Region& more);
void remove(Region& region, const Box& cut);
Region clipped(const Region& region, const Box& to);
Box bounds(const Region& region);
double area(const Region& region);
double common_area(const Region& region, const Box& box);
bool overlaps(const Region& region, const Box& box);

/// The line across an axis that leaves this share of the boxes' area below it.
Tick cut_by_area(const Region& boxes, int axis, double share);

inline Rect to_rect(const Box& box) { return {{box.low[0], box.low[1]}, {box.high[0], box.high[1]}}; }
inline Spot to_spot(Point p) { return {static_cast<Tick>(p.x), static_cast<Tick>(p.y)}; }
inline Box to_box(const Rect& rect) { return {to_spot(rect.low), to_spot(rect.high)}; }

}  // namespace parti::rectilinear

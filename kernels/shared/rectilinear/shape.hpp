#pragma once

#include "kernels/shared/rectilinear/region.hpp"

/// What can be read off a region's strips.
namespace parti::rectilinear {

/// A straight piece of a region's boundary.
struct Side {
  int facing;  ///< Twice the axis that it looks along, plus one if it looks toward higher values.
  Tick at;
  Tick from;
  Tick to;

  int axis() const { return facing >> 1; }
  int sign() const { return (facing & 1) != 0 ? 1 : -1; }
  Tick length() const { return to - from; }
  /// Negative when the two are that far apart along their line.
  Tick overlap(const Side& other) const { return std::min(to, other.to) - std::max(from, other.from); }
  Side within(const Side& other) const { return {facing, at, std::max(from, other.from), std::min(to, other.to)}; }
  /// What the side passes over on its way to another position.
  Box swept(Tick position) const {
    Box box{};
    box.low[axis()] = std::min(at, position);
    box.high[axis()] = std::max(at, position);
    box.low[1 - axis()] = from;
    box.high[1 - axis()] = to;
    return box;
  }
};
using Sides = Few<Side, 12>;

constexpr int opposite(int facing) { return facing ^ 1; }

inline Side side_of(const Box& box, int facing) {
  const int axis = facing >> 1;
  return {facing, (facing & 1) != 0 ? box.high[axis] : box.low[axis], box.low[1 - axis], box.high[1 - axis]};
}

/// The side along a level or upright stretch that has the inside on its left.
Side side_along(const Segment& stretch);

void find_sides(const Region& region, Sides& sides);

Few<Spot> inward_corners(const Region& region);

/// The rectangles within a region that cannot grow.
Region maximal_boxes(const Region& region);

/// How much of a region lies outside its largest piece, in m².
double stray_area(const Region& region);

/// Whether two strips meet at a corner alone, which no simple polygon does.
bool is_pinched(const Region& region);

}  // namespace parti::rectilinear

#pragma once

#include "kernels/problem/frame.hpp"
#include "kernels/shared/rectilinear/shape.hpp"
#include "model/plan/plan.hpp"

namespace parti::miqps {

using rectilinear::Box;
using rectilinear::metres;
using rectilinear::Region;
using rectilinear::Side;
using rectilinear::Tick;
using rectilinear::ticks;

/// The weights of Eq. 12.
struct Weights {
  double cover = 1;
  double size = 1;
};

/// A stretch of the outline, with the length of it that a room needs.
struct Edge {
  Side side;
  Tick needed;
};
using Edges = std::vector<Edge>;

/// Rooms as rectangles. Box `r` is room r's bounding box, and is the room unless it is split in two parts.
struct Layout {
  std::vector<Box> boxes;
  std::vector<int> first_part;  ///< For each room, the first of its two boxes, or 0.

  int rooms() const { return count_of(first_part); }
  rectilinear::Few<int, 2> parts(RoomId room) const {
    if (first_part[room] == 0) return {room};
    return {first_part[room], first_part[room] + 1};
  }
  /// Cuts a room in two halves across an axis (Fig. 6).
  void split(RoomId room, int axis);
  Region region(RoomId room) const;
};

/// A brief as the paper has it: a bounding box less obstacles, and a target size for each room.
struct Instance {
  /// Without an outline the domain is a rectangle of this proportion. Fails for a slanted outline.
  Instance(const Zone& given, Weights lambdas, double proportion = 1.25);

  struct Goal {
    std::array<double, 2> size;  ///< In metres, in the brief's measure.
    double area;
    std::vector<Edges> boundaries;  ///< The room stands on one edge of each.
  };

  int rooms() const { return count_of(goals); }
  /// What the walls take from a box's size in the brief's measure, in metres.
  double inset(const Box& box, int axis) const;
  double measured_area(const Layout& layout, RoomId room) const;
  /// The term of Eq. 6 for one room.
  double size_error(const Layout& layout, RoomId room) const;
  Region gaps(const Layout& layout) const;
  /// Eq. 12, with the true squares and products.
  double objective(const Layout& layout) const;
  /// The rooms, without doors and windows. With `as_parts` each rectangle is a room of its own.
  Plan plan_of(const Layout& layout, bool as_parts = false) const;

  const Zone& zone;
  Weights weights;
  Frame frame;
  Box domain{};
  Region floor;
  Region obstacles;
  rectilinear::Sides thick_walls;
  Edges doorways;
  std::vector<Goal> goals;
};

}  // namespace parti::miqps

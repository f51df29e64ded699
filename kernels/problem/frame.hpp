#pragma once

#include "model/geometry/clipping.hpp"

namespace parti {

/// Coordinates in which most of an outline's walls run along the axes, and its bounding box starts at the origin.
/// Walls that only rounding keeps off an axis are put on it.
class Frame {
 public:
  /// The world's own coordinates, for a brief without an outline.
  Frame() = default;
  explicit Frame(const Polygon& site);

  /// The outline in this frame.
  const Polygon& site() const { return local_; }
  bool is_turned() const { return x_axis_.y != 0; }
  Point to_local(Point p) const;
  /// A corner that rounding has left near a line of `site()` is put on it.
  Polygon to_local(Polygon polygon) const;
  /// A stretch of the true outline as a stretch of `site()`.
  Segment to_local(const Segment& stretch) const;
  /// Turns a direction or position back, without moving the origin.
  Vec turned_back(Vec local) const { return x_axis_ * local.x + x_axis_.left() * local.y; }
  /// Rooms that fill `site()` as rooms that fill the true outline.
  Polygons to_world(const Polygons& rooms) const;

 private:
  Point to_world(Point p) const;

  Polygon world_;
  Polygon local_;
  std::vector<Segment> world_edges_;
  std::vector<Segment> local_edges_;
  Vec x_axis_ = {1, 0};
  Point origin_;
  Point shift_;
  bool exact_ = true;
};

}  // namespace parti

#pragma once

#include "model/geometry/geometry.hpp"

namespace parti {

/// Finds the points that lie on a segment. Points within the tolerance of each other count as one.
class PointIndex {
 public:
  PointIndex(std::vector<Point> points, Coord tolerance);

  const std::vector<Point>& points() const { return points_; }
  /// The number of a point that the index was made from.
  int find(Point p) const;
  /// Replaces `found` by the numbers of the points on the segment between two of them, in order, with both ends.
  void points_along(int from, int to, std::vector<int>& found) const;

 private:
  struct Entry {
    Coord major;
    Coord minor;
    int number;

    auto operator<=>(const Entry&) const = default;
  };
  template <class Visit>
  static void visit_box(const std::vector<Entry>& entries, Point low, Point high, const Visit& visit);

  Coord tolerance_;
  std::vector<Point> points_;
  std::vector<Entry> by_x_;
  std::vector<Entry> by_y_;
};

}  // namespace parti

#pragma once

#include "model/brief/dwelling.hpp"
#include "model/geometry/axes.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {

/// Some cells of a raster, from `x` and `y` on.
struct Tile {
  int x = 0;
  int y = 0;
  int w = 0;
  int h = 0;

  bool holds(int column, int row) const { return column >= x && column < x + w && row >= y && row < y + h; }
};

/// An outline's bounding box as square cells, each with a room, `kOutside`, or `kNobody` for floor that is still free.
class Raster {
 public:
  /// All free, and at the world's origin.
  Raster(int width, int depth, double step);
  /// Corners go to the nearest line, and slanted walls become steps.
  Raster(const Polygon& outline, double step);

  RoomId at(int x, int y) const { return Tile{0, 0, columns, rows}.holds(x, y) ? cells[x * rows + y] : kOutside; }
  void fill(const Tile& tile, RoomId room);
  /// Gives every free cell to one of the rooms.
  void paint(const std::vector<Dwelling::Room>& rooms);

  /// In cells, from the origin.
  Vec position(Point p) const { return axes.local(p) * (1 / unit); }
  /// The cells of floor that lie against a stretch of the outline.
  std::vector<std::pair<int, int>> cells_along(const Segment& stretch) const;
  /// Has the lines nearest to a point go through it, unless a corner of the outline has them.
  void pin(Point p);
  /// Where a line lies, in ticks from the origin, if the outline's corners are put back where they were.
  double true_line(int axis, int line) const;

  Axes axes;
  double unit;
  int columns;
  int rows;
  std::vector<RoomId> cells;  ///< Column by column.

 private:
  /// Calls `visit(tile, middle)` between the lines of the polygons' corners, with the polygons as they are rounded.
  template <class Visit>
  void each_tile(Polygons& polygons, const Visit& visit);

  std::array<std::map<int, double>, 2> corners_;
};

/// The least step at which an outline takes no more than this many cells each way.
double step_to_fit(const Polygon& outline, int cells);

}  // namespace parti

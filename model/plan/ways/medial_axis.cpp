#include "model/plan/ways/medial_axis.hpp"

#include <algorithm>
#include <boost/polygon/voronoi.hpp>
#include <limits>

namespace parti::ways {
namespace {

using Diagram = boost::polygon::voronoi_diagram<double>;

/// A smaller kink in a wall is rounding, and gets no branch of its own.
constexpr double kKink = 2 * kCentimetre;
/// Where the axis or its clearance bends, it is cut into pieces of about this length, but into no more than so many.
constexpr double kCurveStep = 20 * kCentimetre;
constexpr int kMostCurvePieces = 32;

/// A wall, with the corners before and after it.
struct AxisWall {
  Segment at;
  Point before;
  Point after;
};

std::vector<AxisWall> walls_round(const Polygon& polygon) {
  std::vector<AxisWall> walls;
  for (const Ring* ring : rings_of(polygon)) {
    const std::size_t count = ring->size();
    for (std::size_t i = 0; i < count; ++i)
      walls.push_back({edge_of(*ring, i), (*ring)[(i + count - 1) % count], (*ring)[(i + 2) % count]});
  }
  return walls;
}

/// Boost's sweep is undefined for walls that meet anywhere but at the corner between them, or lie beyond 32 bits.
bool suits_sweep(const Polygon& polygon) {
  const Rect box = bounds(polygon.outer);
  if (std::max(box.width(), box.depth()) > std::numeric_limits<std::int32_t>::max()) return false;
  std::vector<AxisWall> walls = walls_round(polygon);
  const auto west_end = [](const AxisWall& wall) { return std::min(wall.at.from.x, wall.at.to.x); };
  std::ranges::sort(walls, {}, west_end);
  for (auto a = walls.begin(); a != walls.end(); ++a) {
    const Segment& own = a->at;
    if (turn(own.from, own.to, a->after) == 0) return false;
    for (auto b = a + 1; b != walls.end() && west_end(*b) <= std::max(own.from.x, own.to.x); ++b) {
      const bool follows = b->at == Segment{own.to, a->after} || b->at == Segment{a->before, own.from};
      if (!follows && meeting_point(own, b->at)) return false;
    }
  }
  return true;
}

/// Reads the axis of one polygon off the Voronoi diagram of its walls.
class AxisTracer {
 public:
  /// The polygon has been shrunk by `inset`.
  AxisTracer(const Polygon& polygon, double inset, double least_clearance, MedialAxis& axis)
      : origin_(bounds(polygon.outer).low),
        walls_(walls_round(moved(polygon, to_vec(origin_) * -1))),
        inset_(inset),
        least_clearance_(least_clearance),
        axis_(axis) {}

  void run() {
    boost::polygon::default_voronoi_builder builder;
    for (const AxisWall& wall : walls_)
      builder.insert_segment(wall.at.from.x, wall.at.from.y, wall.at.to.x, wall.at.to.y);
    builder.construct(&diagram_);
    numbers_.assign(diagram_.num_vertices(), -1);
    for (const Diagram::edge_type& edge : diagram_.edges()) {
      if (edge.is_primary() && edge.is_finite() && &edge < edge.twin() && is_inside(edge)) trace(edge);
    }
  }

 private:
  static Vec place_of(const Diagram::vertex_type* vertex) { return {vertex->x(), vertex->y()}; }

  static bool is_start(const Diagram::cell_type& cell) {
    return cell.source_category() == boost::polygon::SOURCE_CATEGORY_SEGMENT_START_POINT;
  }

  /// A corner is a wall of no length.
  Segment site_of(const Diagram::cell_type& cell) const {
    const Segment& wall = walls_[cell.source_index()].at;
    if (cell.contains_segment()) return wall;
    return is_start(cell) ? Segment{wall.from, wall.from} : Segment{wall.to, wall.to};
  }

  /// The cell of an inward corner lies inside, and so does the left half of a wall's cell.
  bool is_inside(const Diagram::edge_type& edge) const {
    const Diagram::cell_type& cell = *edge.cell();
    const auto& [wall, before, after] = walls_[cell.source_index()];
    if (cell.contains_point())
      return (is_start(cell) ? turn(before, wall.from, wall.to) : turn(wall.from, wall.to, after)) < 0;
    const Vec middle = (place_of(edge.vertex0()) + place_of(edge.vertex1())) * 0.5;
    return (wall.to - wall.from).cross(middle - to_vec(wall.from)) > 0;
  }

  /// The point of the parabola between a wall and a corner that stands square off the wall where `near` does.
  static Vec on_parabola(const Segment& wall, Point corner, Vec near) {
    const Vec along = wall.direction();
    const double height = along.cross(corner - wall.from);
    if (std::abs(height) < 1) return near;
    const double x = along.dot(near - to_vec(wall.from));
    const double aside = x - wall.along(corner);
    return to_vec(wall.from) + along * x + along.left() * ((aside * aside + height * height) / (2 * height));
  }

  void trace(const Diagram::edge_type& edge) {
    Segment site = site_of(*edge.cell());
    Segment other = site_of(*edge.twin()->cell());
    if (site.from != site.to) std::swap(site, other);
    const Vec start = place_of(edge.vertex0());
    const Vec run = place_of(edge.vertex1()) - start;
    const double wanted = site.from == site.to ? std::ceil(run.length() / kCurveStep) : 1;
    if (!std::isfinite(run.length())) return;
    const int steps = static_cast<int>(std::clamp<double>(wanted, 1, kMostCurvePieces));
    const auto add = [&](Vec at) {
      axis_.nodes.push_back({origin_ + at, distance(rounded(at), site) + inset_});
      return count_of(axis_.nodes) - 1;
    };
    const auto number_of = [&](const Diagram::vertex_type* vertex) {
      int& number = numbers_[vertex - diagram_.vertices().data()];
      if (number < 0) number = add(place_of(vertex));
      return number;
    };
    int last = number_of(edge.vertex0());
    for (int step = 1; step < steps; ++step) {
      const Vec straight = start + run * (static_cast<double>(step) / steps);
      const int next = add(edge.is_curved() ? on_parabola(other, site.from, straight) : straight);
      join(last, next);
      last = next;
    }
    join(last, number_of(edge.vertex1()));
  }

  void join(int a, int b) {
    if (axis_.nodes[a].clearance < axis_.nodes[b].clearance) std::swap(a, b);
    const MedialAxis::Node wide = axis_.nodes[a];
    const MedialAxis::Node narrow = axis_.nodes[b];
    if (wide.clearance <= least_clearance_) return;
    if (narrow.clearance <= least_clearance_) {
      const double share = (wide.clearance - least_clearance_) / (wide.clearance - narrow.clearance);
      b = count_of(axis_.nodes);
      axis_.nodes.push_back({wide.at + (narrow.at - wide.at) * share, least_clearance_});
    }
    axis_.pieces.emplace_back(a, b);
  }

  Point origin_;
  std::vector<AxisWall> walls_;
  double inset_;
  double least_clearance_;
  MedialAxis& axis_;
  Diagram diagram_;
  std::vector<int> numbers_;  ///< The node of each of the diagram's vertices.
};

/// Walls that touch come apart when the polygon shrinks a little.
void add_axis(const Polygon& polygon, double inset, double least_clearance, MedialAxis& axis) {
  if (polygon.outer.size() < 3 || inset > least_clearance) return;
  if (suits_sweep(polygon)) {
    AxisTracer(polygon, inset, least_clearance, axis).run();
    return;
  }
  const double more = inset + kMillimetre;
  for (const Polygon& piece : offset({polygon}, -more)) add_axis(piece, inset + more, least_clearance, axis);
}

}  // namespace

MedialAxis medial_axis(const Polygons& shape, double least_clearance) {
  Polygons smooth;
  for (const Polygon& polygon : shape) {
    Polygon& own = smooth.emplace_back(Polygon{simplified(polygon.outer, kKink)});
    for (const Ring& hole : polygon.holes) own.holes.push_back(simplified(hole, kKink));
  }
  MedialAxis axis;
  for (const Polygon& piece : unite(smooth)) add_axis(piece, 0, least_clearance, axis);
  return axis;
}

}  // namespace parti::ways

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <numbers>

#include "kernels/analysis/metrics.hpp"
#include "model/brief/shaped_rooms.hpp"

namespace parti::metrics {
namespace {

constexpr double kFinestCell = 50 * kCentimetre;
/// A large floor gets larger cells, so that a room has about this many.
constexpr double kCellsForRoom = 60;

/// What is left of a walk's quality after a room on the way: less for each, and less again if it is a private one.
constexpr double kAfterRoom = 0.9;
constexpr double kLostToPrivacy = 0.4;

double passing(const Room& room) { return kAfterRoom - kLostToPrivacy * std::min(1.0, room_type(room.type).privacy); }

double mean_distance(const std::vector<Point>& points, Point to) {
  double sum = 0;
  for (const Point p : points) sum += (p - to).length();
  return sum / count_of(points);
}

/// A door as one of its rooms has it.
struct Side {
  RoomId room;
  Point at;
  double reach;  ///< From all of the room's floor, on average.
};

struct Walk {
  double length = 0;
  double quality = 1;  ///< What the rooms on the way leave of it.
};

using Walks = boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property,
                                    boost::property<boost::edge_weight_t, Walk>>;

/// The shortest walk to each vertex, and of equally short ones the best.
std::vector<Walk> shortest_walks(const Walks& graph, int from) {
  const auto is_better = [](Walk a, Walk b) { return std::tie(a.length, b.quality) < std::tie(b.length, a.quality); };
  const auto joined = [](Walk a, Walk b) { return Walk{a.length + b.length, a.quality * b.quality}; };
  std::vector<Walk> walks(boost::num_vertices(graph));
  boost::dijkstra_shortest_paths(graph, from, boost::dummy_property_map(), walks.data(),
                                 boost::get(boost::edge_weight, graph), boost::get(boost::vertex_index, graph),
                                 is_better, joined, Walk{HUGE_VAL, 0}, Walk{}, boost::default_dijkstra_visitor());
  return walks;
}

bool in_sight(Point from, Point to, const Polygon& room) {
  const Vec sight = (to - from) * 0.99;
  bool free = true;
  each_edge(room, [&](const Segment& edge) {
    const Vec run = edge.to - edge.from;
    free = free && (sight.cross(edge.from - from) * sight.cross(edge.to - from) > 0 ||
                    run.cross(from - edge.from) * run.cross(from - edge.from + sight) >= 0);
  });
  return free;
}

bool is_convex(const Polygon& room) {
  const Ring& ring = room.outer;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if (turn(ring[i], ring[(i + 1) % ring.size()], ring[(i + 2) % ring.size()]) < 0) return false;
  }
  return room.holes.empty();
}

}  // namespace

Grid::Grid(const Storey& storey) : axes(axes_of(storey.outline)), cell(kFinestCell), points(storey.rooms.size()) {
  const double each = area_of(storey.outline).m2 * kMetre * kMetre / count_of(storey.rooms) / kCellsForRoom;
  cell *= std::max(1.0, std::round(std::sqrt(each) / kFinestCell));
  const Vec corner = axes.extent(storey.outline.outer).low;
  for (std::size_t room = 0; room < points.size(); ++room) {
    const Polygon& polygon = storey.rooms[room].polygon;
    const Extent box = axes.extent(polygon.outer);
    const auto first = [&](double low, double start) {
      return static_cast<long>(std::ceil((low - start) / cell - 0.5));
    };
    for (long row = first(box.low.y, corner.y); row < first(box.high.y, corner.y); ++row) {
      for (long column = first(box.low.x, corner.x); column < first(box.high.x, corner.x); ++column) {
        const Point p =
            axes.world(corner + Vec{static_cast<double>(column) + 0.5, static_cast<double>(row) + 0.5} * cell);
        if (contains(polygon, p)) points[room].push_back(p);
      }
    }
    if (points[room].empty()) points[room].push_back(rounded(centroid_of(polygon.outer)));
  }
}

std::vector<double> circulation(const Storey& storey, const Grid& grid) {
  const int rooms = count_of(storey.rooms);
  // The two sides of a door are neighbours in this list.
  std::vector<Side> sides;
  std::vector<std::vector<int>> sides_of(rooms);
  for (const Door& door : storey.doors) {
    for (const RoomId room : door.rooms) {
      if (door.is_front_door()) continue;
      sides_of[room].push_back(count_of(sides));
      sides.push_back({room, door.at.middle(), mean_distance(grid.points[room], door.at.middle())});
    }
  }
  std::vector<Vec> centres;
  for (const Room& room : storey.rooms) centres.push_back(centroid_of(room.polygon.outer));
  // A vertex is the side by which a walk comes into a room. After those comes one for each room, where walks start.
  Walks graph(sides.size() + rooms);
  for (int side = 0; side < count_of(sides); ++side) {
    const RoomId room = sides[side].room;
    boost::add_edge(sides.size() + room, side ^ 1, Walk{sides[side].reach}, graph);
    for (const int next : sides_of[room]) {
      const Walk across = {(sides[next].at - sides[side].at).length(), passing(storey.rooms[room])};
      if (next != side) boost::add_edge(side, next ^ 1, across, graph);
    }
  }
  std::vector<double> values(rooms, rooms == 1 ? 1 : 0);
  for (RoomId from = 0; from < rooms; ++from) {
    const std::vector<Walk> walks = shortest_walks(graph, count_of(sides) + from);
    std::vector<std::pair<double, double>> shortest(rooms, {HUGE_VAL, 0});
    for (std::size_t side = 0; side < sides.size(); ++side) {
      auto& best = shortest[sides[side].room];
      best = std::min(best, {walks[side].length + sides[side].reach, walks[side].quality});
    }
    for (RoomId to = 0; to < rooms; ++to) {
      if (to != from)
        values[from] += std::min(1.0, (centres[to] - centres[from]).length() / shortest[to].first) *
                        shortest[to].second / (rooms - 1);
    }
  }
  return values;
}

std::vector<std::vector<double>> privacy(const Storey& storey, const Grid& grid) {
  std::vector<std::vector<Segment>> openings(storey.rooms.size());
  for (const Window& window : storey.windows) openings[window.room].push_back(window.at);
  for (const Door& door : storey.doors) {
    for (const RoomId room : door.rooms) {
      if (room != kOutside) openings[room].push_back(door.at);
    }
  }
  std::vector<std::vector<double>> values(storey.rooms.size());
  for (std::size_t room = 0; room < values.size(); ++room) {
    const Polygon& polygon = storey.rooms[room].polygon;
    const bool convex = is_convex(polygon);
    // Round a corner, only a part of an opening may be in sight.
    const int parts = convex ? 1 : 2;
    for (const Point p : grid.points[room]) {
      double angle = 0;
      for (const Segment& opening : openings[room]) {
        for (int i = 0; i < parts; ++i) {
          const Segment part =
              convex ? opening
                     : (i == 0 ? Segment{opening.from, opening.middle()} : Segment{opening.middle(), opening.to});
          if (convex || in_sight(p, part.middle(), polygon))
            angle += std::abs(std::atan2((part.from - p).cross(part.to - p), (part.from - p).dot(part.to - p)));
        }
      }
      values[room].push_back(1 - std::min(1.0, angle / std::numbers::pi));
    }
  }
  return values;
}

}  // namespace parti::metrics

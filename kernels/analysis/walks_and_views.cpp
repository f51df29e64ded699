#include <numbers>
#include <queue>

#include "kernels/analysis/metrics.hpp"
#include "model/brief/shaped_rooms.hpp"

namespace parti::metrics {
namespace {

constexpr double kFinestCell = 50 * kCentimetre;
/// A large floor gets larger cells, so that a room has about this many.
constexpr double kCellsForRoom = 60;

/// What is left of a walk's quality after a room on the way: less for each, and less again if it is a private one.
double passing(const Room& room) { return 0.9 - 0.4 * std::min(1.0, room_type(room.type).privacy); }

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
  std::vector<double> values(rooms, rooms == 1 ? 1 : 0);
  for (RoomId from = 0; from < rooms; ++from) {
    // Minus the length of a walk, what the rooms on the way leave of it, and the side by which it comes into a room.
    std::priority_queue<std::tuple<double, double, int>> walks;
    for (const int side : sides_of[from]) walks.emplace(-sides[side].reach, 1, side ^ 1);
    std::vector<bool> done(sides.size());
    std::vector<std::pair<double, double>> shortest(rooms, {HUGE_VAL, 0});
    for (; !walks.empty();) {
      const auto [minus, left, side] = walks.top();
      walks.pop();
      if (done[side]) continue;
      done[side] = true;
      const RoomId room = sides[side].room;
      shortest[room] = std::min(shortest[room], {sides[side].reach - minus, left});
      for (const int next : sides_of[room]) {
        if (next != side && !done[next ^ 1])
          walks.emplace(minus - (sides[next].at - sides[side].at).length(), left * passing(storey.rooms[room]),
                        next ^ 1);
      }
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

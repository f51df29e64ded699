#include "model/plan/wall_sketch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <set>
#include <utility>

#include "model/base/limits.hpp"
#include "model/brief/shaped_rooms.hpp"
#include "model/geometry/gaps.hpp"
#include "model/geometry/point_index.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

using Segments = std::vector<std::array<int, 2>>;

void check_size(std::size_t count) {
  if (count > limits::kWallSegments)
    fail({}, fmt::format("the wall graph is past the limit of {} segments", limits::kWallSegments));
}

/// The closed walks that keep a face on their left. Half-edge `i` leaves end `i % 2` of segment `i / 2`.
std::vector<std::vector<int>> walks_round(const std::vector<Point>& junctions, const Segments& segments) {
  const auto start = [&segments](int half) { return segments[half / 2][half % 2]; };
  const auto angle = [&](int half) {
    const Vec run = junctions[start(half ^ 1)] - junctions[start(half)];
    return std::atan2(run.y, run.x);
  };
  std::vector<std::vector<int>> leaving(junctions.size());
  for (int half = 0; half < 2 * count_of(segments); ++half) leaving[start(half)].push_back(half);
  std::vector<int> next(2 * segments.size());
  for (std::vector<int>& halves : leaving) {
    std::ranges::sort(halves, {}, angle);
    for (std::size_t i = 0; i < halves.size(); ++i) next[halves[(i + 1) % halves.size()] ^ 1] = halves[i];
  }
  std::vector<std::vector<int>> walks;
  std::vector<bool> walked(next.size());
  for (int first = 0; first < count_of(next); ++first) {
    if (!walked[first]) walks.emplace_back();
    for (int half = first; !walked[half]; half = next[half]) walked[walks.back().emplace_back(half)] = true;
  }
  return walks;
}

/// Without those that have one face on both sides.
Segments bounding_segments(const WallSketch& sketch) {
  std::vector<int> walk_of(2 * sketch.segments.size());
  int number = 0;
  for (const std::vector<int>& walk : walks_round(sketch.junctions, sketch.segments)) {
    for (const int half : walk) walk_of[half] = number;
    ++number;
  }
  Segments kept;
  for (std::size_t i = 0; i < sketch.segments.size(); ++i) {
    if (walk_of[2 * i] != walk_of[2 * i + 1]) kept.push_back(sketch.segments[i]);
  }
  return kept;
}

Point point_within(const Polygon& room) {
  Point best = rounded(centroid_of(room.outer));
  if (is_box(room)) return best;
  const auto depth = [&room](Point p) { return contains(room, p) ? distance_to_boundary(p, room) : -1; };
  each_edge(room, [&](const Segment& edge) {
    for (const double metres : {0.02, 0.3, 1.0}) {
      const Point p = edge.middle() + edge.direction().left() * (metres * kMetre);
      if (depth(p) > depth(best)) best = p;
    }
  });
  return best;
}

}  // namespace

WallSketch sketch_of(const std::vector<Segment>& walls) {
  check_size(walls.size());
  std::vector<Point> points;
  std::vector<Rect> boxes;
  for (const Segment& wall : walls) {
    points.insert(points.end(), {wall.from, wall.to});
    boxes.push_back(bounds(Ring{wall.from, wall.to}));
  }
  for (std::size_t a = 0; a < walls.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) {
      if (!overlap(boxes[a], boxes[b], -1)) continue;
      if (const auto point = meeting_point(walls[a], walls[b])) points.push_back(*point);
    }
    check_size(points.size() / 8);
  }
  const PointIndex index(points, kTolerance);
  std::set<std::array<int, 2>> segments;
  std::vector<int> stops;
  for (const Segment& wall : walls) {
    if (index.find(wall.from) == index.find(wall.to)) continue;
    index.points_along(index.find(wall.from), index.find(wall.to), stops);
    for (std::size_t i = 1; i < stops.size(); ++i)
      segments.insert({std::min(stops[i - 1], stops[i]), std::max(stops[i - 1], stops[i])});
    check_size(segments.size());
  }
  return {index.points(), {segments.begin(), segments.end()}, {}, {}, bounds(points)};
}

WallSketch sketch_of(const Storey& storey) {
  const WallGraph graph(storey);
  std::vector<Segment> walls;
  for (const Wall& wall : graph.walls()) walls.push_back(graph.segment(wall));
  WallSketch sketch = sketch_of(walls);
  for (const Room& room : storey.rooms) sketch.labels.push_back({point_within(room.polygon), room.type, room.name});
  for (const Ring& hole : storey.outline.holes)
    sketch.labels.push_back({point_within(tidied({hole})), std::string(kExterior)});
  return sketch;
}

Polygons faces_of(const WallSketch& sketch) {
  const Segments segments = bounding_segments(sketch);
  Polygons faces;
  std::vector<Ring> contours;
  for (const std::vector<int>& walk : walks_round(sketch.junctions, segments)) {
    Ring ring;
    for (const int half : walk) ring.push_back(sketch.junctions[segments[half / 2][half % 2]]);
    ring = simplified(ring, kHair);
    if (ring.size() < 3) continue;
    std::rotate(ring.begin(), std::ranges::min_element(ring), ring.end());
    if (signed_area(ring) > 0) faces.push_back({ring});
    if (signed_area(ring) < 0) contours.push_back(ring);
  }
  std::ranges::sort(faces, {}, [](const Polygon& face) { return face.outer; });
  // The contour of each separate part is a hole in the smallest face round it, if there is one.
  std::vector<double> areas;
  for (const Polygon& face : faces) areas.push_back(signed_area(face.outer));
  for (const Ring& contour : contours) {
    const double least = -signed_area(contour) * (1 + 1e-9);
    std::optional<std::size_t> round;
    for (std::size_t i = 0; i < faces.size(); ++i) {
      if (areas[i] > least && (!round || areas[i] < areas[*round]) && contains({faces[i].outer}, contour[0])) round = i;
    }
    if (round) faces[*round].holes.push_back(contour);
  }
  return faces;
}

std::vector<Room> rooms_of(const WallSketch& sketch) {
  std::vector<Room> rooms;
  std::set<std::string> names;
  for (Polygon& face : faces_of(sketch)) {
    Room room = {.polygon = std::move(face)};
    const Rect box = bounds(room.polygon.outer);
    const auto names_it = [&](const WallSketch::Label& label) {
      return overlap(box, {label.at, label.at}, 0) && contains(room.polygon, label.at);
    };
    if (std::ranges::count_if(sketch.labels, names_it) == 1) {
      const WallSketch::Label& label = *std::ranges::find_if(sketch.labels, names_it);
      std::tie(room.type, room.name) = std::pair(label.type, label.name);
    }
    room.clear_area = area_of(room.polygon);
    names.insert(room.name);
    if (room.type != kExterior) rooms.push_back(std::move(room));
  }
  std::map<std::string, int> counts;
  for (const Room& room : rooms) ++counts[room.type];
  std::map<std::string, int> numbers;
  for (Room& room : rooms) {
    if (!room.name.empty()) continue;
    const std::string stem = room.type == "other" ? "room" : room.type;
    room.name = counts[room.type] == 1 ? stem : "";
    while (!names.insert(room.name).second) room.name = stem + std::to_string(++numbers[stem]);
  }
  return rooms;
}

std::vector<WallSketch> growth_of(const WallSketch& sketch) {
  std::vector<std::vector<int>> neighbours(sketch.junctions.size());
  for (const auto& [a, b] : sketch.segments) {
    neighbours[a].push_back(b);
    neighbours[b].push_back(a);
  }
  std::vector<int> starts(sketch.junctions.size());
  std::iota(starts.begin(), starts.end(), 0);
  std::ranges::sort(starts, {}, [&sketch](int i) { return std::pair(-sketch.junctions[i].y, sketch.junctions[i].x); });
  std::vector<WallSketch> steps;
  std::vector<int> numbers(starts.size(), -1);
  WallSketch grown = {.labels = sketch.labels, .frame = sketch.frame};
  std::vector<int> found;
  // A junction joins the graph with its segments to all that are there, the other new ones too.
  const auto add = [&](int junction) {
    if (numbers[junction] >= 0) return;
    numbers[found.emplace_back(junction)] = count_of(grown.junctions);
    grown.sources.push_back(grown.junctions.emplace_back(sketch.junctions[junction]));
    for (const int other : neighbours[junction]) {
      if (numbers[other] >= 0) grown.segments.push_back({numbers[other], numbers[junction]});
    }
  };
  for (const int start : starts) {
    for (add(start); !found.empty();) {
      steps.push_back(grown);
      if (steps.size() * sketch.segments.size() > limits::kListItems)
        fail({}, fmt::format("the steps are past the limit of {} segments in all", limits::kListItems));
      grown.sources.clear();
      for (const int source : std::exchange(found, {})) std::ranges::for_each(neighbours[source], add);
    }
  }
  return steps;
}

Plan drawable(const WallSketch& sketch) {
  const Vec margin = {kNarrowest / 2.0, kNarrowest / 2.0};
  const Polygon frame = {ring_of({sketch.frame.low + margin * -1, sketch.frame.high + margin})};
  return {.measure = Measure::centre,
          .storeys = {{.outline = frame, .rooms = rooms_of(sketch)}},
          .making = {.sketch = std::make_shared<const WallSketch>(sketch)}};
}

}  // namespace parti

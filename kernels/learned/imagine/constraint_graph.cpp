#include "kernels/learned/imagine/constraint_graph.hpp"

#include <fmt/core.h>

#include <boost/pending/disjoint_sets.hpp>

#include "model/geometry/gaps.hpp"

namespace parti {
namespace {

/// The pair of elements, one of each room, that share the longest wall.
std::optional<std::pair<int, int>> door_between(const ConstraintGraph& graph, const std::vector<RoomId>& rooms,
                                                RoomId a, RoomId b) {
  std::optional<std::pair<int, int>> best;
  Coord longest = 0;
  for (int i = 0; i < count_of(rooms); ++i) {
    for (int k = i + 1; k < count_of(rooms); ++k) {
      if (std::minmax(rooms[i], rooms[k]) != std::minmax(a, b)) continue;
      const Coord length = contact_between(graph.elements[i].box, graph.elements[k].box);
      if (length > longest) std::tie(longest, best) = std::pair(length, std::pair(i, k));
    }
  }
  return best;
}

}  // namespace

bool ConstraintGraph::joins(EdgeKind kind, int a, int b) const {
  return std::ranges::any_of((*this)[kind],
                             [=](auto edge) { return edge == std::pair(a, b) || edge == std::pair(b, a); });
}

Coord contact_along(int axis, const Rect& a, const Rect& b) {
  const auto [across, along] = axis == 0 ? std::pair(&Point::x, &Point::y) : std::pair(&Point::y, &Point::x);
  if (a.high.*across != b.low.*across) return 0;
  return std::max<Coord>(0, std::min(a.high.*along, b.high.*along) - std::max(a.low.*along, b.low.*along));
}

Coord contact_between(const Rect& a, const Rect& b) {
  return contact_along(0, a, b) + contact_along(0, b, a) + contact_along(1, a, b) + contact_along(1, b, a);
}

std::vector<std::pair<RoomId, Tile>> strips_of(const Raster& raster) {
  const auto run_from = [&raster](int x, int y) {
    int end = y;
    while (end < raster.rows && raster.at(x, end) == raster.at(x, y)) ++end;
    return y > 0 && raster.at(x, y - 1) == raster.at(x, y) ? 0 : end - y;
  };
  const auto goes_on = [&](int x, int y) {
    return x > 0 && x < raster.columns && raster.at(x, y) == raster.at(x - 1, y) &&
           run_from(x, y) == run_from(x - 1, y);
  };
  std::vector<std::pair<RoomId, Tile>> strips;
  for (int x = 0; x < raster.columns; ++x) {
    for (int y = 0; y < raster.rows; y += run_from(x, y)) {
      if (goes_on(x, y)) continue;
      Tile tile = {x, y, 1, run_from(x, y)};
      while (goes_on(x + tile.w, y)) ++tile.w;
      strips.emplace_back(raster.at(x, y), tile);
    }
  }
  return strips;
}

Rect box_of(const Tile& tile, const Raster& raster) {
  const auto corner = [&raster](int x, int y) { return rounded(Vec{1.0 * x, 1.0 * y} * raster.unit); };
  return {corner(tile.x, tile.y), corner(tile.x + tile.w, tile.y + tile.h)};
}

ConstraintGraph graph_of(const Dwelling& dwelling, const Raster& raster) {
  ConstraintGraph graph = {.axes = raster.axes};
  std::vector<RoomId> rooms;
  for (const auto& [room, tile] : strips_of(raster)) {
    const auto before = std::ranges::count(rooms, room);
    const std::string name = room < 0 ? std::string(kExterior) : dwelling.rooms[room].name;
    graph.elements.push_back({before > 0 ? fmt::format("{}#{}", name, before + 1) : name,
                              room < 0 ? std::string(kExterior) : dwelling.rooms[room].type, box_of(tile, raster),
                              room >= 0 && before > 0});
    rooms.push_back(room);
  }
  for (int i = 0; i < count_of(rooms); ++i) {
    for (int k = 0; k < count_of(rooms); ++k) {
      const Rect& own = graph.elements[i].box;
      const Rect& other = graph.elements[k].box;
      for (const int axis : {0, 1}) {
        if (contact_along(axis, own, other) > 0) graph.edges.at(axis).emplace_back(i, k);
      }
      if (i < k && rooms[i] != rooms[k] && contact_between(own, other) > 0) graph[EdgeKind::walls].emplace_back(i, k);
    }
  }
  Edges& doors = graph[EdgeKind::doors];
  for (const auto& [a, b] : dwelling.doors) {
    const auto door = a != b ? door_between(graph, rooms, a, b) : std::nullopt;
    if (door && std::ranges::count(doors, *door) == 0) doors.push_back(*door);
  }
  if (const auto entry = std::ranges::find(rooms, dwelling.entry); entry != rooms.end())
    doors.emplace_back(static_cast<int>(entry - rooms.begin()), kOutside);
  std::ranges::sort(doors);
  return graph;
}

ConstraintGraph graph_of(const Dwelling& dwelling) {
  Raster raster(dwelling.outline, step_to_fit(dwelling.outline, kLevels));
  raster.paint(dwelling.rooms);
  return graph_of(dwelling, raster);
}

std::vector<RoomId> rooms_of(const ConstraintGraph& graph) {
  boost::disjoint_sets_with_storage<> joined(graph.elements.size());
  for (const int axis : {0, 1}) {
    for (const auto& [a, b] : graph.edges.at(axis)) {
      if (graph.elements[a].type != graph.elements[b].type || graph.joins(EdgeKind::walls, a, b)) continue;
      joined.union_set(a, b);
    }
  }
  std::vector<RoomId> rooms(graph.elements.size(), kOutside);
  std::vector<std::optional<RoomId>> room_of_set(rooms.size());
  RoomId next = 0;
  for (int i = 0; i < count_of(rooms); ++i) {
    if (graph.elements[i].is_exterior()) continue;
    std::optional<RoomId>& room = room_of_set[joined.find_set(i)];
    if (!room) room = next++;
    rooms[i] = *room;
  }
  return rooms;
}

Dwelling dwelling_of(const ConstraintGraph& graph) {
  const std::vector<RoomId> rooms = rooms_of(graph);
  Dwelling dwelling;
  std::vector<Polygons> parts;
  Polygons all;
  for (std::size_t i = 0; i < rooms.size(); ++i) {
    if (rooms[i] == kOutside) continue;
    if (rooms[i] == count_of(parts)) {
      dwelling.rooms.push_back({graph.elements[i].type, {}, {}, graph.elements[i].name});
      parts.emplace_back();
    }
    parts[rooms[i]].push_back(all.emplace_back(Polygon{ring_of(graph.elements[i].box)}));
  }
  const auto placed = [&graph](const Polygons& boxes) { return in_world(largest_smoothed(unite(boxes)), graph.axes); };
  dwelling.outline = placed(all);
  for (std::size_t room = 0; room < parts.size(); ++room)
    dwelling.rooms[room].area = area_of(dwelling.rooms[room].polygon = placed(parts[room]));
  for (const auto& [first, second] : graph[EdgeKind::doors]) {
    const auto [a, b] = std::minmax({rooms[first], second == kOutside ? kOutside : rooms[second]});
    if (a == b) continue;
    if (a == kOutside) dwelling.entry = b;
    if (a != kOutside) dwelling.doors.emplace_back(a, b);
  }
  return dwelling;
}

}  // namespace parti

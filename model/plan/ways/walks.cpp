#include "model/plan/ways/walks.hpp"

#include <algorithm>

#include "model/plan/escape.hpp"

namespace parti {
namespace ways {
namespace {

/// How far from its wall a door or a corner is seen from.
constexpr double kOffWall = 2 * kMillimetre;

Point inside_wall_at(const std::vector<Segment>& walls, Point door) {
  const Segment* nearest = nullptr;
  double least = HUGE_VAL;
  for (const Segment& wall : walls) {
    const double off = distance(door, wall);
    if (off >= least) continue;
    least = off;
    nearest = &wall;
  }
  if (nearest == nullptr) return door;
  const double margin = std::min(2 * kOffWall, nearest->length() / 2);
  const double along = std::clamp(nearest->along(door), margin, nearest->length() - margin);
  return nearest->at(along) + nearest->direction().left() * kOffWall;
}

/// A shortest walk only grazes a corner, so it leaves with both of the corner's walls on one side.
bool grazes(const std::array<Vec, 2>& walls, Vec leg) {
  const double first = walls[0].cross(leg);
  const double second = walls[1].cross(leg);
  return first * second >= 0 || std::min(std::abs(first), std::abs(second)) <= 2 * kTolerance;
}

}  // namespace

Walks::Walks(const Storey& storey) : storey_(storey), spaces_(storey.rooms.size()) {
  nodes_.reserve(storey.doors.size());
  for (const Door& door : storey.doors) {
    for (const RoomId room : door.rooms) {
      if (room != kOutside) spaces_[room].doors.push_back(count_of(nodes_));
    }
    nodes_.push_back({door.at.middle()});
  }
}

void Walks::start_at(int door) {
  nodes_[door].length = 0;
  waiting_.emplace(0, door);
}

void Walks::survey(RoomId room) {
  Space& space = spaces_[room];
  if (!space.stops.empty()) return;
  const Polygon& given = storey_.rooms[room].polygon;
  const Polygon shape = given.outer.size() < 3 ? Polygon{} : tidied(given);
  space.walls = edges_of(shape);
  for (const int door : space.doors) space.stops.push_back({door, inside_wall_at(space.walls, nodes_[door].at)});
  for (const Ring* ring : rings_of(shape)) {
    for (std::size_t i = 0; i < ring->size(); ++i) {
      const Segment in = edge_of(*ring, i);
      const Segment out = edge_of(*ring, (i + 1) % ring->size());
      const Vec inward = (in.direction() + out.direction()).left();
      // In a sharp corner, the same distance from both walls lies further from the tip.
      const double spread = std::max(1 + in.direction().dot(out.direction()), 0.01);
      nodes_.push_back({.at = in.to, .owner = room, .stop = count_of(space.stops)});
      space.stops.push_back({count_of(nodes_) - 1,
                             in.to + inward * (kOffWall / spread),
                             turn(in.from, in.to, out.to) < 0,
                             {in.direction() * -1, out.direction()}});
    }
  }
  if (std::ranges::none_of(space.stops, &Stop::is_inward)) space.walls.clear();
}

bool Walks::sees(Space& space, const Segment& line) {
  const Rect box = {{std::min(line.from.x, line.to.x), std::min(line.from.y, line.to.y)},
                    {std::max(line.from.x, line.to.x), std::max(line.from.y, line.to.y)}};
  const auto blocks = [&](const Segment& wall) {
    return std::max(wall.from.x, wall.to.x) >= box.low.x && std::min(wall.from.x, wall.to.x) <= box.high.x &&
           std::max(wall.from.y, wall.to.y) >= box.low.y && std::min(wall.from.y, wall.to.y) <= box.high.y &&
           meeting_point(line, wall);
  };
  if (space.walls.empty()) return true;
  // The wall that hid one stop mostly hides the next.
  if (blocks(space.walls[space.last_in_the_way])) return false;
  const auto wall = std::ranges::find_if(space.walls, blocks);
  if (wall == space.walls.end()) return true;
  space.last_in_the_way = wall - space.walls.begin();
  return false;
}

void Walks::walk_on(RoomId room, int stop) {
  Space& space = spaces_[room];
  const Stop& here = space.stops[stop];
  const Node& from = nodes_[here.node];
  for (const Stop& there : space.stops) {
    Node& to = nodes_[there.node];
    const Vec leg = to.at - from.at;
    const double saved = to.length - from.length;
    if (saved <= 0 || leg.dot(leg) >= saved * saved || (here.is_inward && !grazes(here.walls, leg))) continue;
    const double length = from.length + leg.length();
    if (length >= to.length || !sees(space, {here.inside, there.inside})) continue;
    to.length = length;
    to.before = here.node;
    to.through = room;
    if (to.owner == kOutside || there.is_inward) waiting_.emplace(length, there.node);
  }
}

std::optional<int> Walks::spread(std::optional<RoomId> goal) {
  while (!waiting_.empty()) {
    const auto [length, node] = waiting_.top();
    waiting_.pop();
    if (length > nodes_[node].length) continue;
    if (nodes_[node].owner != kOutside) {
      walk_on(nodes_[node].owner, nodes_[node].stop);
      continue;
    }
    const std::array<RoomId, 2>& rooms = storey_.doors[node].rooms;
    if (goal && std::ranges::count(rooms, *goal) > 0) return node;
    for (const RoomId room : rooms) {
      // To turn back at a door is never shorter.
      if (room == kOutside || room == nodes_[node].through) continue;
      survey(room);
      const std::vector<int>& doors = spaces_[room].doors;
      walk_on(room, static_cast<int>(std::ranges::lower_bound(doors, node) - doors.begin()));
    }
  }
  return std::nullopt;
}

std::vector<Point> Walks::route_from(int node) const {
  std::vector<Point> route;
  for (; node >= 0; node = nodes_[node].before) route.push_back(nodes_[node].at);
  return route;
}

std::optional<int> Walks::furthest_corner(RoomId room) const {
  std::optional<int> furthest;
  for (const Stop& stop : spaces_[room].stops) {
    const Node& node = nodes_[stop.node];
    if (node.owner != room || std::isinf(node.length)) continue;
    if (!furthest || node.length > nodes_[*furthest].length) furthest = stop.node;
  }
  return furthest;
}

}  // namespace ways

std::vector<std::optional<WayOut>> ways_out(const Storey& storey, const std::vector<Exit>& exits) {
  ways::Walks walks(storey);
  for (const Exit& exit : exits) {
    for (const int door : exit.doors) walks.start_at(door);
  }
  walks.spread();
  std::vector<std::optional<WayOut>> found(storey.rooms.size());
  for (RoomId room = 0; room < count_of(found); ++room) {
    if (storey.rooms[room].type == "stairs") {
      found[room] = WayOut{};
    } else if (const auto corner = walks.furthest_corner(room)) {
      found[room] = WayOut{{nearest_tick(walks.length_to(*corner))}, walks.route_from(*corner)};
    }
  }
  return found;
}

std::optional<Length> walk_between(const Storey& storey, RoomId a, RoomId b) {
  ways::Walks walks(storey);
  for (int door = 0; door < count_of(storey.doors); ++door) {
    if (std::ranges::count(storey.doors[door].rooms, a) > 0) walks.start_at(door);
  }
  const auto door = walks.spread(b);
  return door ? std::optional(Length{nearest_tick(walks.length_to(*door))}) : std::nullopt;
}

}  // namespace parti

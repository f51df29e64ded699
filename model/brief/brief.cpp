#include "model/brief/brief.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "model/brief/structure.hpp"
#include "model/geometry/clipping.hpp"

namespace parti {
namespace {

constexpr std::array<std::string_view, 7> kSigns = {"--", "~", "!~", "north_of", "east_of", "south_of", "west_of"};

/// The parts of one edge that the stretches cover, joined where they meet.
void add_covered_parts(const Segment& edge, const std::vector<Segment>& stretches, std::vector<Segment>& out) {
  std::vector<std::pair<double, double>> parts;
  for (const auto& stretch : stretches) {
    if (const auto part = common_part(edge, stretch, kOutlineReach)) {
      parts.emplace_back(edge.along(part->from), edge.along(part->to));
    }
  }
  std::ranges::sort(parts);
  for (std::size_t i = 0; i < parts.size();) {
    auto [start, end] = parts[i];
    for (++i; i < parts.size() && parts[i].first <= end + kTolerance; ++i) end = std::max(end, parts[i].second);
    out.push_back(edge.part(start, end));
  }
}

/// Edges that only rounding keeps from being one straight wall are taken together.
std::vector<Segment> straight_edges(const Polygon& site) {
  Polygon straight = {simplified(site.outer, kTolerance / 2.0)};
  for (const Ring& hole : site.holes) straight.holes.push_back(simplified(hole, kTolerance / 2.0));
  return edges_of(straight);
}

}  // namespace

RelationKind relation_of_sign(std::string_view sign) {
  return static_cast<RelationKind>(std::ranges::find(kSigns, sign) - kSigns.begin());
}

std::string to_text(const Relation& relation, const Brief& brief) {
  std::string to;
  for (const RoomId room : relation.to) to += (to.empty() ? "" : ", ") + brief.rooms[room].name;
  const std::string sign(kSigns.at(static_cast<std::size_t>(relation.kind)));
  return brief.rooms[relation.from].name + " " + sign + " " + (relation.to.size() > 1 ? "any [" + to + "]" : to);
}

std::optional<Compass> side_of(RelationKind kind) {
  if (kind < RelationKind::north_of) return std::nullopt;
  return static_cast<Compass>(static_cast<int>(kind) - static_cast<int>(RelationKind::north_of));
}

std::optional<Polygon> Brief::site() const {
  if (!outline) return std::nullopt;
  Polygon polygon = {outline->value};
  for (const auto& hole : holes) polygon.holes.push_back(hole.value);
  if (obstacles.empty()) return tidied(polygon);
  Polygons solid;
  for (const auto& obstacle : obstacles) solid.push_back(tidied({obstacle.value}));
  const Polygons pieces = subtract({tidied(polygon)}, solid);
  if (pieces.size() != 1)
    fail(obstacles.back().span,
         pieces.empty() ? "the obstacles leave no floor" : "the obstacles cut the floor in pieces");
  return pieces.front();
}

std::optional<RoomId> Brief::find(std::string_view room) const {
  const auto found = std::ranges::find(rooms, room, &RoomSpec::name);
  return found == rooms.end() ? std::nullopt : std::optional(static_cast<RoomId>(found - rooms.begin()));
}

bool Brief::has_entry_room() const { return std::ranges::any_of(rooms, &RoomSpec::entry); }

Length Brief::wall_needed(const Relation& relation) const {
  return relation.width.value_or(relation.kind == RelationKind::door ? door_width : Length{kShortestContact});
}

std::vector<RoomId> remove_rooms(Brief& brief, const std::vector<bool>& gone) {
  std::vector<RoomId> numbers(gone.size(), kOutside);
  std::vector<RoomSpec> kept;
  for (std::size_t room = 0; room < gone.size(); ++room) {
    if (gone[room]) continue;
    numbers[room] = count_of(kept);
    kept.push_back(std::move(brief.rooms[room]));
  }
  brief.rooms = std::move(kept);
  for (Relation& relation : brief.relations) {
    relation.from = numbers[relation.from];
    for (RoomId& to : relation.to) to = numbers[to];
    std::erase(relation.to, kOutside);
  }
  std::erase_if(brief.relations,
                [](const Relation& relation) { return relation.from == kOutside || relation.to.empty(); });
  return numbers;
}

void widen_doors(Brief& brief, Length least) {
  brief.door_width = std::max(brief.door_width, least);
  for (Relation& relation : brief.relations) {
    if (relation.kind == RelationKind::door && relation.width) relation.width = std::max(*relation.width, least);
  }
}

void merge_repeats(std::vector<Relation>& relations) {
  using Key = std::tuple<RelationKind, RoomId, RoomId, std::size_t>;
  std::vector<Key> keys;
  for (std::size_t i = 0; i < relations.size(); ++i) {
    const Relation& relation = relations[i];
    if (relation.to.size() != 1 || side_of(relation.kind)) continue;
    keys.emplace_back(relation.kind, std::min(relation.from, relation.to[0]), std::max(relation.from, relation.to[0]),
                      i);
  }
  std::ranges::sort(keys);
  for (std::size_t first = 0, next = 1; next < keys.size(); ++next) {
    const auto [kind, a, b, index] = keys[first];
    if (keys[next] > Key{kind, a, b, relations.size()}) {
      first = next;
      continue;
    }
    Relation& kept = relations[index];
    Relation& repeat = relations[std::get<3>(keys[next])];
    kept.open = kept.open || repeat.open;
    kept.width = std::max(kept.width, repeat.width);
    kept.weight = kept.weight && repeat.weight ? std::max(kept.weight, repeat.weight) : std::nullopt;
    repeat.to.clear();
  }
  std::erase_if(relations, [](const Relation& relation) { return relation.to.empty(); });
}

std::vector<std::vector<RoomId>> door_groups(const Brief& brief) {
  std::vector<std::vector<RoomId>> doors(brief.rooms.size());
  for (const Relation& relation : brief.relations) {
    if (relation.kind != RelationKind::door || !relation.is_fixed_contact()) continue;
    doors[relation.from].push_back(relation.to[0]);
    doors[relation.to[0]].push_back(relation.from);
  }
  std::vector<std::vector<RoomId>> groups;
  std::vector<bool> seen(brief.rooms.size());
  for (RoomId first = 0; first < count_of(brief.rooms); ++first) {
    if (seen[first] || (!brief.rooms[first].needs_access() && doors[first].empty())) continue;
    seen[first] = true;
    std::vector<RoomId>& group = groups.emplace_back(1, first);
    for (std::size_t i = 0; i < group.size(); ++i) {
      for (const RoomId next : doors[group[i]]) {
        if (!seen[next]) group.push_back(next);
        seen[next] = true;
      }
    }
  }
  return groups;
}

std::vector<Segment> stretches_on(const Polygon& site, const std::vector<Segment>& stretches) {
  std::vector<Segment> parts;
  for (const Segment& edge : straight_edges(site)) add_covered_parts(edge, stretches, parts);
  return parts;
}

std::vector<Segment> outer_walls_of(const Brief& brief, const Polygon& site) {
  if (brief.building) return stretches_on(site, edges_of(*brief.building));
  if (brief.obstacles.empty()) return straight_edges(site);
  Polygon shell = {brief.outline->value};
  for (const auto& hole : brief.holes) shell.holes.push_back(hole.value);
  return stretches_on(site, edges_of(shell));
}

std::vector<Segment> facade_of(const Brief& brief, const Polygon& site) {
  if (!brief.facade) return outer_walls_of(brief, site);
  std::vector<Segment> stated;
  for (const auto& stretch : *brief.facade) stated.push_back(stretch.value);
  return stretches_on(site, stated);
}

std::vector<Segment> free_facade_of(const Brief& brief, const Polygon& site) {
  std::vector<Segment> stretches = facade_of(brief, site);
  const std::vector<Doorway> doorways = doorways_of(brief, site);
  if (doorways.size() != 1) return stretches;
  const Doorway& doorway = doorways.front();
  if (doorway.stretch.length() > static_cast<double>(2 * doorway.least_width + kCentimetre)) return stretches;
  std::vector<Segment> free;
  for (const Segment& stretch : stretches) {
    const auto taken = common_part(stretch, doorway.stretch);
    if (taken) free.push_back({stretch.from, taken->from});
    free.push_back({taken ? taken->to : stretch.from, stretch.to});
  }
  return free;
}

std::vector<Doorway> doorways_of(const Brief& brief, const Polygon& site) {
  const Coord usual = std::max(brief.door_width.ticks, kSmallestFrontDoor);
  std::vector<Doorway> doorways;
  // Nobody could get to a front door in a courtyard, unless the brief says so.
  for (const Segment& edge : brief.entrance ? straight_edges(site) : outer_walls_of(brief, {site.outer})) {
    Segment stretch = edge;
    if (brief.entrance && brief.entrance->value.length() >= kSmallestFrontDoor) {
      const auto part = common_part(edge, brief.entrance->value, kOutlineReach);
      if (!part) continue;
      stretch = *part;
    } else if (brief.entrance) {
      // Any door of the usual width within this stretch covers the entrance.
      const Segment& wanted = brief.entrance->value;
      if (!lies_on(wanted, edge, kOutlineReach)) continue;
      const auto [start, end] = std::minmax({edge.along(wanted.from), edge.along(wanted.to)});
      const auto width = static_cast<double>(usual);
      stretch = edge.part(std::max(0.0, end - width), std::min(edge.length(), start + width));
    }
    // A stated entrance is leave to go through a load-bearing wall.
    for (const Segment& part : brief.entrance ? without(stretch, fixed_windows(brief.structure))
                                              : parts_for_doors(brief.structure, stretch)) {
      const auto room = static_cast<Coord>(part.length());
      if (room >= kSmallestFrontDoor - kMillimetre) doorways.push_back({edge, part, std::min(usual, room)});
    }
  }
  return doorways;
}

}  // namespace parti

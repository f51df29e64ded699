#include "model/brief.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace parti {
namespace {

constexpr std::array<std::string_view, 7> kSigns = {"--", "~", "!~", "north_of", "east_of", "south_of", "west_of"};

/// The parts of one edge that the stretches cover, joined where they meet.
void add_covered_parts(const Segment& edge, const std::vector<Stated<Segment>>& stretches, std::vector<Segment>& out) {
  std::vector<std::pair<double, double>> parts;
  for (const auto& stretch : stretches) {
    if (const auto part = common_part(edge, stretch.value, kOutlineReach)) {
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
  return tidied(polygon);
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

std::vector<Segment> facade_of(const Brief& brief, const Polygon& site) {
  if (!brief.facade) return straight_edges(site);
  std::vector<Segment> parts;
  for (const Segment& edge : straight_edges(site)) add_covered_parts(edge, *brief.facade, parts);
  return parts;
}

std::vector<Doorway> doorways_of(const Brief& brief, const Polygon& site) {
  const Coord usual = std::max(brief.door_width.ticks, kSmallestFrontDoor);
  std::vector<Doorway> doorways;
  // Nobody could get to a front door in a courtyard, unless the brief says so.
  for (const Segment& edge : straight_edges(brief.entrance ? site : Polygon{site.outer})) {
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
    const auto room = static_cast<Coord>(stretch.length());
    if (room >= kSmallestFrontDoor - kMillimetre) doorways.push_back({edge, stretch, std::min(usual, room)});
  }
  return doorways;
}

}  // namespace parti

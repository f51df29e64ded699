#include <fmt/core.h>

#include <algorithm>

#include "model/base/words.hpp"
#include "model/brief/floor_statements.hpp"
#include "model/verify/checks.hpp"

namespace parti::checks {
namespace {

/// Whether all of `a` lies further to that side than any of `b`.
bool lies_beyond(const Rect& a, const Rect& b, Compass side) {
  switch (side) {
    case Compass::north: return a.low.y >= b.high.y - kTolerance;
    case Compass::east: return a.low.x >= b.high.x - kTolerance;
    case Compass::south: return a.high.y <= b.low.y + kTolerance;
    case Compass::west: break;
  }
  return a.high.x <= b.low.x + kTolerance;
}

bool holds(const Subject& subject, const SoundDoors& doors, const Relation& relation, RoomId a, RoomId b) {
  if (const auto side = side_of(relation.kind)) {
    const std::vector<Room>& rooms = subject.storey.rooms;
    return lies_beyond(bounds(rooms[a].polygon.outer), bounds(rooms[b].polygon.outer), *side);
  }
  const auto needed = static_cast<double>(subject.zone.wall_needed(relation).ticks);
  if (relation.kind == RelationKind::door) {
    return std::ranges::any_of(doors.between(a, b), [&](const Door* door) {
      return door->at.length() > needed - kTolerance && (!relation.open || door->kind == DoorKind::open) &&
             relation.door_kind.value_or(door->kind) == door->kind &&
             (!relation.into || (door->swings() && door->into == subject.placed[*relation.into]));
    });
  }
  const double shared = total_length(subject.graph.shared(a, b));
  if (relation.kind == RelationKind::apart) return shared < kShortestContact;
  return shared >= std::max<double>(kShortestContact, needed - kTolerance);
}

std::string door_noun(const Relation& relation) {
  if (relation.open || relation.door_kind == DoorKind::open) return "open passage";
  return relation.door_kind ? name_of(*relation.door_kind) + " door" : "door";
}

std::string breach(const Zone& zone, const Relation& relation) {
  Words names;
  for (const RoomId to : relation.to) names.push_back(zone.rooms[to].name);
  const std::string& a = zone.rooms[relation.from].name;
  const std::string b = listed(names, relation.kind == RelationKind::apart ? "and" : "or");
  const std::string width = relation.width ? " of " + to_text(*relation.width) : "";
  switch (relation.kind) {
    case RelationKind::door:
      return fmt::format("no {}{} joins `{}` and {}{}", door_noun(relation), width, a, b,
                         relation.into ? fmt::format(" and swings into `{}`", zone.rooms[*relation.into].name) : "");
    case RelationKind::touch: return fmt::format("`{}` shares no wall{} with {}", a, width, b);
    case RelationKind::apart: return fmt::format("`{}` shares a wall with {}", a, b);
    default: return fmt::format("`{}` is not {} of {}", a, name_of(*side_of(relation.kind)), b);
  }
}

void check_exact(const Subject& subject) {
  std::vector<std::pair<RoomId, RoomId>> allowed;
  for (const Relation& relation : subject.zone.relations) {
    if (!relation.is_contact()) continue;
    for (const RoomId to : relation.to)
      allowed.emplace_back(std::minmax(subject.placed[relation.from], subject.placed[to]));
  }
  std::ranges::sort(allowed);
  // `exact` speaks of the rooms that the brief lists, and not of the corridors between them.
  std::vector<bool> is_added(subject.storey.rooms.size(), subject.zone.corridors.has_value());
  for (std::size_t i = 0; i < subject.placed.size(); ++i)
    is_added[subject.placed[i]] = subject.zone.corridors && is_added_corridor(subject.zone.rooms[i]);
  for (RoomId a = 0; a < count_of(subject.storey.rooms); ++a) {
    for (const RoomId b : subject.graph.neighbours(a)) {
      if (b < a || is_added[a] || is_added[b] || std::ranges::binary_search(allowed, std::pair(a, b))) continue;
      subject.add("apart",
                  fmt::format("{} shares a wall with {}, and the brief is exact", subject.name(a), subject.name(b)), {},
                  {a, b});
    }
  }
}

}  // namespace

void check_relations(const Subject& subject, const SoundDoors& doors) {
  for (const Relation& relation : subject.zone.relations) {
    const auto holds_with = [&](RoomId to) {
      return holds(subject, doors, relation, subject.placed[relation.from], subject.placed[to]);
    };
    if (!relation.is_hard() || std::ranges::any_of(relation.to, holds_with)) continue;
    std::vector<RoomId> about = {subject.placed[relation.from]};
    for (const RoomId to : relation.to) about.push_back(subject.placed[to]);
    subject.add(side_of(relation.kind) ? "position" : name_of(relation.kind), breach(subject.zone, relation),
                relation.span, about);
  }
  if (subject.zone.exact) check_exact(subject);
}

}  // namespace parti::checks

#include "kernels/search/problem.hpp"

#include <set>

#include "kernels/target_areas.hpp"

namespace parti::searching {
namespace {

constexpr Tick kDoorMargins = ticks(0.3);
/// A shared wall that was asked for should be worth the name.
constexpr Tick kUsefulContact = ticks(0.6);

std::vector<Link> links_of(const Brief& brief) {
  std::vector<Link> links;
  std::set<std::pair<RoomId, RoomId>> may_touch;
  for (const Relation& relation : brief.relations) {
    const auto needed = static_cast<Tick>(brief.wall_needed(relation).ticks);
    const bool is_door = relation.kind == RelationKind::door;
    // A contact of the very least length would not survive rounding.
    links.push_back({relation.kind, relation.from, relation.to, std::max(needed, ticks(0.05)),
                     is_door ? needed + kDoorMargins * (relation.open ? 3 : 1) : std::max(needed, kUsefulContact),
                     relation.weight});
    for (const RoomId to : relation.to) {
      if (relation.is_contact()) may_touch.insert(std::minmax(relation.from, to));
    }
  }
  for (RoomId a = 0; brief.exact && a < count_of(brief.rooms); ++a) {
    for (RoomId b = a + 1; b < count_of(brief.rooms); ++b) {
      if (!may_touch.contains({a, b})) links.push_back({RelationKind::apart, a, {b}, 0, 0, std::nullopt});
    }
  }
  return links;
}

Goal goal_for(const RoomSpec& spec, const TargetArea& target, const Frame& frame) {
  Goal goal = {&spec, &room_type(spec.type), target.measured.m2, target.gross.m2};
  if (spec.area_range) {
    goal.least_area = spec.area_range->low.m2;
    goal.most_area = spec.area_range->high.value_or(Area{HUGE_VAL}).m2;
  }
  goal.area_wished = spec.area.has_value();
  goal.is_balcony = spec.type == "balcony";
  if (spec.at) goal.at = to_spot(frame.to_local(*spec.at));
  return goal;
}

void add_places(const Problem& problem, Goal& goal) {
  const RoomSpec& spec = *goal.spec;
  const Region& cover = problem.site->floor.cover();
  const auto stand_on = [&](const std::vector<Segment>& stretches) {
    Frontage& frontage = goal.boundaries.emplace_back();
    for (const Segment& stretch : stretches) {
      if (stretch.length() >= kNarrowest) frontage.add(problem.frame.to_local(stretch), kNarrowest);
    }
  };
  const auto cover_without = [&](const Polygon& polygon) {
    const Floor part(problem.frame.to_local(polygon));
    Region rest = cover;
    for (const Box& box : part.cover()) remove(rest, box);
    return rest;
  };
  if (spec.boundary) stand_on(outer_walls_of(problem.brief, *problem.brief.site()));
  if (!spec.along.empty()) stand_on(stretches_on(*problem.brief.site(), spec.along));
  if (spec.within && !spec.locked) goal.forbidden = cover_without(*spec.within);
  if (!spec.locked) return;
  goal.locked = cover;
  for (const Box& box : cover_without(*spec.locked)) remove(goal.locked, box);
}

}  // namespace

Problem::Problem(const Brief& given)
    : brief(given),
      links(links_of(given)),
      groups(door_groups(given)),
      needs_front_door(given.needs_front_door() || given.arrival) {
  if (const auto outline = brief.site()) {
    frame = Frame(*outline);
    site = std::make_shared<const Site>(brief, frame);
  }
  if (brief.measure == Measure::clear) {
    inner_inset = static_cast<Tick>(brief.walls.inner.ticks / 2);
    outer_inset = static_cast<Tick>(brief.walls.outer.ticks / 2);
  }
  const std::vector<TargetArea> targets = target_areas(brief);
  const bool entry_is_stated = brief.has_entry_room();
  for (RoomId room = 0; room < count_of(brief.rooms); ++room) {
    Goal& goal = goals.emplace_back(goal_for(brief.rooms[room], targets[room], frame));
    if (site) add_places(*this, goal);
    goal.may_enter =
        brief.arrival ? room == *brief.arrival : goal.spec->needs_access() && (goal.spec->entry || !entry_is_stated);
    goal.entry_cost = entry_is_stated ? 0 : front_door_cost(*goal.type);
    if (goal.may_enter) entries.push_back(room);
  }
  if (entries.empty()) entries.push_back(0);
  for (int index = 0; index < count_of(links); ++index) {
    const Link& link = links[index];
    goals[link.from].links.push_back(index);
    for (const RoomId to : link.to) {
      goals[to].links.push_back(index);
      if (link.kind != RelationKind::door && link.kind != RelationKind::touch) continue;
      goals[link.from].partners.push_back(to);
      goals[to].partners.push_back(link.from);
    }
  }
  for (int group = 0; group < count_of(groups); ++group) {
    for (const RoomId room : groups[group]) goals[room].group = group;
  }
  for (const Goal& from : goals) {
    for (const Goal& into : goals) passages.push_back(static_cast<float>(passage_cost(*from.type, *into.type)));
  }
}

}  // namespace parti::searching

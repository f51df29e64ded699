#include "kernels/finish/openings/openings.hpp"
#include "kernels/learned/proposals.hpp"
#include "kernels/problem/target_areas.hpp"
#include "kernels/search/search.hpp"
#include "model/geometry/gaps.hpp"
#include "model/plan/room_measures.hpp"
#include "model/plan/wall_graph.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

constexpr double kDoorWish = 0.3;
/// For matching a brief's rooms with a sample's, against 1 for an area that is off by a factor of e.
constexpr double kWrongType = 3;
constexpr double kWrongPlace = 1;
constexpr double kUnmetRelation = 0.5;
/// Of the width that suits a type.
constexpr double kLeastWidth = 0.7;
/// In the search's terms.
constexpr double kMissingRoom = 1.5;
constexpr double kCorner = 0.03;
constexpr double kShortEdge = 0.2;

/// One piece, in which every room lies and no part is too narrow for one.
bool is_usable_outline(const Dwelling& proposal) {
  double rooms = 0;
  for (const Dwelling::Room& room : proposal.rooms) rooms += room.area.m2;
  const Polygon& outline = proposal.outline;
  return outline.outer.size() >= 4 && outline.holes.empty() && !self_crossing(outline.outer) &&
         rooms < area_of(outline).m2 + 0.1 && narrow_part({outline}, {kNarrowest + 10 * kCentimetre}).empty();
}

void invent_rooms(Zone& zone, const Dwelling& proposal) {
  std::map<std::string, int> seen;
  for (const Dwelling::Room& room : proposal.rooms) {
    const bool several = std::ranges::count(proposal.rooms, room.type, &Dwelling::Room::type) > 1;
    zone.rooms.push_back(
        {.name = room.type + (several ? std::to_string(++seen[room.type]) : ""), .type = room.type, .span = zone.span});
  }
}

/// For each room of the brief the proposed one that suits it, or -1: by swaps, toward the right type, size, place and
/// neighbours.
std::vector<int> matched(const Zone& zone, const Dwelling& proposal, const Weights& weights) {
  const int proposed = count_of(proposal.rooms);
  const std::vector<TargetArea> targets = target_areas(zone);
  std::vector<std::vector<double>> misfits;
  for (const RoomSpec& spec : zone.rooms) {
    const double target = targets[misfits.size()].gross.m2;
    std::vector<double>& row = misfits.emplace_back();
    for (const Dwelling::Room& room : proposal.rooms) {
      const bool misses =
          (spec.entry && proposal.entry != count_of(row)) || (spec.at && !contains(room.polygon, *spec.at));
      row.push_back((room.type == learned_type(spec.type, weights) ? 0 : kWrongType) + (misses ? kWrongPlace : 0) +
                    std::abs(std::log(std::max(room.area.m2, 0.1) / target)));
    }
  }
  std::vector<bool> touches;
  for (const Dwelling::Room& a : proposal.rooms) {
    for (const Dwelling::Room& b : proposal.rooms)
      touches.push_back(!zone.relations.empty() && total_length(common_walls(a.polygon, b.polygon)) >= kNarrowest);
  }
  std::vector<int> order(std::max(zone.rooms.size(), proposal.rooms.size()), -1);
  for (int i = 0; i < proposed; ++i) order[i] = i;
  const auto misfit = [&] {
    double sum = 0;
    for (std::size_t i = 0; i < misfits.size(); ++i) sum += order[i] < 0 ? 0 : misfits[i][order[i]];
    for (const Relation& relation : zone.relations) {
      const auto holds = [&](RoomId to) {
        return order[relation.from] >= 0 && order[to] >= 0 &&
               touches[order[relation.from] * proposed + order[to]] == relation.is_contact();
      };
      sum += side_of(relation.kind) || std::ranges::any_of(relation.to, holds) ? 0 : kUnmetRelation;
    }
    return sum;
  };
  for (double best = misfit(), before = HUGE_VAL; best < before;) {
    before = best;
    for (std::size_t a = 0; a < misfits.size(); ++a) {
      for (std::size_t b = a + 1; b < order.size(); ++b) {
        std::swap(order[a], order[b]);
        if (const double own = misfit(); own < best - 1e-9) {
          best = own;
        } else {
          std::swap(order[a], order[b]);
        }
      }
    }
  }
  order.resize(zone.rooms.size());
  return order;
}

void add_doors(Zone& zone, const Dwelling& proposal, const std::vector<int>& places) {
  const auto room_at = [&places](int place) {
    return static_cast<RoomId>(std::ranges::find(places, place) - places.begin());
  };
  if (std::ranges::count(zone.relations, RelationKind::door, &Relation::kind) > 0 || zone.exact) return;
  for (const auto& [first, second] : proposal.doors) {
    const auto [a, b] = std::minmax({room_at(first), room_at(second)});
    if (b == count_of(places)) continue;
    const auto [low, high] = std::minmax(zone.rooms[a].type, zone.rooms[b].type);
    zone.relations.push_back(
        {RelationKind::door, a, {b}, low == "kitchen" && high == "living", {}, kDoorWish, zone.span});
  }
}

void add_demands(Zone& zone, const Dwelling& proposal, const std::vector<int>& places) {
  const bool has_entry = zone.has_entry_room() || zone.arrival;
  const auto may_enter = [](const RoomSpec& room) { return room_type(room.type).privacy <= 0.3; };
  for (RoomSpec& room : zone.rooms) {
    const RoomType& type = room_type(room.type);
    if (!has_entry && may_enter(room))
      room.entry = zone.entrance || !proposal.entry || places[&room - zone.rooms.data()] == *proposal.entry;
    if (room.area || room.area_range || room.min_width || room.width || room.width_range || room.locked) continue;
    room.min_width = Length{nearest_tick(kLeastWidth * type.width * 10) * 10 * kCentimetre};
    room.window = room.window || (type.daylight >= 1 && (!zone.facade || !zone.facade->empty()));
  }
  if (zone.has_entry_room() || has_entry) return;
  for (RoomSpec& room : zone.rooms) room.entry = may_enter(room);
}

/// A hall with only one door leads nowhere. Nothing if there is none.
std::optional<Dwelling> with_dead_ends_as_stores(const Dwelling& proposal, const Storey& storey) {
  std::optional<Dwelling> better;
  for (RoomId room = 0; room < count_of(proposal.rooms); ++room) {
    const auto is_its = [room](const Door& door) { return std::ranges::count(door.rooms, room) > 0; };
    if (proposal.rooms[room].type != "hall" || std::ranges::count_if(storey.doors, is_its) != 1) continue;
    if (!better) better = proposal;
    better->rooms[room].type = "storage";
  }
  return better;
}

}  // namespace

const std::string& learned_type(const std::string& type, const Weights& weights) {
  const auto unlike = [&type](const std::string& other) {
    const RoomType& a = room_type(type);
    const RoomType& b = room_type(other);
    return other == type ? -1
                         : std::abs(std::log(a.area / b.area)) + std::abs(a.daylight - b.daylight) +
                               std::abs(a.privacy - b.privacy) + (other == "other" ? 1 : 0);
  };
  return *std::ranges::min_element(weights.types, {}, unlike);
}

int most_rooms_of(std::string_view type, int bedrooms) {
  if (type == "living" || type == "kitchen") return 1 + bedrooms / 5;
  return type == "bathroom" ? std::max(1, bedrooms + (bedrooms >= 2 ? 1 : 0)) : std::numeric_limits<int>::max();
}

std::optional<Draft> draft_of(const Zone& zone, const Dwelling& proposal, const Weights& weights, bool demanding) {
  if (proposal.rooms.empty() || (!zone.floor && !is_usable_outline(proposal))) return std::nullopt;
  Draft draft = {zone, {}};
  Zone& own = draft.zone;
  own.must_be_entered = zone.must_be_entered || !zone.arrival;
  if (!zone.floor) {
    own.floor = tidied({proposal.outline.outer});
    own.floor_span = zone.span;
    for (const Segment& edge : edges_of(proposal.outline))
      draft.cost += edge.length() < kNarrowest ? kShortEdge : kCorner;
  }
  std::vector<int> places;
  if (zone.rooms.empty()) {
    invent_rooms(own, proposal);
    while (places.size() < own.rooms.size()) places.push_back(count_of(places));
  } else {
    places = matched(own, proposal, weights);
  }
  add_doors(own, proposal, places);
  if (demanding) add_demands(own, proposal, places);

  const Polygon site = *own.floor;
  Polygons rooms;
  for (const int place : places)
    rooms.push_back(place < 0 ? Polygon{} : largest_smoothed(intersect({proposal.rooms[place].polygon}, {site})));
  // Slanted walls, and corners that lie closer than a step of the networks' grid, leave bits of floor.
  for (const Polygon& bit : subtract({site}, rooms)) {
    if (area_of(bit).m2 < 2) absorb(bit, rooms);
  }
  draft.plan = plan_from(own, site, std::move(rooms));
  draft.plan.making.growth = proposal.growth;
  const auto missing =
      std::erase_if(draft.plan.storeys[0].rooms, [](const Room& room) { return room.polygon.outer.size() < 3; });
  if (draft.plan.storeys[0].rooms.empty()) return std::nullopt;
  if (missing == 0) place_openings(own, draft.plan);
  if (const auto better =
          zone.rooms.empty() && missing == 0 ? with_dead_ends_as_stores(proposal, draft.plan.storeys[0]) : std::nullopt)
    return draft_of(zone, *better, weights, demanding);
  draft.is_sound = missing == 0 && verify(own, draft.plan).empty();
  draft.cost += kMissingRoom * static_cast<double>(missing) + search_cost(own, draft.plan);
  return draft;
}

}  // namespace parti

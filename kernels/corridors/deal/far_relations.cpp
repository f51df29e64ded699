#include <algorithm>

#include "kernels/corridors/deal/contacts.hpp"
#include "kernels/corridors/deal/floor_score.hpp"
#include "kernels/corridors/deal/places.hpp"
#include "kernels/corridors/prices.hpp"

/// The costs of relations between rooms that may be in different bands.
namespace parti::corridor {
namespace {

double gap_between(const Extent& a, const Extent& b) {
  return std::hypot(std::max({0.0, a.low.x - b.high.x, b.low.x - a.high.x}),
                    std::max({0.0, a.low.y - b.high.y, b.low.y - a.high.y}));
}

}  // namespace

Extent FloorScorer::extent_of(RoomId room) const {
  if (const auto& locked = programme_.goals[room].spec->locked)
    return {programme_.local(bounds(locked->outer).low), programme_.local(bounds(locked->outer).high)};
  const std::array<Vec, 4> corners = corners_of(scheme_.bands[deal_.places[room].band], deal_.places[room]);
  Extent extent = {corners[0], corners[0]};
  for (const Vec corner : corners) extent.add(corner);
  return extent;
}

Station FloorScorer::door_of(RoomId room) const {
  const RoomId via = via_of(room);
  if (via != kOutside && deal_.places[via].frontage > 0)
    return scheme_.network.station(deal_.places[via].strip, deal_.places[via].front.middle());
  const Vec centre = extent_of(room).centre();
  return scheme_.network.station(strip_near(scheme_.system, centre), centre);
}

Cost FloorScorer::closeness_cost() const {
  Cost cost;
  for (const Closeness& wanted : programme_.zone.close_to) {
    const double walk = scheme_.network.walk(door_of(wanted.from), door_of(wanted.to));
    cost.flaws += prices::kScattered * walk;
    // Each door may be at the far end of its room's front.
    double over = walk + programme_.width / 2 - (wanted.within ? wanted.within->metres() : HUGE_VAL);
    for (const RoomId room : {wanted.from, wanted.to})
      over += programme_.goals[room].is_hall ? 0 : deal_.places[room].frontage / 3;
    if (over > 0) cost.breach += prices::kBroken + prices::kPerMetre * over;
  }
  return cost;
}

/// A department hangs together by its walls. The cost is that of the shortest links that would join it up.
Cost FloorScorer::departments_cost() const {
  Cost cost;
  for (const RoomGroup& group : programme_.zone.together) {
    std::vector<RoomId> rooms = group.value;
    std::vector<double> gaps(rooms.size(), HUGE_VAL);
    for (std::size_t joined = 1; joined < rooms.size(); ++joined) {
      std::size_t next = joined;
      for (std::size_t i = joined; i < rooms.size(); ++i) {
        const bool is_joined =
            common_wall(deal_, rooms[joined - 1], rooms[i]) > 0.3 || face_each_other(rooms[joined - 1], rooms[i]);
        gaps[i] = std::min(gaps[i], is_joined ? 0 : 1 + gap_between(extent_of(rooms[joined - 1]), extent_of(rooms[i])));
        next = gaps[i] < gaps[next] ? i : next;
      }
      if (gaps[next] > 0) cost.breach += prices::kBroken + prices::kPerMetre * gaps[next];
      std::swap(rooms[joined], rooms[next]);
      std::swap(gaps[joined], gaps[next]);
    }
  }
  return cost;
}

bool FloorScorer::face_each_other(RoomId a, RoomId b) const {
  const Place& own = deal_.places[a];
  const Place& theirs = deal_.places[b];
  if (own.frontage <= 0 || theirs.frontage <= 0 || own.strip != theirs.strip ||
      own.front.direction().dot(theirs.front.direction()) > -0.99)
    return false;
  const Vec along = own.front.direction();
  return std::min(own.front.to.dot(along), theirs.front.from.dot(along)) -
             std::max(own.front.from.dot(along), theirs.front.to.dot(along)) >
         programme_.door;
}

Cost FloorScorer::crossing_contacts_cost() const {
  Cost cost;
  for (const Relation& relation : programme_.zone.relations) {
    if (side_of(relation.kind) || !crosses_bands(deal_, relation)) continue;
    double shortfall = HUGE_VAL;
    for (const RoomId to : relation.to)
      shortfall = std::min(shortfall, shortfall_of(programme_, deal_, relation, relation.from, to));
    cost += price_of(relation, shortfall, 1);
  }
  return cost;
}

Cost FloorScorer::bearings_cost() const {
  Cost cost;
  for (const Relation& relation : programme_.zone.relations) {
    const auto side = side_of(relation.kind);
    if (!side) continue;
    const Vec way = direction_of(*side);
    const auto reach = [&](RoomId room, bool furthest) {
      const Extent extent = extent_of(room);
      return furthest ? std::max(extent.low.dot(way), extent.high.dot(way))
                      : std::min(extent.low.dot(way), extent.high.dot(way));
    };
    double shortfall = HUGE_VAL;
    for (const RoomId to : relation.to) shortfall = std::min(shortfall, reach(to, true) - reach(relation.from, false));
    if (shortfall < 0.003) continue;
    cost += relation.weight ? Cost{0, prices::kRelationWish * *relation.weight}
                            : Cost{prices::kBroken + prices::kPerMetre * shortfall, 0};
  }
  return cost;
}

}  // namespace parti::corridor

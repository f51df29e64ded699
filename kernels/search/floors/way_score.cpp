#include "kernels/search/floors/way_score.hpp"

#include "kernels/search/floors/floor_weights.hpp"
#include "kernels/search/weights.hpp"

namespace parti::searching {
namespace {

/// Half the width of a usual hall, in metres, which a dead end does not count.
constexpr double kHalfHall = 0.6;
/// How far from the end of its wall the middle of an outer door stands.
constexpr Tick kDoorFromCorner = ticks(0.7);

Vec point_on(const Side& side, double along) {
  return side.axis() == 0 ? Vec{metres(side.at), metres(along)} : Vec{metres(along), metres(side.at)};
}

Vec middle_of(const Side& side) { return point_on(side, (side.from + side.to) / 2.0); }
Vec middle_of(const Box& box) { return to_vec(to_rect(box).centre()) * metres(1); }

/// The doors of a layout, and the walks between them. Lengths are in metres.
class RoughWays {
 public:
  RoughWays(const Instance& problem, const Site& site, Shapes shapes)
      : problem_(problem), site_(site), shapes_(shapes) {}

  void add_inner_door(RoomId a, RoomId b) {
    doors_.push_back({{a, b}, common_wall(a, b).second, is_stairs(a) || is_stairs(b)});
  }

  /// Of the rooms that a link may lead to, the one that has the most wall for it.
  void add_stated_door(const Link& link) {
    const RoomId to = link.to.size() == 1 ? link.to.front() : std::ranges::max(link.to, {}, [&](RoomId other) {
      return common_wall(link.from, other).first;
    });
    if (!link.weight || common_wall(link.from, to).first >= link.needed) add_inner_door(link.from, to);
  }

  void add_front_door(RoomId room) {
    const std::optional<Stated<Segment>>& entrance = problem_.zone.entrance;
    const bool is_fixed = entrance && entrance->value.length() < 2 * kMetre;
    front_door_ = is_fixed ? to_vec(problem_.frame.to_local(entrance->value.middle())) * metres(1)
                           : place_on(site_.doorway, room);
    doors_.push_back({{room, kOutside}, *front_door_, !is_stairs(room)});
  }

  void add_outer_door(const Frontage& frontage, RoomId room) {
    doors_.push_back({{room, kOutside}, place_on(frontage, room), !is_stairs(room)});
  }

  double exits_apart() const {
    double furthest = 0;
    for (const RoughDoor& a : doors_) {
      for (const RoughDoor& b : doors_) {
        if (a.is_exit && b.is_exit) furthest = std::max(furthest, (a.at - b.at).length());
      }
    }
    return furthest;
  }

  /// The front door is no exit if it leads into stairs.
  int exits() const {
    const auto is_outer = [](const RoughDoor& door) { return door.is_exit && door.rooms[1] == kOutside; };
    return static_cast<int>(std::count_if(doors_.begin(), doors_.end(), is_outer) +
                            std::ranges::count(problem_.zone.rooms, "stairs", &RoomSpec::type));
  }

  /// Calls `visit` with the travel of each room from which a way leads out.
  template <class Visit>
  void each_travel(const Visit& visit) {
    spread([](const RoughDoor& door) { return door.is_exit; });
    for (RoomId room = 0; room < problem_.rooms(); ++room) {
      double longest = 0;
      for (const Side& side : shapes_[room]->sides) {
        // The ends of the upright sides are all the corners.
        if (side.axis() != 0) continue;
        for (const Tick end : {side.from, side.to}) longest = std::max(longest, length_to(room, point_on(side, end)));
      }
      if (!is_stairs(room) && longest < HUGE_VAL) visit(longest);
    }
  }

  /// Halls are taken to run straight between exits, so a door is on the through part if it is in the box round two.
  double dead_end() const {
    Few<Vec> exits;
    for (const RoughDoor& door : doors_) {
      if (door.is_exit && is_on_hall(door)) exits.push_back(door.at);
    }
    double longest = 0;
    for (const RoughDoor& door : doors_) {
      if (exits.empty() || !is_on_hall(door)) continue;
      double least = HUGE_VAL;
      for (const Vec a : exits) {
        for (const Vec b : exits)
          least = std::min(least, (by_axes(door.at - a) + by_axes(door.at - b) - by_axes(a - b)) / 2);
      }
      longest = std::max(longest, least - 2 * kHalfHall);
    }
    return longest;
  }

  /// In a straight line, while no doors join them.
  double walk_between(RoomId a, RoomId b) {
    spread([a](const RoughDoor& door) { return door.opens(a); });
    double least = HUGE_VAL;
    for (const RoughDoor& door : doors_) {
      if (door.opens(b)) least = std::min(least, door.length);
    }
    return least < HUGE_VAL ? least : (middle_of(shapes_[a]->box) - middle_of(shapes_[b]->box)).length();
  }

 private:
  struct RoughDoor {
    std::array<RoomId, 2> rooms;
    Vec at;
    bool is_exit;
    double length = 0;
    bool is_settled = false;

    bool opens(RoomId room) const { return rooms[0] == room || rooms[1] == room; }
  };

  static double by_axes(Vec leg) { return std::abs(leg.x) + std::abs(leg.y); }
  bool is_stairs(RoomId room) const { return problem_.goals[room].type->name == "stairs"; }
  bool is_hall(RoomId room) const { return room != kOutside && problem_.goals[room].type->name == "hall"; }
  bool is_on_hall(const RoughDoor& door) const { return is_hall(door.rooms[0]) != is_hall(door.rooms[1]); }

  /// The length and the middle of the longest wall that two rooms share, or else the point between them.
  std::pair<Tick, Vec> common_wall(RoomId a, RoomId b) const {
    std::pair<Tick, Vec> best = {0, (middle_of(shapes_[a]->box) + middle_of(shapes_[b]->box)) * 0.5};
    for (const Side& own : shapes_[a]->sides) {
      for (const Side& other : shapes_[b]->sides) {
        if (own.at == other.at && other.facing == opposite(own.facing) && own.overlap(other) > best.first)
          best = {own.overlap(other), middle_of(own.within(other))};
      }
    }
    return best;
  }

  /// A further outer door stands as far from the front door as its walls allow.
  Vec place_on(const Frontage& frontage, RoomId room) const {
    Vec best = middle_of(shapes_[room]->box);
    double most = 0;
    for (const Side& side : shapes_[room]->sides) {
      const Tick length = frontage.length_on(side);
      if (length < kSmallestFrontDoor) continue;
      const Tick inset = front_door_ ? std::min(kDoorFromCorner, side.length() / 2) : side.length() / 2;
      for (const Vec at : {point_on(side, side.from + inset), point_on(side, side.to - inset)}) {
        const double merit = front_door_ ? (at - *front_door_).length() : metres(length);
        if (merit <= most) continue;
        most = merit;
        best = at;
      }
    }
    return best;
  }

  /// A walk is straight within one rectangle of a room, and else goes round a corner.
  double across(RoomId room, Vec from, Vec to) const {
    const Region& region = shapes_[room]->region;
    if (region.size() <= 1) return (to - from).length();
    const Box leg = {{ticks(std::min(from.x, to.x)), ticks(std::min(from.y, to.y))},
                     {ticks(std::max(from.x, to.x)), ticks(std::max(from.y, to.y))}};
    const double inside = leg.empty() ? 1 : common_area(region, leg) / leg.area();
    return std::lerp(by_axes(to - from), (to - from).length(), inside);
  }

  double length_to(RoomId room, Vec point) const {
    double least = HUGE_VAL;
    for (const RoughDoor& door : doors_) {
      if (door.opens(room) && door.length < least) least = std::min(least, door.length + across(room, door.at, point));
    }
    return least;
  }

  /// Dijkstra's method, without a heap since the doors are few.
  template <class IsStart>
  void spread(const IsStart& is_start) {
    for (RoughDoor& door : doors_) {
      door.length = is_start(door) ? 0 : HUGE_VAL;
      door.is_settled = false;
    }
    const auto rank = [](const RoughDoor& door) { return door.is_settled ? HUGE_VAL : door.length; };
    for (std::size_t round = 0; round < doors_.size(); ++round) {
      RoughDoor& here = *std::ranges::min_element(doors_, {}, rank);
      if (rank(here) == HUGE_VAL) return;
      here.is_settled = true;
      for (RoughDoor& next : doors_) {
        for (const RoomId room : here.rooms) {
          if (!next.is_settled && room != kOutside && next.opens(room))
            next.length = std::min(next.length, here.length + across(room, here.at, next.at));
        }
      }
    }
  }

  const Instance& problem_;
  const Site& site_;
  Shapes shapes_;
  Few<RoughDoor, 32> doors_;
  std::optional<Vec> front_door_;
};

/// `excess` is in metres, and negative within the limit.
void add_excess(double excess, Cost& cost) {
  if (excess > 0) cost.breach += weights::kWrongSize + weights::kWayPerMetre * excess;
  cost.flaws += weights::kNearLimit * std::clamp(excess + weights::kWayMargin, 0.0, weights::kWayMargin);
}

}  // namespace

Cost score_ways(const Instance& problem, const Site& site, Shapes shapes, std::span<const Join> joins, RoomId entered) {
  const Zone& zone = problem.zone;
  RoughWays ways(problem, site, shapes);
  if (!zone.arrival) ways.add_front_door(entered);
  for (std::size_t door = 0; door < site.outer_doors.size(); ++door)
    ways.add_outer_door(site.outer_doors[door], zone.outer_doors[door].room.value_or(entered));
  for (const Link& link : problem.links) {
    if (link.kind == RelationKind::door) ways.add_stated_door(link);
  }
  for (const auto& [from, into] : joins) ways.add_inner_door(from, into);

  Cost cost;
  for (const Closeness& pair : zone.close_to) {
    const double walk = ways.walk_between(pair.from, pair.to);
    if (pair.within) {
      add_excess(walk - pair.within->metres(), cost);
    } else {
      cost.flaws += weights::kWalkWish * walk;
    }
  }
  if (!zone.escape) return cost;
  const EscapeLimits& limits = *zone.escape;
  if (limits.exits > ways.exits()) cost.breach += weights::kMissing;
  if (limits.apart && limits.apart->ticks > 0) add_excess(limits.apart->metres() - ways.exits_apart(), cost);
  if (limits.dead_end) add_excess(ways.dead_end() - limits.dead_end->metres(), cost);
  if (limits.travel) {
    const double most = limits.travel->metres();
    ways.each_travel([&cost, most](double travel) { add_excess(travel - most, cost); });
  }
  return cost;
}

}  // namespace parti::searching

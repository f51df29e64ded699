#include <set>

#include "kernels/evolve/assembly.hpp"
#include "model/brief/shaped_rooms.hpp"

namespace parti::evolving {
namespace {

/// How many valid attachments are compared, and how many are tried for that.
constexpr int kEnough = 8;
constexpr int kMostTries = 60;
/// A step or a gap that is smaller than this makes a layout ragged.
constexpr double kRagged = 70 * kCentimetre;

// What an attachment is worth, in the units of `Instance::misfit`.
constexpr double kNoise = 0.7;  ///< At most, so that the same parts give different layouts.
constexpr double kMetDesire = 2.5;
constexpr double kSnugFit = 5;  ///< For a part whose whole girth touches the layout, which keeps that compact.
constexpr double kOffSite = 1;  ///< A fixed price, and one that grows with the overflow.
constexpr double kOffSiteGrowth = 5;
constexpr double kOffPoint =
    2;  ///< For a room that misses its `at`, and for each diagonal of the site by which it does.
constexpr double kOffPointGrowth = 4;
constexpr double kRaggedEdge = 0.6;
constexpr double kWalledIn = 4;   ///< For covering all the outer wall that a room still needs.
constexpr double kPassage = 1.5;  ///< Times the cost of passing through the room that leads in.

enum class Alignment { start, end, anywhere };

struct Trial {
  std::vector<std::pair<RoomId, Ring>> rooms{};
  double worth = -HUGE_VAL;
};

/// A turn that is all but square is made exactly so, which keeps the walls of square rooms on the axes.
Vec squared(Vec direction) {
  if (std::abs(direction.x) < 1e-4) return {0, direction.y > 0 ? 1.0 : -1.0};
  return std::abs(direction.y) < 1e-4 ? Vec{direction.x > 0 ? 1.0 : -1.0, 0} : direction;
}

class Attacher {
 public:
  Attacher(const Assembly& layout, const Assembly& part, double zeal, Random& random)
      : problem_(layout.problem),
        layout_(layout),
        part_(part),
        zeal_(zeal),
        random_(random),
        free_(problem_.rooms()),
        owed_(problem_.rooms()) {
    for (const Assembly* own : {&layout, &part}) {
      for (const Edge& edge : own->contour) free_[edge.room] += edge.at.length();
      for (const RoomId room : own->rooms) owed_[room] = wall_owed(room);
    }
    // The edges of rooms that want each other come first (Figure 7), and of those the ones in a corner.
    for (int index = 0; index < count_of(layout.contour); ++index) {
      const Edge& edge = layout.contour[index];
      double most = 0;
      for (const RoomId room : part.rooms) most = std::max(most, problem_.desire(edge.room, room));
      const double corners =
          (is_in_corner(index, Alignment::start) ? 1 : 0) + (is_in_corner(index, Alignment::end) ? 1 : 0);
      const double access = 1 - std::min(0.9, room_type(problem_.building.rooms[edge.room].type).privacy);
      if (edge.at.length() > 0.8 * kMetre)
        odds_.push_back({(access / count_of(layout.rooms) + 4 * most * most) * (1 + 2 * zeal * corners), index});
    }
  }

  Trial run() {
    Trial best;
    for (int tries = 0, valid = 0; tries < kMostTries && valid < kEnough && !odds_.empty(); ++tries) {
      Trial trial = attempt(random_.pick_by_odds(odds_));
      valid += trial.rooms.empty() ? 0 : 1;
      if (trial.worth > best.worth) best = std::move(trial);
    }
    return best;
  }

 private:
  /// The outer wall that a room must keep for its window, its front door and its neighbours to come.
  double wall_owed(RoomId room) const {
    const RoomSpec& spec = problem_.building.rooms[room];
    const bool likes_light = spec.needs_window() || spec.boundary || room_type(spec.type).daylight > 0.5;
    double owed = (likes_light ? 1.6 * kMetre : 0) + (spec.entry ? 1.2 * kMetre : 0);
    for (RoomId other = 0; other < problem_.rooms(); ++other) {
      if (problem_.desire(room, other) >= 1 && layout_.rings[other].empty() && part_.rings[other].empty())
        owed += 2 * problem_.wall_for(room, other);
    }
    return owed;
  }

  /// Whether the contour turns inward there, so that a corner snapped to that end makes a fit attachment.
  bool is_in_corner(int index, Alignment end) const {
    const Segment& own = layout_.contour[index].at;
    return std::ranges::any_of(layout_.contour, [&](const Edge& other) {
      const Segment& before = end == Alignment::start ? other.at : own;
      const Segment& after = end == Alignment::start ? own : other.at;
      return std::abs(before.to.x - after.from.x) + std::abs(before.to.y - after.from.y) <= kTolerance &&
             before.direction().cross(after.direction()) < -0.2;
    });
  }

  Trial attempt(int index) {
    const Edge& target = layout_.contour[index];
    Alignment alignment = random_.chance(0.12) ? Alignment::anywhere : static_cast<Alignment>(random_.below(2));
    for (const Alignment end : {Alignment::start, Alignment::end}) {
      if (!is_in_corner(index, alignment) && is_in_corner(index, end) && random_.chance(0.8)) alignment = end;
    }
    Trial trial;
    int own_index = 0;
    Segment own;
    if (const RoomId room = part_.rooms.front(); part_.rooms.size() == 1) {
      const Ring& ring = trial.rooms
                             .emplace_back(room, problem_.deformed(room, target.at.length(),
                                                                   std::abs(target.at.direction().x) > 0.7, random_))
                             .second;
      own_index = problem_.building.rooms[room].shape ? random_.below(ring.size()) : 0;
      own = edge_of(ring, own_index);
    } else {
      std::vector<Odds<int>> odds;
      odds.reserve(part_.contour.size());
      for (int i = 0; i < count_of(part_.contour); ++i)
        odds.push_back({0.1 + 2 * std::max(0.0, problem_.desire(target.room, part_.contour[i].room)), i});
      own = part_.contour[own_index = random_.pick_by_odds(odds)].at;
      for (const RoomId each : part_.rooms) trial.rooms.emplace_back(each, part_.rings[each]);
    }
    // A rectangle is made anew each time, so only a few failures in one place rule it out.
    const std::tuple key = {index, own_index, alignment};
    if (failures_.count(key) >= (part_.rooms.size() == 1 ? 3U : 1U)) return {};
    if (snap(trial, own, target.at, alignment) && evaluate(trial)) return trial;
    failures_.insert(key);
    return {};
  }

  bool snap(Trial& trial, const Segment& own, const Segment& target, Alignment alignment) {
    const double slack = target.length() - own.length();
    const double along =
        alignment == Alignment::start
            ? 0
            : (alignment == Alignment::end ? slack : std::round(slack * random_.unit() / kCentimetre) * kCentimetre);
    const Axes from = {own.to, squared(own.direction() * -1)};
    const Axes to = {target.at(along), squared(target.direction())};
    for (auto& [room, ring] : trial.rooms) {
      for (Point& p : ring) p = to.world(from.local(p));
      if (trial.rooms.size() == 1) ring = layout_.snapped(room, std::move(ring));
      ring = layout_.cut_to_fit(room, std::move(ring));
      if (ring.empty()) return false;
    }
    return true;
  }

  /// Sets its worth, and says whether a door could lead into it.
  bool evaluate(Trial& trial) const {
    double worth = kNoise * random_.unit();
    double common = 0;
    double way_in = HUGE_VAL;
    std::vector<double> free = free_;
    double girth = 0;
    for (auto& [room, ring] : trial.rooms) {
      const RoomSpec& spec = problem_.building.rooms[room];
      const double beyond = layout_.keep_to_site(room, ring);
      worth -= problem_.misfit(room, ring) + (beyond > 0 ? kOffSite + kOffSiteGrowth * beyond : 0);
      if (spec.at && layout_.pose)
        worth -= contains({ring}, rounded(layout_.pose->local(*spec.at)))
                     ? 0
                     : kOffPoint + kOffPointGrowth * (layout_.pose->local(*spec.at) - centroid_of(ring)).length() /
                                       problem_.diagonal;
      if (trial.rooms.size() == 1) free[room] = 0;
      for (std::size_t i = 0; i < ring.size(); ++i) {
        if (trial.rooms.size() == 1) free[room] += edge_of(ring, i).length();
        if (!layout_.moves_for(edge_of(ring, i), kRagged).empty()) worth -= kRaggedEdge;
      }
      girth += free[room];
      for (const RoomId other : layout_.near(bounds(ring), -kTolerance)) {
        const Contact contact = contact_of(ring, layout_.rings[other]);
        const double desire = problem_.desire(room, other);
        const bool joins = contact.longest >= problem_.wall_for(room, other);
        if (desire < 0 ? contact.total > 0 : joins) worth += kMetDesire * desire;
        if (joins)
          way_in = std::min(
              way_in,
              desire >= 1 ? 0 : passage_cost(room_type(problem_.building.rooms[other].type), room_type(spec.type)));
        common += contact.total;
        free[room] -= contact.total;
        free[other] -= contact.total;
      }
    }
    for (RoomId room = 0; room < problem_.rooms(); ++room) {
      if (free[room] < owed_[room])
        worth -= kWalledIn * (std::min(free_[room], owed_[room]) - free[room]) / owed_[room];
    }
    trial.worth = worth + kSnugFit * zeal_ * common / girth - kPassage * way_in;
    return way_in < HUGE_VAL;
  }

  const Instance& problem_;
  const Assembly& layout_;
  const Assembly& part_;
  double zeal_;
  Random& random_;
  std::vector<double> free_;  ///< The length of each room's contour.
  std::vector<double> owed_;
  std::vector<Odds<int>> odds_;
  std::multiset<std::tuple<int, int, Alignment>> failures_;
};

/// Where no attachment is valid, the part is set against the corner of the layout that lies furthest east, where it
/// overlaps nothing. The layout then has a fault, and is soon outbred.
Trial set_beside(const Assembly& layout, const Assembly& part) {
  const auto corners = [](const Assembly& own) {
    Ring all;
    for (const RoomId room : own.rooms) all.insert(all.end(), own.rings[room].begin(), own.rings[room].end());
    return all;
  };
  const Vec by = std::ranges::max(corners(layout)) - std::ranges::min(corners(part)) - Vec{0, kNarrowest};
  Trial trial;
  for (const RoomId room : part.rooms) {
    for (Point& p : trial.rooms.emplace_back(room, part.rings[room]).second) p = p + by;
  }
  return trial;
}

}  // namespace

void attach(Assembly& layout, const Assembly& part, double zeal, Random& random) {
  Trial best = Attacher(layout, part, zeal, random).run();
  if (best.rooms.empty() &&
      part.rooms.size() > layout.problem.units[layout.problem.unit_of[part.rooms.front()]].size()) {
    // What does not fit as a whole is attached unit by unit.
    for (const RoomId first : part.rooms) {
      Assembly unit(layout.problem);
      for (const RoomId room : layout.problem.units[layout.problem.unit_of[first]]) unit.add(room, part.rings[room]);
      if (layout.rings[first].empty()) attach(layout, unit, zeal, random);
    }
    return;
  }
  if (best.rooms.empty()) best = set_beside(layout, part);
  for (auto& [room, ring] : best.rooms) layout.add(room, std::move(ring));
}

}  // namespace parti::evolving

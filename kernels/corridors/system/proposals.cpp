#include "kernels/corridors/system/proposals.hpp"

#include <algorithm>

#include "model/geometry/axes.hpp"

namespace parti::corridor {
namespace {

/// A shorter wall gives no direction to a corridor.
constexpr double kShortestWall = 2.5;
/// A curved wall counts as chords that stray this far from it.
constexpr double kChordError = 0.6;
/// The cosine of the most that a curve turns at one corner.
constexpr double kGentleTurn = 0.87;
/// The sine of the angle by which a surveyed wall may be off its wing's direction.
constexpr double kSkew = 0.06;
constexpr double kPointsForRoom = 6;
constexpr double kFewestPoints = 500;
constexpr std::size_t kMostWalls = 400;

/// The direction among the known ones, or at right angles to one, that this is near. Else it becomes a known one.
Vec squared(Vec direction, std::vector<Vec>& known) {
  for (const Vec axis : known) {
    for (const Vec turned : {axis, axis.left()}) {
      if (std::abs(turned.cross(direction)) < kSkew) return turned;
    }
  }
  return known.emplace_back(direction);
}

std::vector<Line> long_walls(const Programme& programme) {
  std::vector<Line> walls = programme.walls;
  for (const Polygon& part : programme.floor) {
    for (const Ring* ring : rings_of(part)) {
      // Each chord takes in corners for as long as it stays near them all.
      for (std::size_t first = 0, last = 1; first < ring->size(); first = last++) {
        const auto chord = [&](std::size_t end) { return Segment{(*ring)[first], (*ring)[end % ring->size()]}; };
        const auto is_near = [&](std::size_t end) {
          return std::all_of(ring->begin() + static_cast<long>(first), ring->begin() + static_cast<long>(end),
                             [&](Point p) { return distance(p, chord(end)) < kChordError * kMetre; }) &&
                 edge_of(*ring, end - 1).length() < 2 * kShortestWall * kMetre &&
                 edge_of(*ring, end - 1).direction().dot(edge_of(*ring, end - 2).direction()) > kGentleTurn;
        };
        while (last < ring->size() && is_near(last + 1)) ++last;
        if (last > first + 2) walls.push_back(programme.local(chord(last)));
      }
    }
  }
  std::erase_if(walls, [](const Line& wall) { return wall.length() < kShortestWall; });
  std::ranges::stable_sort(walls, {}, [](const Line& wall) { return -wall.length(); });
  walls.resize(std::min(walls.size(), kMostWalls));
  return walls;
}

/// The part of two nearly parallel strips that lies side by side, along the first.
std::array<double, 2> abreast(const Strip& strip, const Strip& other) {
  const auto [low, high] = std::minmax({other.axis().from.dot(strip.direction), other.axis().to.dot(strip.direction)});
  return {std::max(low, strip.ends[0]), std::min(high, strip.ends[1])};
}

}  // namespace

/// What sets one proposal apart from the next.
struct Proposals::Taste {
  double reach;     ///< How far from a corridor a room may go.
  double noise;     ///< In choosing among good strips.
  double stubs;     ///< The chance that a corridor goes on from a corner to the facade.
  double caps;      ///< The chance that one stops a room short of the facade.
  bool rings;       ///< Two spines are joined at both ends.
  double symmetry;  ///< How much a strip in the middle of its wing is preferred.

  double worth(const Served& served, double usual_depth) const {
    const double near = std::clamp(1 - (served.distance - reach) / (0.4 * reach), 0.0, 1.0);
    // Thin strips of floor are of little use, and so are the near halves of bands that are too deep.
    const double proportion = served.depth / usual_depth;
    return near * (served.is_square ? 1 : 0.4) *
           (proportion < 0.8 ? proportion / 0.8 : std::clamp(1.7 - proportion / 2, 0.6, 1.0));
  }
};

Proposals::Proposals(const Programme& programme) : programme_(programme) {
  std::vector<Vec> directions = {main_direction(edges_of(*programme.zone.floor))};
  const Axes axes = {programme.origin, directions.front()};
  const double area = area_of(programme.floor).m2;
  cell_ = area / std::max(kFewestPoints, kPointsForRoom * programme.rooms());
  const double step = std::sqrt(cell_) * kMetre;
  const Extent box = axes.extent(programme.zone.floor->outer);
  for (int row = 0; (row + 0.5) * step < box.size().y; ++row) {
    for (int column = 0; (column + 0.5) * step < box.size().x; ++column) {
      const Vec p = programme.local(axes.world(box.low + Vec{column + 0.5, row + 0.5} * step));
      if (free_run(programme.walls, p, directions.front()) > 0) points_.push_back(p);
    }
  }
  const std::vector<Line> walls = long_walls(programme);
  for (const Line& wall : walls) {
    // One slanted wall makes no wing.
    const auto is_parallel = [&wall](const Line& other) { return other.direction().dot(wall.direction()) < -0.97; };
    const Vec direction = squared(wall.direction(), directions);
    const bool is_main = std::abs(direction.cross(directions[0]) * direction.dot(directions[0])) < 1e-9;
    if (is_main || wall.length() > 4 * programme.typical_depth || std::ranges::any_of(walls, is_parallel))
      add_candidates_along(wall, direction);
  }
  for (const auto& [wall, tags] : programme.tagged_walls) {
    if (tags != kDoorway || !programme.zone.entrance) continue;
    const Line way = programme.local(wall);
    add_candidate(way.middle() + way.direction().left() * 0.5, squared(way.direction().left(), directions));
  }
  // A round floor has no long wall.
  for (std::size_t i = 0; i < points_.size() && candidates_.size() < 8; i += 1 + points_.size() / 7) {
    for (const Vec direction : {directions.front(), directions.front().left()}) add_candidate(points_[i], direction);
  }
  for (Candidate& candidate : candidates_) survey(candidate);
}

void Proposals::add_candidates_along(const Line& wall, Vec direction) {
  const double half = programme_.width / 2;
  const Vec inward = direction.left() * (direction.dot(wall.direction()) > 0 ? 1 : -1);
  const int samples = std::clamp(static_cast<int>(wall.length() / programme_.typical_depth), 1, 5);
  for (int i = 0; i < samples; ++i) {
    constexpr double kOffWall = 0.01;
    const Vec foot = wall.from + (wall.to - wall.from) * ((i + 0.5) / samples);
    const double across = kOffWall + free_run(programme_.walls, foot + inward * kOffWall, inward);
    const double depth = std::round(programme_.typical_depth * 10) / 10;
    add_candidate(foot + inward * (across / 2), direction);
    add_candidate(foot + inward * (half + programme_.outer - programme_.inner), direction);
    if (across > 1.6 * depth + 2 * half) add_candidate(foot + inward * (depth + half), direction);
    // Two spines round a core that is half as deep as the rooms outside them, twice over.
    if (across > 2.6 * depth + 4 * half && across < 6 * depth + 4 * half)
      add_candidate(foot + inward * ((across - 4 * half) / 3.3 + half), direction);
  }
}

void Proposals::add_candidate(Vec through, Vec direction) {
  Strip strip = strip_through(through, direction, programme_.width);
  const double t = strip.ends[0];
  const auto is_it = [&](const Candidate& known) {
    return known.strip.direction.dot(direction) > 0.9999 && std::abs(known.strip.offset - strip.offset) < 0.05 &&
           t > known.strip.ends[0] && t < known.strip.ends[1];
  };
  if (std::ranges::any_of(candidates_, is_it)) return;
  strip.ends = {t - free_run(programme_, strip, t, 0), t + free_run(programme_, strip, t, 1)};
  if (strip.length() > kShortestWall) candidates_.push_back({strip});
}

void Proposals::survey(Candidate& candidate) const {
  const Strip& strip = candidate.strip;
  const int samples = 1 + static_cast<int>(strip.length() / std::sqrt(cell_));
  std::vector<std::array<double, 2>> depths(samples);
  for (int i = 0; i < samples; ++i) {
    const Vec p = strip.at(strip.ends[0] + strip.length() * (i + 0.5) / samples);
    depths[i] = {free_run(programme_.walls, p, strip.normal() * -1), free_run(programme_.walls, p, strip.normal())};
    candidate.centred += std::abs(depths[i][0] - depths[i][1]) < 0.1 ? 1.0 / samples : 0;
  }
  for (int point = 0; point < count_of(points_); ++point) {
    const double t = points_[point].dot(strip.direction);
    const double aside = points_[point].dot(strip.normal()) - strip.offset;
    if (t <= strip.ends[0] || t >= strip.ends[1] || std::abs(aside) > 4 * programme_.typical_depth) continue;
    const int sample = std::min(samples - 1, static_cast<int>((t - strip.ends[0]) / strip.length() * samples));
    const double depth = depths[sample][aside > 0 ? 1 : 0];
    const double half = strip.width / 2;
    if (std::abs(aside) > depth) continue;
    const auto is_as_deep = [&](int other) {
      return other >= 0 && other < samples &&
             std::abs(depths[other][aside > 0 ? 1 : 0] - depth) < 0.2 * strip.length() / samples;
    };
    candidate.serves.push_back({point, static_cast<float>(t), static_cast<float>(std::abs(aside) - half),
                                static_cast<float>(std::abs(aside) < half ? programme_.typical_depth : depth - half),
                                is_as_deep(sample - 1) || is_as_deep(sample + 1)});
  }
}

/// Takes the strip that serves the most floor which is not served yet, for as long as that pays for its length.
std::vector<int> Proposals::choose(const Taste& taste, Random& random) const {
  std::vector<double> served(points_.size());
  std::vector<double> bias;
  for (const Candidate& candidate : candidates_)
    bias.push_back((1 + taste.symmetry * candidate.centred) * (1 + taste.noise * random.unit()));
  std::vector<double> gains(candidates_.size(), HUGE_VAL);
  const auto gain_of = [&](int index) {
    double gain = 0;
    for (const Served& own : candidates_[index].serves)
      gain += std::max(0.0, taste.worth(own, programme_.typical_depth) - served[own.point]);
    // A strip that would lie hard beside another has no use.
    return bias[index] * (gain * cell_ - 0.6 * programme_.width * candidates_[index].strip.length());
  };
  std::vector<int> chosen;
  while (!gains.empty()) {
    // No gain ever rises, so one that is still the best when it is worked out again is the best.
    const auto best = static_cast<int>(std::ranges::max_element(gains) - gains.begin());
    const double gain = gain_of(best);
    if (std::exchange(gains[best], gain) > gain) continue;
    if (!chosen.empty() && gain < 1.2 * programme_.typical_area) break;
    chosen.push_back(best);
    for (const Served& own : candidates_[best].serves) {
      const double worth = taste.worth(own, programme_.typical_depth);
      served[own.point] =
          std::max(served[own.point], own.distance < taste.reach && own.is_square ? std::max(worth, 0.9) : worth);
    }
  }
  // Later strips can leave an earlier one nothing to do.
  for (std::size_t i = 0; i < chosen.size() && chosen.size() > 1;) {
    const Strip& strip = candidates_[chosen[i]].strip;
    const bool is_idle = served_alone(chosen, chosen[i], strip.ends, taste) <
                         programme_.typical_area + programme_.width * strip.length();
    if (is_idle) chosen.erase(chosen.begin() + static_cast<long>(i));
    i += is_idle ? 0 : 1;
  }
  return chosen;
}

double Proposals::served_alone(const std::vector<int>& chosen, int own, std::array<double, 2> stretch,
                               const Taste& taste) const {
  std::vector<bool> is_served(points_.size());
  for (const int other : chosen) {
    for (const Served& served : candidates_[other].serves) {
      if (other != own && served.distance < taste.reach && served.is_square) is_served[served.point] = true;
    }
  }
  return cell_ * static_cast<double>(std::ranges::count_if(candidates_[own].serves, [&](const Served& served) {
           return !is_served[served.point] && served.t > stretch[0] && served.t < stretch[1] &&
                  served.distance < taste.reach && served.is_square;
         }));
}

/// Joins the groups of strips by the shortest links, and two spines also at their other ends.
bool Proposals::connect(System& system, const Taste& taste, Random& random) const {
  std::vector<Strip>& strips = system.strips;
  for (std::vector<int> groups = groups_of(strips); std::ranges::count(groups, groups[0]) < count_of(groups);
       groups = groups_of(strips)) {
    std::vector<Strip> best;
    double least = HUGE_VAL;
    const auto offer = [&](const std::vector<Strip>& links, double length) {
      const double cost = length * (1 + taste.noise * random.unit());
      if (!links.empty() && cost < least) std::tie(best, least) = std::pair(links, cost);
    };
    for (int a = 0; a < count_of(strips); ++a) {
      for (int b = 0; b < count_of(strips); ++b) {
        if (groups[a] != groups[0] || groups[b] == groups[0]) continue;
        const auto [low, high] = abreast(strips[a], strips[b]);
        const double inset = std::min(programme_.typical_depth + programme_.width / 2, (high - low) / 2);
        const bool is_ring = taste.rings && high - low > 3 * inset;
        std::vector<Strip> links;
        for (const double t : is_ring ? std::vector{low + inset, high - inset}
                                      : std::vector{low + inset + (high - low - 2 * inset) * random.unit()}) {
          if (const auto link = link_between(programme_, strips[a], t, strips[b])) links.push_back(*link);
        }
        offer(links, links.empty() ? 0 : links[0].length());
        for (const Candidate& bridge : candidates_) {
          const auto first = junction_of(bridge.strip, strips[a]);
          const auto second = first ? junction_of(bridge.strip, strips[b]) : std::nullopt;
          if (!second) continue;
          Strip link = bridge.strip;
          std::tie(link.ends[0], link.ends[1]) = std::minmax(*first, *second);
          offer({link}, 1.1 * link.length());
        }
      }
    }
    if (best.empty()) {
      // What cannot be reached is left to the rooms.
      for (int strip = count_of(strips) - 1; strip > 0; --strip) {
        if (groups[strip] != groups[0]) strips.erase(strips.begin() + strip);
      }
    }
    strips.insert(strips.end(), best.begin(), best.end());
    if (groups_of(strips).size() > candidates_.size() + 8) return false;
  }
  return true;
}

/// Takes each end back to the last junction, or by a room's depth, unless there is floor that needs it.
void Proposals::shorten(System& system, const std::vector<int>& chosen, const Taste& taste, Random& random) const {
  for (Strip& strip : system.strips) {
    std::array<double, 2> needed = {HUGE_VAL, -HUGE_VAL};
    for (const Strip& other : system.strips) {
      if (const auto t = junction_of(strip, other)) needed = {std::min(needed[0], *t), std::max(needed[1], *t)};
    }
    const auto is_it = [&](int index) {
      return candidates_[index].strip.offset == strip.offset && candidates_[index].strip.ends == strip.ends;
    };
    const auto own = std::ranges::find_if(chosen, is_it);
    if (own == chosen.end()) continue;
    for (const int end : {0, 1}) {
      const double stub = std::abs(strip.ends[end] - needed[end]);
      const auto [from, to] = std::minmax(strip.ends[end], needed[end]);
      if (stub < HUGE_VAL && served_alone(chosen, *own, {from, to}, taste) < programme_.typical_area / 2) {
        strip.ends[end] = needed[end];
      } else if (stub < 1.3 * taste.reach + strip.width) {
        if (!random.chance(taste.stubs)) strip.ends[end] = needed[end];
      } else if (random.chance(taste.caps) && strip.length() > 3 * programme_.typical_depth) {
        strip.ends[end] += (end == 0 ? 1 : -1) * programme_.typical_depth * random.between(0.5, 1.6);
        strip.capped[end] = random.chance(0.5);
      }
    }
  }
}

std::optional<System> Proposals::propose(int index, Random& random) const {
  if (candidates_.empty()) return std::nullopt;
  const double depth = programme_.typical_depth;
  const Taste taste = index < kPlain
                          ? Taste{depth * (index < 2 ? 1.7 : 1.2), 0, 1.0 * (index % 2), 0, true, index < 2 ? 0.6 : 0.2}
                          : Taste{depth * random.between(1, 2.4), random.between(0, 0.4), random.between(0, 0.7),
                                  random.between(0, 0.8),         random.chance(0.5),     random.between(0, 0.6)};
  const std::vector<int> chosen = choose(taste, random);
  System system;
  for (const int own : chosen) system.strips.push_back(candidates_[own].strip);
  if (!connect(system, taste, random)) return std::nullopt;
  shorten(system, chosen, taste, random);
  if (index >= kPlain && random.chance(0.3)) {
    if (const auto spur = spur_to_entrance(programme_, system)) system.strips.push_back(*spur);
  }
  const double in_corridor = index < kPlain ? 1 - index % 2 : random.between(0, 1.5);
  for (const RoomId hall : programme_.loose_halls) {
    if (random.chance(in_corridor)) system.halls.push_back(hall);
  }
  if (!tidy(programme_, system)) return std::nullopt;
  fit_width(programme_, system, index < kPlain ? 0.95 : random.between(0.87, 0.97));
  return tidy(programme_, system) ? std::optional(system) : std::nullopt;
}

std::optional<Strip> link_between(const Programme& programme, const Strip& from, double t, const Strip& to) {
  Strip link = strip_through(from.at(t), from.normal(), from.width);
  const double start = link.ends[0];
  const auto there = crossing_of(link, to);
  if (!there || t < from.ends[0] || t > from.ends[1]) return std::nullopt;
  const int end = *there > start ? 1 : 0;
  link.ends[end] = *there;
  const bool fits = free_run(programme, link, start, end) >= link.length();
  return fits && junction_of(link, to) ? std::optional(link) : std::nullopt;
}

std::optional<Strip> spur_to_entrance(const Programme& programme, const System& system) {
  const auto doorway = std::ranges::find(programme.tagged_walls, kDoorway, &std::pair<Segment, unsigned>::second);
  if (doorway == programme.tagged_walls.end()) return std::nullopt;
  const Line way = programme.local(doorway->first);
  std::vector<Vec> directions;
  for (const Strip& strip : system.strips) directions.push_back(strip.direction);
  Vec inward = squared(way.direction().left(), directions);
  inward = inward * (inward.dot(way.direction().left()) > 0 ? 1 : -1);
  Strip spur = strip_through(way.middle(), inward, system.strips.front().width);
  spur.ends[1] += free_run(programme.walls, way.middle() + inward * 0.1, inward);
  bool meets = false;
  for (const Strip& other : system.strips) {
    const auto t = junction_of(spur, other, other.width);
    meets = meets || t;
    spur.ends[1] = t.value_or(spur.ends[1]);
  }
  return meets ? std::optional(spur) : std::nullopt;
}

void fit_width(const Programme& programme, System& system, double filled) {
  double wished = 0;
  double most = 0;
  double halls = 0;
  for (RoomId room = 0; room < programme.rooms(); ++room) {
    const Goal& goal = programme.goals[room];
    if (std::ranges::count(system.halls, room) > 0) {
      halls += goal.gross;
    } else if (!goal.spec->locked) {
      wished += goal.gross;
      most += goal.most;
    }
  }
  double length = 0;
  for (const Strip& strip : system.strips) length += strip.length();
  const double left = area_of(programme.floor).m2 - std::max(wished, filled * most);
  const double needed = std::min(std::max(halls, left) / length, 2 * programme.typical_depth);
  const double width = std::max(programme.width, std::ceil(needed * 10) / 10);
  for (Strip& strip : system.strips) {
    // One that runs along a wall stays on it.
    const Vec middle = strip.axis().middle();
    for (const double side : {-1, 1}) {
      const double gap = free_run(programme.walls, middle, strip.normal() * side) - width / 2;
      if (gap < 0) strip.offset += side * gap;
    }
    strip.width = width;
  }
}

}  // namespace parti::corridor

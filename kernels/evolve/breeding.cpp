#include "kernels/evolve/breeding.hpp"

#include "kernels/evolve/assembly.hpp"
#include "model/brief/shaped_rooms.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti::evolving {
namespace {

/// The share of children that are made afresh, which keeps a population varied, and of the others that are mutations.
constexpr double kImmigrationRate = 0.05;
constexpr double kMutationRate = 0.75;

/// The best of four, which leaves a weak individual some chance.
const Individual& tournament(const Generation& generation, Random& random) {
  const std::size_t count = generation.individuals.size();
  return generation
      .individuals[std::min({random.below(count), random.below(count), random.below(count), random.below(count)})];
}

bool touch(const Ring& a, const Ring& b) {
  return overlap(bounds(a), bounds(b), -kTolerance) && contact_of(a, b).longest >= kNarrowest;
}

/// Rooms that hang together in the parent, from `first` on, until there are `most`. They are taken from `left`.
SubLayout take_connected(const Instance& problem, const Individual& parent, RoomId first, std::size_t most,
                         std::vector<RoomId>& left, Random& random) {
  SubLayout part = {&parent, {}};
  const auto take = [&](RoomId room) {
    for (const RoomId each : problem.units[problem.unit_of[room]]) {
      if (std::erase(left, each) > 0) part.rooms.push_back(each);
    }
  };
  take(first);
  random.shuffle(left);
  for (std::size_t next = 0; next < part.rooms.size() && part.rooms.size() < most; ++next) {
    for (const RoomId other : std::vector(left)) {
      if (part.rooms.size() < most && touch(parent.layout.rooms[part.rooms[next]], parent.layout.rooms[other]))
        take(other);
    }
  }
  return part;
}

std::vector<RoomId> all_rooms(const Instance& problem) {
  std::vector<RoomId> rooms(problem.rooms());
  for (RoomId room = 0; room < problem.rooms(); ++room) rooms[room] = room;
  return rooms;
}

/// A room on the contour, the more likely the more it stands out. One from within would leave a hole that only it fits.
RoomId loose_room(const Instance& problem, const Individual& parent, Random& random) {
  const WallGraph graph(parent.plan->storeys.front());
  std::vector<Odds<RoomId>> odds;
  for (RoomId room = 0; room < problem.rooms(); ++room) {
    const double outer =
        total_length(graph.shared(room, kOutside)) / total_length(edges_of({parent.layout.rooms[room]}));
    odds.push_back({0.005 + outer * outer, room});
  }
  return random.pick_by_odds(odds);
}

/// A few neighbouring units are taken out of one parent, those in trouble most likely.
CandidateSet mutation(const Instance& problem, const Individual& parent, Random& random) {
  std::vector<RoomId> left = all_rooms(problem);
  const RoomId first = !parent.troubled.empty() && random.chance(0.8) ? random.pick(parent.troubled)
                                                                      : loose_room(problem, parent, random);
  const std::size_t count = std::min<std::size_t>(random.chance(0.5) ? 1 : 2 + random.below(3), left.size() - 1);
  const SubLayout loose = take_connected(problem, parent, first, count, left, random);
  CandidateSet set;
  while (!left.empty()) set.push_back(take_connected(problem, parent, left.front(), left.size(), left, random));
  std::ranges::stable_sort(set, std::greater(), [](const SubLayout& part) { return part.rooms.size(); });
  for (const RoomId room : loose.rooms) {
    const std::vector<RoomId>& unit = problem.units[problem.unit_of[room]];
    if (room == unit.front()) set.push_back({nullptr, unit});
  }
  return set;
}

CandidateSet recombination(const Instance& problem, const Generation& generation, Random& random) {
  std::vector<RoomId> left = all_rooms(problem);
  CandidateSet set;
  while (!left.empty()) {
    const auto most = static_cast<std::size_t>(std::ceil(problem.rooms() * random.between(0.3, 0.8)));
    const RoomId first = random.pick(left);
    set.push_back(take_connected(problem, tournament(generation, random), first, most, left, random));
  }
  return set;
}

/// Eq. 12, by the rooms of each: overflow and topology as they are within it, and the rest as in its parent.
double fitness_of(const Instance& problem, const CandidateSet& set, const ByMetric& weights) {
  double sum = 0;
  for (const SubLayout& part : set) {
    double wanted = 1;
    double met = 1;
    double calm = 0;
    for (const RoomId room : part.rooms) {
      calm += std::ranges::count(part.parent->troubled, room) == 0 ? 1 : 0;
      for (const RoomId other : part.rooms) {
        const double desire = other < room ? problem.desire(room, other) : 0;
        wanted += std::abs(desire);
        if (desire != 0 && touch(part.parent->layout.rooms[room], part.parent->layout.rooms[other]) == (desire > 0))
          met += std::abs(desire);
      }
    }
    const double count = count_of(part.rooms);
    sum += weights[Metric::overflow] * calm + weights[Metric::topology] * count * met / wanted;
    for (const Metric metric : {Metric::circulation, Metric::privacy, Metric::compactness})
      sum += weights[metric] * (count - 1) * part.parent->quality[metric];
  }
  return sum;
}

Assembly assembly_of(const Instance& problem, const SubLayout& part, Random& random) {
  Assembly assembly(problem);
  for (const RoomId room : part.rooms)
    assembly.add(room,
                 part.parent != nullptr ? part.parent->layout.rooms[room] : problem.deformed(room, 0, true, random));
  return assembly;
}

/// Square to one of the site's edges, and on the point that a room asks for, toward the entrance, or near the middle.
Axes first_pose(const Instance& problem, const Assembly& first, Random& random) {
  const RoomId room = first.rooms.front();
  const RoomSpec& spec = problem.building.rooms[room];
  const Vec x = random.pick(problem.directions);
  Vec target = problem.site ? centroid_of(problem.site->outer) : Vec{};
  if (problem.site) {
    const Rect box = bounds(problem.site->outer);
    for (int tries = 0; tries < 20 && (tries == 0 || !contains(*problem.site, rounded(target))); ++tries)
      target = to_vec(box.centre()) + Vec{random.between(-1, 1) * static_cast<double>(box.width()),
                                          random.between(-1, 1) * static_cast<double>(box.depth())} *
                                          (0.15 + 0.02 * tries);
  }
  if (problem.zone.entrance && spec.entry)
    target = target + (to_vec(problem.zone.entrance->value.middle()) - target) * random.between(0.3, 0.8);
  if (spec.at) target = to_vec(*spec.at);
  const Point origin =
      rounded((target - Axes{{}, x}.turned_back(centroid_of(first.rings[room]))) * (1.0 / kCentimetre));
  return {{origin.x * kCentimetre, origin.y * kCentimetre}, x};
}

}  // namespace

CandidateSet input_units(const Instance& problem, Random& random) {
  CandidateSet set;
  std::vector<Odds<int>> odds;
  for (const std::vector<RoomId>& unit : problem.units) {
    const RoomSpec& spec = problem.building.rooms[unit.front()];
    double weight = spec.at ? 1000 : (spec.entry ? 4 : 0.3);
    for (RoomId other = 0; other < problem.rooms(); ++other)
      weight += std::max(0.0, problem.desire(unit.front(), other));
    odds.push_back({weight * weight, count_of(set)});
    set.push_back({nullptr, unit});
  }
  std::swap(set.front(), set[random.pick_by_odds(odds)]);
  return set;
}

CandidateSet choose_parents(const Instance& problem, const Generation& generation, Random& random) {
  constexpr int kSets = 4;
  if (problem.units.size() == 1 || random.chance(kImmigrationRate)) return input_units(problem, random);
  if (random.chance(kMutationRate)) return mutation(problem, tournament(generation, random), random);
  CandidateSet best;
  double most = -HUGE_VAL;
  for (int i = 0; i < kSets; ++i) {
    CandidateSet set = recombination(problem, generation, random);
    const double fitness = fitness_of(problem, set, generation.population.weights);
    if (fitness > most) std::tie(best, most) = std::pair(std::move(set), fitness);
  }
  return best;
}

Layout realise(const Instance& problem, const CandidateSet& set, Random& random) {
  Assembly layout = assembly_of(problem, set.front(), random);
  const Axes pose =
      set.front().parent != nullptr ? set.front().parent->layout.pose : first_pose(problem, layout, random);
  layout.stand_at(pose);
  const double zeal = random.between(0.2, 1.2);
  std::vector<const SubLayout*> waiting;
  for (std::size_t i = 1; i < set.size(); ++i) waiting.push_back(&set[i]);
  while (!waiting.empty()) {
    // Next comes the part that the layout wants most.
    std::size_t next = 0;
    double most = -HUGE_VAL;
    for (std::size_t i = 0; i < waiting.size(); ++i) {
      double wanted = 1.5 * random.unit();
      for (const RoomId room : waiting[i]->rooms) {
        for (const RoomId other : layout.rooms) wanted += std::max(0.0, problem.desire(room, other));
      }
      if (wanted > most) std::tie(next, most) = std::pair(i, wanted);
    }
    attach(layout, assembly_of(problem, *waiting[next], random), zeal, random);
    waiting.erase(waiting.begin() + static_cast<std::ptrdiff_t>(next));
  }
  return finished(std::move(layout), pose);
}

}  // namespace parti::evolving

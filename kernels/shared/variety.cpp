#include "kernels/shared/variety.hpp"

#include <algorithm>
#include <map>

#include "model/base/random.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

/// Plans look the same if the rooms keep more than this share of their floor, on average.
constexpr double kSameFloor = 0.8;

}  // namespace

Arrangement::Arrangement(const Storey& storey) {
  const int across = std::max(24, static_cast<int>(6 * std::sqrt(storey.rooms.size())));
  const Rect all = bounds(storey.outline.outer);
  const Vec cell = (all.high - all.low) * (1.0 / across);
  samples_.assign(static_cast<std::size_t>(across) * across, kOutside);
  const WallGraph graph(storey);
  for (RoomId room = 0; room < count_of(storey.rooms); ++room) {
    const Polygon& polygon = storey.rooms[room].polygon;
    types_.push_back(storey.rooms[room].type);
    const Rect box = bounds(polygon.outer);
    const auto index = [across](double position) { return std::clamp(static_cast<int>(position), 0, across - 1); };
    for (int y = index((box.low - all.low).y / cell.y); y <= index((box.high - all.low).y / cell.y); ++y) {
      for (int x = index((box.low - all.low).x / cell.x); x <= index((box.high - all.low).x / cell.x); ++x) {
        if (contains(polygon, all.low + Vec{(x + 0.5) * cell.x, (y + 0.5) * cell.y})) samples_[y * across + x] = room;
      }
    }
    for (const Run& run : graph.runs(room)) {
      for (const Compass side : {Compass::north, Compass::east}) {
        if (run.neighbour >= 0 && faces(run.along, side)) contacts_.emplace(room, run.neighbour, side);
      }
    }
  }
}

bool Arrangement::resembles(const Arrangement& other) const {
  if (types_.size() != other.types_.size()) return false;
  if (contacts_ == other.contacts_) return true;
  std::map<std::pair<RoomId, RoomId>, int> common;
  std::vector<int> own_floor(types_.size());
  std::vector<int> their_floor(types_.size());
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    const RoomId own = samples_[i];
    const RoomId theirs = other.samples_[i];
    if (own == kOutside || theirs == kOutside) continue;
    ++own_floor[own];
    ++their_floor[theirs];
    if (types_[own] == other.types_[theirs]) ++common[{own, theirs}];
  }
  std::vector<std::pair<std::pair<RoomId, RoomId>, int>> pairs(common.begin(), common.end());
  std::ranges::stable_sort(pairs, std::greater(), [](const auto& pair) { return pair.second; });
  std::vector<bool> own_taken(types_.size());
  std::vector<bool> theirs_taken(types_.size());
  double same = 0;
  for (const auto& [rooms, count] : pairs) {
    if (own_taken[rooms.first] || theirs_taken[rooms.second]) continue;
    own_taken[rooms.first] = theirs_taken[rooms.second] = true;
    same += static_cast<double>(count) / std::min(own_floor[rooms.first], their_floor[rooms.second]);
  }
  return same > kSameFloor * count_of(types_);
}

std::uint64_t Arrangement::key() const {
  // Colour refinement: each round tells a room more of its surroundings, and sums forget the rooms' order.
  constexpr int kRounds = 4;
  std::vector<std::uint64_t> colours(types_.size());
  for (std::size_t room = 0; room < types_.size(); ++room) {
    for (const unsigned char c : types_[room]) colours[room] = Random(colours[room], c).next();
  }
  for (int round = 0; round < kRounds; ++round) {
    std::vector<std::uint64_t> next = colours;
    for (const auto& [room, other, side] : contacts_) {
      next[room] += Random(colours[other], 2 * static_cast<std::uint64_t>(side)).next();
      next[other] += Random(colours[room], 2 * static_cast<std::uint64_t>(side) + 1).next();
    }
    colours = std::move(next);
  }
  std::uint64_t sum = 0;
  for (const std::uint64_t colour : colours) sum += Random(colour).next();
  return sum;
}

std::uint64_t arrangement_key(const Plan& plan) {
  std::uint64_t key = 0;
  for (const Storey& storey : plan.storeys) key = Random(key, Arrangement(storey).key()).next();
  return key;
}

bool Sieve::add(std::uint64_t key) {
  constexpr int kProbes = 4;
  Random random(key);
  bool is_new = false;
  for (int probe = 0; probe < kProbes; ++probe) {
    const int bit = random.below(bits_.size());
    is_new = is_new || !bits_[bit];
    bits_[bit] = true;
  }
  return is_new;
}

void Shortlist::offer(Plan plan, double cost, std::vector<Diagnostic> warnings) {
  std::vector<Arrangement> storeys(plan.storeys.begin(), plan.storeys.end());
  const auto is_rival = [&storeys](const Entry& entry) {
    return std::ranges::equal(entry.storeys, storeys, &Arrangement::resembles);
  };
  if (std::ranges::any_of(entries_, [&](const Entry& entry) { return entry.cost <= cost && is_rival(entry); })) return;
  std::erase_if(entries_, [&](const Entry& entry) { return entry.cost > cost && is_rival(entry); });
  entries_.push_back({std::move(plan), std::move(storeys), cost, std::move(warnings)});
}

double Shortlist::least_cost() const {
  return entries_.empty() ? HUGE_VAL : std::ranges::min_element(entries_, {}, &Entry::cost)->cost;
}

std::vector<Plan> Shortlist::take_best(int count, const Reporter& report) {
  std::ranges::stable_sort(entries_, {}, &Entry::cost);
  std::vector<Plan> plans;
  std::set<std::string> said;
  for (int i = 0; i < std::min(count, size()); ++i) {
    plans.push_back(std::move(entries_[i].plan));
    for (const Diagnostic& found : entries_[i].warnings) {
      if (said.insert(to_text(found)).second) report(found);
    }
  }
  return plans;
}

}  // namespace parti

#include "kernels/analysis/statistics.hpp"

#include <numeric>

#include "model/geometry/axes.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

struct Statistic {
  Aspect aspect;
  std::string_view name;
  double bin;
  bool is_mean = false;
};

enum Index { kRooms, kRoomCounts, kDoors, kSteps, kDepth, kDegree, kLost, kPlace, kArea, kProportion, kFirstAlignment };
constexpr int kAlignments = 4;
constexpr auto kStatistics = std::to_array<Statistic>({
    {Aspect::topology, "rooms of a type", 1, true},
    {Aspect::topology, "their histogram", 1},
    {Aspect::topology, "doors between two types", 1, true},
    {Aspect::topology, "doors on the way between them", 1, true},
    {Aspect::topology, "doors on the way out", 1},
    {Aspect::topology, "doors of a room", 1},
    {Aspect::topology, "rooms out of reach", 1, true},
    {Aspect::shape, "place", 0.02},
    {Aspect::shape, "area", 0.25},
    {Aspect::shape, "proportion", 0.02},
    {Aspect::alignment, "centres", 0.05},
    {Aspect::alignment, "gaps", 0.05},
    {Aspect::alignment, "best-aligned centres", 0.05},
    {Aspect::alignment, "best-aligned sides", 0.05},
    {Aspect::alignment, "centres, with a door", 0.05},
    {Aspect::alignment, "gaps, with a door", 0.05},
    {Aspect::alignment, "best-aligned centres, with a door", 0.05},
    {Aspect::alignment, "best-aligned sides, with a door", 0.05},
});

using Histogram = std::map<long, double>;

double total_of(const Histogram& histogram) {
  return std::accumulate(histogram.begin(), histogram.end(), 0.0,
                         [](double sum, auto bin) { return sum + bin.second; });
}

/// In bins. An empty histogram counts as all zeros.
double distance_between(const Histogram& own, Histogram other, bool of_means) {
  if (other.empty()) other[0] = 1;
  const double theirs = total_of(other);
  const double ours = total_of(own);
  for (auto& [bin, count] : other) count /= -theirs;
  for (const auto& [bin, count] : own) other[bin] += count / ours;
  double moved = 0;
  double carried = 0;
  for (auto bin = other.begin(); std::next(bin) != other.end(); ++bin) {
    carried += bin->second;
    moved += (of_means ? carried : std::abs(carried)) * static_cast<double>(std::next(bin)->first - bin->first);
  }
  return std::abs(moved);
}

/// For each room, the doors on the way from this one, or -1.
std::vector<int> steps_from(const Dwelling& plan, int start) {
  std::vector<int> steps(plan.rooms.size(), -1);
  std::vector<int> reached = {start};
  steps[start] = 0;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const auto& [a, b] : plan.doors) {
      const int next = a == reached[i] ? b : (b == reached[i] ? a : start);
      if (steps[next] >= 0) continue;
      steps[next] = steps[reached[i]] + 1;
      reached.push_back(next);
    }
  }
  return steps;
}

std::string pair_of(const std::string& a, const std::string& b) { return std::min(a, b) + '\n' + std::max(a, b); }

constexpr int kSamples = 24;

/// The types of its rooms in order, and the place among those of the type at each point of a grid.
std::pair<std::vector<std::string>, std::vector<int>> print_of(const Dwelling& plan) {
  std::vector<std::string> types;
  types.reserve(plan.rooms.size());
  for (const Dwelling::Room& room : plan.rooms) types.push_back(room.type);
  std::ranges::sort(types);
  const Axes axes = axes_of(plan.outline);
  const Extent box = axes.extent(plan.outline.outer);
  std::vector<int> samples(kSamples * kSamples, -1);
  for (int i = 0; i < count_of(samples); ++i) {
    const auto [row, column] = std::div(i, kSamples);
    const Point p =
        axes.world(box.low + Vec{(column + 0.5) * box.size().x, (row + 0.5) * box.size().y} * (1.0 / kSamples));
    const auto room =
        std::ranges::find_if(plan.rooms, [p](const Dwelling::Room& own) { return contains(own.polygon, p); });
    if (room != plan.rooms.end()) samples[i] = static_cast<int>(std::ranges::find(types, room->type) - types.begin());
  }
  return {types, samples};
}

bool is_near_copy(const std::vector<int>& own, const std::vector<int>& other) {
  for (int symmetry = 0; symmetry < kSymmetries; ++symmetry) {
    int floor = 0;
    int same = 0;
    for (int i = 0; i < count_of(own); ++i) {
      const int x = symmetry % 2 == 0 ? i % kSamples : kSamples - 1 - i % kSamples;
      const int y = symmetry / 2 % 2 == 0 ? i / kSamples : kSamples - 1 - i / kSamples;
      const int theirs = other[symmetry < 4 ? y * kSamples + x : x * kSamples + y];
      floor += std::max(own[i], theirs) >= 0 ? 1 : 0;
      same += own[i] >= 0 && own[i] == theirs ? 1 : 0;
    }
    if (same >= 0.9 * floor) return true;
  }
  return false;
}

}  // namespace

LayoutStatistics::LayoutStatistics(std::span<const Dwelling> plans, const std::vector<std::string>& types)
    : statistics_(kStatistics.size()) {
  for (const Dwelling& plan : plans) {
    add_topology(plan, types);
    add_geometry(plan);
  }
}

void LayoutStatistics::add(int statistic, const std::string& key, double value) {
  ++statistics_[statistic][key][std::lround(value / kStatistics.at(statistic).bin)];
}

void LayoutStatistics::add_topology(const Dwelling& plan, const std::vector<std::string>& types) {
  const std::vector<int> depths = plan.entry ? steps_from(plan, *plan.entry) : std::vector<int>(plan.rooms.size(), -1);
  std::map<std::string, int> doors;
  std::map<std::string, int> lost;
  std::vector<int> degrees(plan.rooms.size());
  for (const auto& [a, b] : plan.doors) {
    ++doors[pair_of(plan.rooms[a].type, plan.rooms[b].type)];
    ++degrees[a];
    ++degrees[b];
  }
  for (int room = 0; room < count_of(plan.rooms); ++room) {
    const std::string& type = plan.rooms[room].type;
    add(kDegree, type, degrees[room]);
    if (depths[room] >= 0) add(kDepth, type, depths[room] + 1);
    if (depths[room] < 0) ++lost[type];
    const std::vector<int> steps = steps_from(plan, room);
    for (int other = 0; other < room; ++other) {
      if (steps[other] > 0) add(kSteps, pair_of(type, plan.rooms[other].type), steps[other]);
    }
  }
  for (const std::string& type : types) {
    const auto count = static_cast<double>(std::ranges::count(plan.rooms, type, &Dwelling::Room::type));
    add(kRooms, type, count);
    add(kRoomCounts, type, count);
    add(kLost, type, lost[type]);
    for (const std::string& other : types) {
      if (type <= other) add(kDoors, pair_of(type, other), doors[pair_of(type, other)]);
    }
  }
}

void LayoutStatistics::add_geometry(const Dwelling& plan) {
  const Axes axes = axes_of(plan.outline);
  const Extent whole = axes.extent(plan.outline.outer);
  std::vector<Extent> boxes;
  for (const Dwelling::Room& room : plan.rooms) {
    const Extent own = axes.extent(room.polygon.outer);
    const Vec place = own.centre() - whole.low;
    add(kPlace, room.type + " x", place.x / whole.size().x);
    add(kPlace, room.type + " y", place.y / whole.size().y);
    add(kArea, room.type, room.area.m2);
    add(kProportion, room.type, std::min(own.size().x, own.size().y) / std::max(own.size().x, own.size().y));
    boxes.push_back({own.low * (1.0 / kMetre), own.high * (1.0 / kMetre)});
  }
  const auto add_pair = [&](int first, const Extent& a, const Extent& b) {
    const auto sizes = [](Vec v) { return Vec{std::abs(v.x), std::abs(v.y)}; };
    const auto least = [&sizes](Vec v) { return std::min(sizes(v).x, sizes(v).y); };
    const Vec apart = sizes(a.centre() - b.centre());
    const Vec gap = apart - (a.size() + b.size()) * 0.5;
    add(first, "x", apart.x);
    add(first, "y", apart.y);
    add(first + 1, "", std::max(gap.x, gap.y));
    add(first + 2, "", least(apart));
    add(first + 3, "", std::min(least(a.low - b.low), least(a.high - b.high)));
  };
  for (std::size_t a = 0; a < boxes.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b) add_pair(kFirstAlignment, boxes[a], boxes[b]);
  }
  for (const auto& [a, b] : plan.doors) add_pair(kFirstAlignment + kAlignments, boxes[a], boxes[b]);
}

std::vector<LayoutStatistics::Distance> LayoutStatistics::distances_to(const LayoutStatistics& other) const {
  std::vector<Distance> distances;
  for (std::size_t i = 0; i < kStatistics.size(); ++i) {
    const Statistic& statistic = kStatistics.at(i);
    double sum = 0;
    double weights = 0;
    for (const auto& [key, histogram] : statistics_[i]) {
      const auto theirs = other.statistics_[i].find(key);
      const double apart =
          statistic.bin * distance_between(histogram,
                                           theirs != other.statistics_[i].end() ? theirs->second : Histogram{},
                                           statistic.is_mean);
      sum += total_of(histogram) * (statistic.is_mean ? apart * apart : apart);
      weights += total_of(histogram);
    }
    const double mean = weights > 0 ? sum / weights : 0;
    distances.push_back({statistic.aspect, std::string(statistic.name),
                         statistic.is_mean ? std::sqrt(mean * count_of(statistics_[i])) : mean});
  }
  return distances;
}

std::array<double, kSummaryNames.size()> summary_of(std::span<const Dwelling> plans) {
  std::array<double, kSummaryNames.size()> means{};
  for (const Dwelling& plan : plans) {
    double living = 0;
    double area = 0;
    double beside = 0;
    for (const Dwelling::Room& room : plan.rooms) {
      const auto is_beside = [&room](const Dwelling::Room& other) {
        return other.type == "living" && total_length(common_walls(room.polygon, other.polygon)) >= kNarrowest;
      };
      living += room.type == "living" ? 1 : 0;
      area += room.type == "living" ? room.area.m2 : 0;
      beside += room.type != "living" && std::ranges::any_of(plan.rooms, is_beside) ? 1 : 0;
    }
    const double rooms = count_of(plan.rooms);
    const std::array own = {rooms, beside, beside / std::max(1.0, rooms - living), living, area};
    for (std::size_t i = 0; i < own.size(); ++i) means.at(i) += own.at(i) / count_of(plans);
  }
  return means;
}

double share_of_near_copies(std::span<const Dwelling> plans, std::span<const Dwelling> originals) {
  std::multimap<std::vector<std::string>, std::vector<int>> known;
  for (const Dwelling& original : originals) known.insert(print_of(original));
  const auto is_copy = [&known](const Dwelling& plan) {
    const auto print = print_of(plan);
    const auto [first, end] = known.equal_range(print.first);
    return std::any_of(first, end, [&print](const auto& other) { return is_near_copy(print.second, other.second); });
  };
  return static_cast<double>(std::ranges::count_if(plans, is_copy)) / count_of(plans);
}

}  // namespace parti

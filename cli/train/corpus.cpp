#include "cli/train/corpus.hpp"

#include <fmt/core.h>

#include <iostream>
#include <set>

#include "formats/formats.hpp"
#include "kernels/learned/imagine/constraint_graph.hpp"
#include "kernels/search/search.hpp"
#include "kernels/shared/in_order.hpp"
#include "model/base/random.hpp"
#include "model/brief/validate.hpp"

namespace parti::train {
namespace {

/// In the search's terms, for each room.
constexpr double kWorstCost = 0.3;

/// The rooms and doors of a plan, now and then with a room less or more at the end of a way.
void add_rooms(Brief& brief, const Dwelling& model, Random& random) {
  for (const Dwelling::Room& room : model.rooms) {
    const RoomType& type = room_type(room.type);
    const double area = room.area.m2 * random.between(0.88, 1.12);
    brief.rooms.push_back({.name = room.name,
                           .type = room.type,
                           .area = Area{area},
                           .min_width = Length::from_metres(std::min(0.8 * type.width, 0.7 * std::sqrt(area))),
                           .window = type.daylight >= 1,
                           .entry = model.entry == count_of(brief.rooms)});
  }
  for (const auto& [a, b] : model.doors) {
    if (a != b) brief.relations.push_back({.from = a, .to = {b}});
  }
  merge_repeats(brief.relations);
  const RoomId room = random.below(brief.rooms.size());
  const auto has_it = [room](const Relation& door) { return door.from == room || door.to[0] == room; };
  if (brief.rooms[room].entry || room_type(brief.rooms[room].type).privacy < 0.5 ||
      std::ranges::count_if(brief.relations, has_it) != 1)
    return;
  if (random.chance(0.5)) {
    const Relation door = *std::ranges::find_if(brief.relations, has_it);
    brief.relations.push_back({.from = door.from + door.to[0] - room, .to = {count_of(brief.rooms)}});
    brief.rooms.push_back(brief.rooms[room]);
    brief.rooms.back().name += "'";
  } else if (std::ranges::count(brief.rooms, brief.rooms[room].type, &RoomSpec::type) > 1) {
    std::vector<bool> gone(brief.rooms.size());
    gone[room] = true;
    remove_rooms(brief, gone);
  }
}

std::optional<Dwelling> synthetic_plan(const std::vector<Dwelling>& real, Random& random) {
  Brief rooms;
  add_rooms(rooms, random.pick(real), random);
  double floor = 0;
  for (const RoomSpec& room : rooms.rooms) floor += room.area->m2;
  const Dwelling* host = &random.pick(real);
  for (int tries = 0; tries < 50 && std::abs(std::log(area_of(host->outline).m2 / floor)) > 0.35; ++tries)
    host = &random.pick(real);
  const double scale = std::sqrt(floor / area_of(host->outline).m2);
  const double aspect = std::exp(random.between(-0.15, 0.15));
  const Dwelling shell = varied(*host, random.below(kSymmetries), {scale * aspect, scale / aspect});
  Brief brief = shell_of(shell);
  brief.rooms = rooms.rooms;
  brief.relations = rooms.relations;
  try {
    validate(brief);
    const Plan plan =
        plans_of(search(compile(brief), {.seed = random.next(), .threads = 1, .patience = 0.002, .attempts = 2}))
            .front();
    if (plan.making.cost > kWorstCost * count_of(brief.rooms)) return std::nullopt;
    Dwelling made = dwelling_of(plan.storeys.front());
    made.facade = shell.facade;
    made.group = "synthetic";
    return made;
  } catch (const Failure&) {
    return std::nullopt;
  }
}

}  // namespace

Corpus read_corpus(const Words& paths, double validation) {
  std::map<std::string, std::vector<Dwelling>> buildings;
  std::size_t count = 0;
  for (const std::string& path : paths) {
    for (Dwelling& plan : load_whole_corpus(path)) {
      ++count;
      buildings[plan.group.empty() ? fmt::format("\n{}", count) : plan.group].push_back(std::move(plan));
    }
  }
  Words order;
  for (const auto& [name, plans] : buildings) order.push_back(name);
  Random(1).shuffle(order);
  Corpus corpus;
  for (const std::string& name : order) {
    std::vector<Dwelling>& plans = buildings[name];
    const bool fits =
        static_cast<double>(corpus.validation.size() + plans.size()) <= validation * static_cast<double>(count);
    std::ranges::move(plans, std::back_inserter(fits ? corpus.validation : corpus.training));
  }
  return corpus;
}

Weights description_of(const std::vector<Dwelling>& plans, std::string method) {
  constexpr double kNearlyAll = 0.95;
  constexpr double kRare = 0.03;
  std::map<std::string, int> having;
  std::vector<double> steps;
  Weights weights = {.method = std::move(method), .smallest = {HUGE_VAL}};
  for (const Dwelling& plan : plans) {
    std::set<std::string> own;
    for (const Dwelling::Room& room : plan.rooms) own.insert(room.type);
    for (const std::string& type : own) having[type] += type == kExterior || type.empty() ? 0 : 1;
    steps.push_back(step_to_fit(plan.outline, kLevels));
    weights.smallest = std::min(weights.smallest, area_of(plan.outline));
    weights.largest = std::max(weights.largest, area_of(plan.outline));
  }
  std::vector<std::pair<std::string, int>> types(having.begin(), having.end());
  std::ranges::stable_sort(types, std::greater(), &std::pair<std::string, int>::second);
  for (const auto& [type, count] : types) {
    if (count > kRare * count_of(plans) && weights.types.size() < kLearnedTypes) weights.types.push_back(type);
    if (count >= kNearlyAll * count_of(plans) && weights.essential.size() < kLearnedTypes)
      weights.essential.push_back(type);
  }
  if (weights.types.empty()) fail({}, "no type of room occurs often enough to be learned");
  std::ranges::sort(steps);
  constexpr Coord kGrid = 5 * kCentimetre;
  weights.unit = {kGrid *
                  static_cast<Coord>(std::ceil(steps[static_cast<std::size_t>(0.9 * count_of(steps))] / kGrid))};
  return weights;
}

std::string synthesise(const std::vector<Dwelling>& real, int count, std::uint64_t seed, int threads) {
  constexpr int kMostFailures = 500;
  std::string lines;
  int made = 0;
  int failures = 0;
  const auto work = [&](int index, const std::atomic<bool>& /*stopped*/) {
    Random random(seed, index);
    return synthetic_plan(real, random);
  };
  run_in_order(threads, work, [&](const std::optional<Dwelling>& plan) {
    failures = plan ? 0 : failures + 1;
    if (failures > kMostFailures) fail({}, "the search finds no plans for the rooms and outlines of this corpus");
    if (plan) lines += dwelling_as_json(*plan);
    if (plan && ++made % 1000 == 0) std::cerr << fmt::format("{} of {} plans\n", made, count);
    return made < count;
  });
  return lines;
}

}  // namespace parti::train

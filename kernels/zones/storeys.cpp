#include <fmt/core.h>

#include <algorithm>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/problem/target_areas.hpp"
#include "kernels/shared/collector.hpp"
#include "kernels/zones/zones.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

constexpr int kUsualAttempts = 8;
constexpr int kMostFruitless = 40;
/// With more rooms than this in a storey, the first plan is taken.
constexpr std::size_t kLargeStorey = 20;

/// The floor that all storeys have, where the shared rooms can stand. Nothing if any floor will do.
std::optional<Polygon> common_floor(const Zone& building) {
  std::optional<Polygons> common;
  for (const Zone& storey : building.storeys) {
    if (storey.floor) common = common ? intersect(*common, {*storey.floor}) : Polygons{*storey.floor};
  }
  if (!common || building.rooms.empty()) return std::nullopt;
  if (common->empty()) {
    throw Failure({{building.rooms[0].span,
                    fmt::format("`{}` is to stand in every storey, and their outlines have no floor in common",
                                building.rooms[0].name)}},
                  Status::impossible);
  }
  return largest(*common);
}

/// The storeys that have an outline, or else the one that needs the most floor, so that the others can take its
/// outline.
std::vector<int> leaders(const std::vector<Zone>& storeys) {
  std::vector<int> found;
  std::vector<double> areas;
  for (int i = 0; i < count_of(storeys); ++i) {
    if (storeys[i].floor) found.push_back(i);
    areas.push_back(0);
    for (const RoomSpec& room : storeys[i].rooms) areas.back() += likely_area(room).m2;
  }
  return found.empty() ? std::vector{static_cast<int>(std::ranges::max_element(areas) - areas.begin())} : found;
}

/// A miss that has a plan to show is better than one without, and the fewer faults it has the better.
Attempt<Miss> failed_attempt(Miss miss) {
  constexpr double kNothingToShow = 1e9;
  if (miss.failure.status != Status::not_found) throw std::move(miss.failure);
  const double cost = miss.nearest ? static_cast<double>(miss.nearest->making.faults.size()) : kNothingToShow;
  return {.failed = std::move(miss), .cost = cost};
}

/// One storey places the shared rooms, and the others are solved round them.
class Stack {
 public:
  Stack(const Zone& building, std::vector<Zone> storeys, const Solver& solver, SolveOptions options)
      : building_(building),
        storeys_(std::move(storeys)),
        solver_(solver),
        options_(std::move(options)),
        plan_{building.name, building.measure, building.walls, std::vector<Storey>(storeys_.size())} {}

  Attempt<Miss> run(int leader) {
    if (auto miss = solve_storey(leader)) return failed_attempt(std::move(*miss));
    for (int index = 0; index < count_of(storeys_); ++index) {
      if (index == leader) continue;
      follow(plan_.storeys[leader], storeys_[index]);
      if (auto miss = solve_storey(index)) return failed_attempt(std::move(*miss));
    }
    Length elevation;
    for (std::size_t index = 0; index < storeys_.size(); ++index) {
      plan_.storeys[index].name = storeys_[index].name;
      plan_.storeys[index].elevation = elevation;
      elevation.ticks += storeys_[index].height.value_or(Length{kStoreyHeight}).ticks;
    }
    if (!verify(building_, plan_).empty()) return failed_attempt(*missed_by(building_, plan_).miss);
    // Stairs that one cannot get onto are worse than any flaw of a room.
    lead_passages_to_stairs(building_, plan_);
    const double cost = plan_.making.cost += stair_detour(plan_).metres();
    return {.plan = std::move(plan_), .cost = cost, .warnings = std::move(warnings_)};
  }

 private:
  void follow(const Storey& lead, Zone& storey) const {
    if (!storey.floor) {
      storey.floor = tidied({lead.outline.outer});
      storey.floor_span = storey.span;
    }
    for (std::size_t room = 0; room < building_.rooms.size(); ++room)
      storey.rooms[room].locked = lead.rooms[*lead.find(building_.rooms[room].name)].polygon;
  }

  std::optional<Miss> solve_storey(int index) {
    const Note place = {storeys_[index].span, fmt::format("in the storey `{}`", storeys_[index].name)};
    SolveOptions own = options_;
    if (options_.near) own.near = std::make_shared<const Plan>(Plan{.storeys = {options_.near->storeys[index]}});
    own.report = [&](const Diagnostic& found) {
      if (!found.unrepeatable) warnings_.emplace_back(found).notes.push_back(place);
    };
    Result result;
    try {
      result = solve_zone(storeys_[index], solver_, own);
    } catch (const Failure& failure) {
      result.miss = Miss{failure};
    }
    if (result.miss) {
      result.miss->failure.diagnostics.front().notes.push_back(place);
      return result.miss;
    }
    plan_.storeys[index] = result.plans.front().storeys.front();
    plan_.making.add_part(result.plans.front().making);
    return std::nullopt;
  }

  const Zone& building_;
  std::vector<Zone> storeys_;
  const Solver& solver_;
  SolveOptions options_;
  Plan plan_;
  std::vector<Diagnostic> warnings_;
};

}  // namespace

Result stack_storeys(const Zone& building, const Solver& solver, const SolveOptions& options) {
  std::vector<Zone> storeys = building.storeys;
  const std::optional<Polygon> common = common_floor(building);
  for (Zone& storey : storeys) {
    for (std::size_t room = 0; room < building.rooms.size(); ++room) {
      storey.rooms[room].within = common;
      storey.rooms[room].max_notches = storey.rooms[room].max_notches.value_or(0);
    }
  }
  const std::vector<int> leading = leaders(storeys);
  const bool large = std::ranges::any_of(
      storeys, [](const Zone& storey) { return storey.has_regions() || storey.rooms.size() > kLargeStorey; });
  Collector<Miss> collector(options, {[large](const Shortlist&) { return large ? 1 : kUsualAttempts; },
                                      [](const Shortlist&) { return kMostFruitless; }});
  collector.run(options.threads, [&](int index, const std::atomic<bool>& /*stopped*/) {
    // A place for the stairs that does not suit another storey is soon given up for the next.
    const SolveOptions own = {.seed = options.seed * 1000 + index,
                              .threads = 1,
                              .patience = std::min(options.patience, 0.01 + 0.001 * index),
                              .near = options.near,
                              .weights = options.weights};
    return Stack(building, storeys, solver, collector.deadline().passed_on(own)).run(leading[index % leading.size()]);
  });
  return collector.found() > 0 ? collector.take_best() : Result{.miss = collector.nearest};
}

Result solve_zone(const Zone& zone, const Solver& solver, const SolveOptions& options) {
  if (!zone.storeys.empty()) return stack_storeys(zone, solver, options);
  return zone.has_regions() ? lay_out_regions(zone, solver, options) : solver(zone, options);
}

}  // namespace parti

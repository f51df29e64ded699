#include <fmt/core.h>

#include <algorithm>
#include <variant>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/problem/target_areas.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/shared/variety.hpp"
#include "kernels/zones/zones.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

constexpr int kUsualAttempts = 8;
constexpr int kMostFruitless = 40;

/// The floor that all storeys have, where the shared rooms can stand. Nothing if any floor will do.
std::optional<Polygon> common_floor(const Brief& brief, const std::vector<Brief>& storeys) {
  std::optional<Polygons> common;
  for (const Brief& storey : storeys) {
    if (const auto site = storey.site()) common = common ? intersect(*common, {*site}) : Polygons{*site};
  }
  if (!common || brief.rooms.empty()) return std::nullopt;
  if (common->empty()) {
    throw Failure({{brief.rooms[0].span,
                    fmt::format("`{}` is to stand in every storey, and their outlines have no floor in common",
                                brief.rooms[0].name)}},
                  Status::impossible);
  }
  return largest(*common);
}

/// A storey that has an outline, or else the one that needs the most floor, so that the others can take its outline.
std::vector<int> leaders(const std::vector<Brief>& storeys) {
  std::vector<int> found;
  std::vector<double> areas;
  for (int i = 0; i < count_of(storeys); ++i) {
    if (storeys[i].outline) found.push_back(i);
    areas.push_back(0);
    for (const RoomSpec& room : storeys[i].rooms) areas.back() += likely_area(room).m2;
  }
  return found.empty() ? std::vector{static_cast<int>(std::ranges::max_element(areas) - areas.begin())} : found;
}

/// One storey places the shared rooms, and the others are solved round them.
Plan stack(const Brief& brief, std::vector<Brief> storeys, int leader, const Kernel& kernel, SolveOptions options) {
  Plan plan = {brief.name, brief.measure, brief.walls, std::vector<Storey>(storeys.size())};
  const std::shared_ptr<const Plan> near = options.near;
  const auto solve_one = [&](int index) {
    if (near) options.near = std::make_shared<const Plan>(Plan{.storeys = {near->storeys[index]}});
    try {
      const Plan one = solve_nested(storeys[index], kernel, options).front();
      plan.storeys[index] = one.storeys.front();
      plan.making.method = one.making.method;
      plan.making.cost += one.making.cost;
      if (one.making.objective) plan.making.objective = plan.making.objective.value_or(0) + *one.making.objective;
    } catch (Failure& failure) {
      failure.diagnostics.front().notes.push_back(
          {storeys[index].span, fmt::format("in the storey `{}`", storeys[index].name)});
      throw;
    }
  };
  solve_one(leader);
  const Storey& lead = plan.storeys[leader];
  for (int index = 0; index < count_of(storeys); ++index) {
    if (index == leader) continue;
    if (!storeys[index].outline) storeys[index].outline = {lead.outline.outer, storeys[index].span};
    for (std::size_t room = 0; room < brief.rooms.size(); ++room)
      storeys[index].rooms[room].locked = lead.rooms[*lead.find(brief.rooms[room].name)].polygon;
    solve_one(index);
  }
  Length elevation;
  for (std::size_t index = 0; index < storeys.size(); ++index) {
    plan.storeys[index].name = storeys[index].name;
    plan.storeys[index].elevation = elevation;
    elevation.ticks += storeys[index].height.value_or(Length{kStoreyHeight}).ticks;
  }
  if (!verify(brief, plan).empty()) fail_with_faults(brief, plan);
  // Stairs that one cannot get onto are worse than any flaw of a room.
  lead_passages_to_stairs(brief, plan);
  plan.making.cost += stair_detour(plan).metres();
  return plan;
}

}  // namespace

std::vector<Plan> solve_storeys(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  const Deadline deadline(options);
  std::vector<Brief> storeys = storey_briefs(brief);
  const std::optional<Polygon> common = common_floor(brief, storeys);
  for (Brief& storey : storeys) {
    for (std::size_t room = 0; room < brief.rooms.size(); ++room) {
      storey.rooms[room].within = common;
      storey.rooms[room].max_notches = storey.rooms[room].max_notches.value_or(0);
    }
  }
  const std::vector<int> leading = leaders(storeys);
  const auto work = [&](int index, const std::atomic<bool>& /*stopped*/) -> std::variant<Plan, NoPlan, Failure> {
    // A place for the stairs that does not suit another storey is soon given up for the next.
    const SolveOptions own = {.seed = options.seed * 1000 + index,
                              .threads = 1,
                              .patience = std::min(options.patience, 0.01 + 0.001 * index),
                              .near = options.near,
                              .weights = options.weights};
    try {
      return stack(brief, storeys, leading[index % leading.size()], kernel, deadline.passed_on(own));
    } catch (const NoPlan& miss) {
      return miss;
    } catch (const Failure& failure) {
      return failure;
    }
  };
  const bool large = std::ranges::any_of(
      storeys, [](const Brief& storey) { return storey.has_regions() || storey.rooms.size() > 20; });
  Shortlist shortlist;
  std::optional<NoPlan> miss;
  std::optional<Failure> failure;
  int attempts = 0;
  int fruitless = 0;
  run_in_order(options.threads, work, [&](std::variant<Plan, NoPlan, Failure> outcome) {
    const int before = shortlist.size();
    if (auto* plan = std::get_if<Plan>(&outcome)) {
      const double cost = plan->making.cost;
      shortlist.offer(std::move(*plan), cost);
    } else if (const auto* own = std::get_if<NoPlan>(&outcome)) {
      if (!miss || own->nearest->making.faults.size() < miss->nearest->making.faults.size()) miss = *own;
    } else {
      failure = std::get<Failure>(outcome);
      if (failure->status != Status::not_found) throw Failure(*failure);
    }
    fruitless = shortlist.size() > before ? 0 : fruitless + 1;
    const bool enough = ++attempts >= (large ? 1 : kUsualAttempts) && shortlist.size() >= options.count;
    return !enough && !deadline.passed() && fruitless < kMostFruitless;
  });
  if (shortlist.size() == 0 && miss) throw NoPlan(*miss);
  if (shortlist.size() == 0) throw Failure(*failure);
  if (deadline.passed()) warn_cut_short(options);
  warn_if_fewer(shortlist.size(), options);
  return shortlist.take_best(options.count);
}

}  // namespace parti

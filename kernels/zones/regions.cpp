#include <fmt/core.h>

#include <algorithm>

#include "kernels/problem/result.hpp"
#include "kernels/problem/target_areas.hpp"
#include "kernels/shared/variety.hpp"
#include "kernels/zones/zones.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

constexpr int kMostRounds = 12;
/// A region whose contents did not fit grows by this factor.
constexpr double kGrowth = 1.12;

/// The regions as plain rooms, each with its share of the aisles round it.
Brief outline_brief(const Brief& brief) {
  Brief coarse = brief;
  coarse.aisles.reset();
  const bool enters_an_aisle = brief.aisles && !brief.has_entry_room();
  if (enters_an_aisle) coarse.entrance.reset();
  for (RoomSpec& room : coarse.rooms) {
    const std::shared_ptr<const Brief> contents = room.contains;
    const bool kept = !contents && (room.type == "hall" || room.entry || room.shared || room.locked);
    if (contents || (brief.aisles && !kept)) room.area = likely_area(room);
    room.contains = nullptr;
    if (contents) {
      for (const RoomSpec& inner : contents->rooms) {
        room.window = room.window || inner.window;
        room.boundary = room.boundary || inner.boundary;
        room.faces.insert(room.faces.end(), inner.faces.begin(), inner.faces.end());
        if (inner.min_width) room.min_width = std::max(room.min_width.value_or(Length{}), *inner.min_width);
      }
      room.type = "region";
    }
    if (!brief.aisles || kept) continue;
    // Half an aisle runs along about three sides.
    const double aisle = brief.aisles->metres();
    const double more = 1.5 * aisle * std::sqrt(room.area->m2) + aisle * aisle / 2;
    room.type = "region";
    room.area->m2 += more;
    if (room.area_range) room.area_range->low.m2 += 1.15 * more;
    if (room.area_range && room.area_range->high)
      room.area_range->high->m2 = std::max(room.area_range->low.m2, room.area_range->high->m2 + 0.7 * more);
    room.min_width =
        Length{room.min_width.value_or(Length{kMetre}).ticks + brief.aisles->ticks + brief.walls.outer.ticks};
    for (auto* range : {&room.width_range, &room.depth_range}) {
      if (!*range) continue;
      (*range)->low.ticks += brief.aisles->ticks / 2;
      if ((*range)->high) (*range)->high->ticks += brief.aisles->ticks;
    }
  }
  return coarse;
}

void reshape(RoomSpec& region, const Room& tried) {
  const Rect box = bounds(tried.polygon.outer);
  region.area = Area{std::max(region.area.value_or(Area{}).m2, tried.clear_area.m2) * kGrowth};
  // A region that was narrow or crooked is also asked to be broader and plainer.
  const double broad = std::min(to_metres(static_cast<double>(std::min(box.width(), box.depth()))),
                                0.6 * std::sqrt(tried.clear_area.m2));
  region.min_width = std::max(region.min_width.value_or(Length{}), Length::from_metres(broad));
  if (tried.polygon.outer.size() > 4) region.max_notches = 0;
}

}  // namespace

std::vector<Plan> solve_regions(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  const Deadline deadline(options);
  Brief coarse = outline_brief(brief);
  std::vector<Plan> plans;
  std::vector<Arrangement> arrangements;
  std::optional<Failure> failure;
  for (int round = 0, fruitless = 0;
       count_of(plans) < options.count && fruitless < kMostRounds && !(round > 0 && deadline.passed());
       ++round, ++fruitless) {
    SolveOptions own = deadline.passed_on(options);
    own.count = 1;
    own.report = [&options](const Diagnostic& found) {
      if (!found.unrepeatable) options.report(found);
    };
    own.seed = options.seed + round;
    std::optional<Plan> outer;
    try {
      outer = kernel(coarse, own).front();
      const Storey& storey = outer->storeys.front();
      const Arrangement arrangement(storey);
      if (std::ranges::any_of(arrangements, [&](const Arrangement& other) { return other.resembles(arrangement); }))
        continue;
      std::optional<Polygons> polygons = Polygons{};
      for (const Room& room : storey.rooms) polygons->push_back(room.polygon);
      if (brief.aisles) polygons = cut_aisles(brief, storey);
      if (!polygons) continue;

      Brief whole = brief;
      if (!whole.outline) whole.outline = {storey.outline.outer, brief.span};
      add_aisles(whole, count_of(*polygons) - count_of(brief.rooms));
      own.patience = std::min(options.patience, 0.015 * (1 + fruitless));
      Plan plan = fill_regions(whole, std::move(*polygons), kernel, own);
      if (!verify(brief, plan).empty()) fail_with_faults(brief, plan);
      plan.making.cost += outer->making.cost;
      plans.push_back(std::move(plan));
      arrangements.push_back(arrangement);
      fruitless = -1;
    } catch (const RegionFailure& misfit) {
      failure = misfit;
      reshape(coarse.rooms[misfit.region], outer->storeys.front().rooms[misfit.region]);
    } catch (const Failure& other) {
      if (!outer && round == 0) throw;
      if (!outer) break;
      failure = other;
    }
  }
  if (plans.empty())
    throw failure.value_or(
        Failure({{brief.span, "no plan was found: the aisles leave nothing of a room", "make them narrower"}},
                Status::not_found));
  if (deadline.passed()) warn_cut_short(options);
  warn_if_fewer(count_of(plans), options);
  std::ranges::stable_sort(plans, {}, [](const Plan& plan) { return plan.making.cost; });
  return plans;
}

std::vector<Plan> solve_nested(const Brief& brief, const Kernel& kernel, const SolveOptions& options) {
  if (!brief.storeys.empty()) return solve_storeys(brief, kernel, options);
  return brief.has_regions() ? solve_regions(brief, kernel, options) : kernel(brief, options);
}

}  // namespace parti

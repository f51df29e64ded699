#include "kernels/solve.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernels/dual/dual.hpp"
#include "kernels/evolve/evolve.hpp"
#include "kernels/finish/openings/openings.hpp"
#include "kernels/learned/imagine/imagine.hpp"
#include "kernels/learned/walls/walls.hpp"
#include "kernels/miqp/miqp.hpp"
#include "kernels/problem/explain.hpp"
#include "kernels/problem/target_areas.hpp"
#include "kernels/search/search.hpp"
#include "kernels/zones/zones.hpp"
#include "model/base/limits.hpp"
#include "model/brief/shaped_rooms.hpp"
#include "model/graph/plane_graph.hpp"

namespace parti {
namespace {

struct Method {
  std::string_view name;
  std::vector<Plan> (*run)(const Brief&, const SolveOptions&);
};

constexpr auto kMethods = std::to_array<Method>({
    {"search", search},
    {"miqp", miqp},
    {"dual", dual},
    {"evolve", evolve},
    {"walls", grow_walls},
    {"imagine", [](const Brief& brief, const SolveOptions& options) { return imagine(brief, {}, options); }},
});

bool suits_dual(const Brief& brief, const SolveOptions& options) {
  return !options.near &&
         (count_of(brief.rooms) > limits::kSearchRooms || (brief.exact && is_ptp(ContactGraph(brief))));
}

/// The dual meets an exact PTP graph by construction, where the search would have to find it, and takes any number of
/// rooms. Otherwise, and where rectangles will not do, the search suits.
std::vector<Plan> whichever_suits(const Brief& brief, const SolveOptions& options) {
  if (!suits_dual(brief, options)) return search(brief, options);
  if (count_of(brief.rooms) > limits::kSearchRooms) return dual(brief, options);
  const Deadline deadline(options);
  try {
    return dual(brief, options);
  } catch (const Failure&) {
    return search(brief, deadline.passed_on(options));
  }
}

/// Rooms fill the outline whatever they wish for, which hides a slip in a unit.
void warn_of_hopeless_wishes(const Brief& brief, const Reporter& report) {
  constexpr double kFarOff = 2;
  if (!brief.storeys.empty() || brief.has_regions()) return;
  const std::vector<TargetArea> targets = target_areas(brief);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const RoomSpec& room = brief.rooms[i];
    if (!room.area ||
        std::max(targets[i].measured.m2 / room.area->m2, room.area->m2 / targets[i].measured.m2) < kFarOff)
      continue;
    report(warning(room.span, fmt::format("`{}` wishes for {}, and the outline and the limits leave it about {}",
                                          room.name, to_text(*room.area), to_text(targets[i].measured))));
    return;
  }
}

}  // namespace

Words method_names() { return names_in(kMethods); }

std::vector<Plan> solve_by(const Brief& given, const Kernel& kernel, const SolveOptions& options) {
  if (has_shapes(given))
    fail(given.span, "only the evolve method gives a room its `shape`",
         options.near ? "and that cannot stay near a plan" : "");
  const std::optional<Brief> ranged = has_flex(given) ? std::optional(with_flex_as_ranges(given)) : std::nullopt;
  const Brief& brief = ranged ? *ranged : given;
  const Activity activity(brief.name.empty() ? "solving" : "solving " + brief.name);
  refuse_if_impossible(brief);
  warn_of_hopeless_wishes(brief, options.report);
  try {
    std::vector<Plan> plans = solve_nested(brief, kernel, options);
    const auto kept = options.keeps_brief ? std::make_shared<const Brief>(brief) : nullptr;
    for (Plan& plan : plans) {
      // A learned method leaves the brief that has the rooms which it invented.
      if (!brief.rooms.empty() || !brief.storeys.empty()) plan.making.brief = kept;
      if (brief.storeys.empty() && !brief.rooms.empty()) lead_passages_to_stairs(brief, plan);
      if (options.near) keep_pinned_openings(brief, *options.near, plan, options.report);
    }
    return plans;
  } catch (NoPlan& failure) {
    const Activity explaining("looking for what to drop");
    if (!interruption::is_requested()) name_what_to_drop(failure, options);
    if (!std::ranges::all_of(brief.structure.bearing, &BearingWall::doors))
      failure.diagnostics.front().hint += "; or let doors through a load-bearing wall, with `{ doors }`";
    throw;
  }
}

std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options) {
  // On a site, the rooms need not fill the outline, which all that `solve_by` proves takes for granted.
  if (!options.near && method.value_or(has_shapes(brief) ? "evolve" : "") == "evolve") return evolve(brief, options);
  if (!method) return solve_by(brief, whichever_suits, options);
  const Method* chosen = find_named(kMethods, *method);
  if (chosen == nullptr)
    fail({}, fmt::format("there is no method `{}`", *method), suggest(*method, method_names(), "the methods are"));
  if (options.near && *method != "search")
    fail({}, fmt::format("the {} method cannot stay near a plan", *method), "the search can");
  return solve_by(brief, chosen->run, options);
}

bool list_duals(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options,
                const EachPlan& each) {
  if (!brief.storeys.empty() || brief.has_regions() || has_shapes(brief) || options.near ||
      !(method ? *method == "dual" : suits_dual(brief, options)))
    return false;
  bool has_begun = false;
  const auto kernel = [&](const Brief& own, const SolveOptions& own_options) {
    return dual(own, own_options, kNoCornerRooms, [&](Plan plan) {
      has_begun = true;
      lead_passages_to_stairs(own, plan);
      each(std::move(plan));
    });
  };
  try {
    for (Plan& plan : solve_by(brief, kernel, options)) each(std::move(plan));
  } catch (const Failure&) {
    if (method || has_begun || count_of(brief.rooms) > limits::kSearchRooms) throw;
    return false;
  }
  return true;
}

Plan nearest_plan(const Brief& brief, SolveOptions options) {
  options.count = 1;
  options.patience = 0.1;
  try {
    return (has_shapes(brief) ? evolve(brief, options) : solve_nested(with_flex_as_ranges(brief), search, options))
        .front();
  } catch (const NoPlan& failure) {
    return *failure.nearest;
  }
}

Brief prepared_for_near(Brief brief, const Plan& near, const Words& locked) {
  if (brief.has_regions() || std::ranges::any_of(brief.storeys, &Brief::has_regions))
    fail({}, "a brief with regions or aisles cannot stay near a plan");
  if (near.storeys.size() != std::max<std::size_t>(1, brief.storeys.size()))
    fail({}, "the plan to stay near must have as many storeys as the brief");
  Words unknown = locked;
  Words names;
  for (std::size_t i = 0; i < near.storeys.size(); ++i) {
    const Storey& storey = near.storeys[i];
    Brief& own = brief.storeys.empty() ? brief : brief.storeys[i];
    if (storey.site && brief.outline && area_of(*brief.site()).m2 > 1.01 * area_of(storey.outline).m2)
      fail({}, "the plan stands on a site, which rooms that stay near it would have to fill",
           "start from `brief_of(plan)`");
    if (!own.outline && !brief.outline) {
      own.outline = {storey.outline.outer, brief.span};
      for (const Ring& hole : storey.outline.holes) own.holes.push_back({hole, brief.span});
    }
    for (std::size_t room = 0; room < own.rooms.size(); ++room) {
      RoomSpec& spec = room < brief.rooms.size() ? brief.rooms[room] : own.rooms[room];
      const Room* old = find_named(storey.rooms, spec.name);
      if (old == nullptr) continue;
      names.push_back(spec.name);
      if (std::ranges::count(locked, spec.name) > 0) spec.locked = old->polygon;
      std::erase(unknown, spec.name);
    }
  }
  if (!unknown.empty())
    fail({}, fmt::format("there is no room `{}` to lock in both the brief and the plan", unknown[0]),
         suggest(unknown[0], names, "they share"));
  if (names.empty())
    fail({}, "the plan to stay near has none of the brief's rooms",
         brief.rooms.empty() && brief.storeys.empty() ? "this brief lists none; `brief_of(plan)` has them"
                                                      : "rooms are matched by name");
  return brief;
}

}  // namespace parti

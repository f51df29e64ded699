#include "kernels/solve.hpp"

#include <fmt/core.h>

#include "kernels/dual/dual.hpp"
#include "kernels/miqp/miqp.hpp"
#include "kernels/nesting/nesting.hpp"
#include "kernels/search/search.hpp"
#include "kernels/target_areas.hpp"
#include "model/limits.hpp"
#include "model/plane_graph.hpp"

namespace parti {
namespace {

struct Method {
  std::string_view name;
  std::vector<Plan> (*run)(const Brief&, const SolveOptions&);
};

constexpr std::array<Method, 3> kMethods = {{{"search", search}, {"miqp", miqp}, {"dual", dual}}};

/// The dual meets an exact PTP graph by construction, where the search would have to find it, and takes any number of
/// rooms. Otherwise, and where rectangles will not do, the search suits.
std::vector<Plan> whichever_suits(const Brief& brief, const SolveOptions& options) {
  if (count_of(brief.rooms) > limits::kSearchRooms) return dual(brief, options);
  if (!brief.exact || !is_ptp(ContactGraph(brief))) return search(brief, options);
  const Deadline deadline(options.time_limit);
  try {
    return dual(brief, options);
  } catch (const Failure&) {
    SolveOptions rest = options;
    rest.time_limit = deadline.seconds_left();
    return search(brief, rest);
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

std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options) {
  warn_of_hopeless_wishes(brief, options.report);
  if (!method) return solve_nested(brief, whichever_suits, options);
  const Method* chosen = find_named(kMethods, *method);
  if (chosen == nullptr)
    fail({}, fmt::format("there is no method `{}`", *method), suggest(*method, method_names(), "the methods are"));
  return solve_nested(brief, chosen->run, options);
}

}  // namespace parti

#include "kernels/problem/result.hpp"

#include <fmt/core.h>

#include "model/base/limits.hpp"
#include "model/base/words.hpp"
#include "model/verify/verify.hpp"

namespace parti {

void require_rooms(const Brief& brief) {
  if (brief.rooms.empty())
    fail(brief.span, "the brief has no rooms",
         "a plan needs at least one; the methods `walls` and `imagine` invent them");
}

void fail_with_faults(const Brief& brief, const Plan& nearest, std::optional<double> time_limit, std::string hint) {
  constexpr std::size_t kMostFaults = 20;
  std::string limit = time_limit ? fmt::format(" within the time limit of {} s", decimal(*time_limit, 6)) : "";
  if (interruption::is_requested()) limit = " before Ctrl-C";
  Diagnostic diagnostic = {brief.span, fmt::format("no plan was found{}; the best attempt still broke this:", limit),
                           std::move(hint)};
  const std::vector<Fault> faults = verify(brief, nearest);
  for (std::size_t i = 0; i < std::min(faults.size(), kMostFaults); ++i)
    diagnostic.notes.push_back({faults[i].span, faults[i].message});
  if (faults.size() > kMostFaults)
    diagnostic.notes.push_back({{}, fmt::format("and {} more", faults.size() - kMostFaults)});
  Plan miss = nearest;
  for (std::size_t i = 0; i < std::min(faults.size(), kMostFaults); ++i) {
    Mark& mark = miss.making.faults.emplace_back(Mark{faults[i].message, {}});
    for (const Room& room : miss.storeys.front().rooms) {
      if (faults[i].names(room.name)) mark.rooms.push_back(room.name);
    }
  }
  throw NoPlan(std::move(diagnostic), brief, std::move(miss));
}

void require_searchable_outline(const Brief& brief) {
  if (const Rect box = bounds(brief.site().value_or(Polygon{}).outer);
      std::max(box.width(), box.depth()) > limits::kSearchExtent) {
    fail(brief.outline->span,
         fmt::format("the outline is past the search's limit of {} across", to_text(Length{limits::kSearchExtent})),
         "were its coordinates meant as millimetres?");
  }
}

void warn_if_fewer(int found, const SolveOptions& options) {
  if (found < options.count && !options.takes_fewer) {
    options.report(warning(
        {}, fmt::format("the search found only {} of the {} asked for", counted(found, "arrangement"), options.count)));
  }
}

void warn_cut_short(const SolveOptions& options) {
  Diagnostic diagnostic =
      warning({}, interruption::is_requested()
                      ? "Ctrl-C cut the search short, and this is the best that it had found"
                      : fmt::format("the time limit of {} s cut the search short, so another run may give other plans",
                                    decimal(options.time_limit.value_or(0), 6)));
  diagnostic.unrepeatable = true;
  options.report(diagnostic);
}

}  // namespace parti

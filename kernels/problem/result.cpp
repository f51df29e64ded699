#include "kernels/problem/result.hpp"

#include <fmt/core.h>

#include "model/base/words.hpp"
#include "model/verify/verify.hpp"

namespace parti {

std::vector<Plan> plans_of(Result result) {
  if (result.miss) throw NoPlan(std::move(*result.miss));
  return std::move(result.plans);
}

Result nothing_found(Diagnostic why) { return {.miss = Miss{Failure({std::move(why)}, Status::not_found)}}; }

Result missed_by(const Zone& zone, const Plan& nearest, const SolveOptions* cut_short, std::string hint) {
  constexpr std::size_t kMostFaults = 20;
  std::string limit;
  if (cut_short != nullptr && cut_short->monitor->stop_is_requested()) {
    limit = " before Ctrl-C";
  } else if (cut_short != nullptr && cut_short->time_limit) {
    limit = fmt::format(" within the time limit of {} s", decimal(*cut_short->time_limit, 6));
  }
  Diagnostic diagnostic = {zone.span, fmt::format("no plan was found{}; the best attempt still broke this:", limit),
                           std::move(hint)};
  const std::vector<Fault> faults = verify(zone, nearest);
  Plan marked = nearest;
  for (std::size_t i = 0; i < std::min(faults.size(), kMostFaults); ++i) {
    diagnostic.notes.push_back({faults[i].span, faults[i].message});
    marked.making.faults.push_back({faults[i].message, faults[i].rooms});
  }
  if (faults.size() > kMostFaults)
    diagnostic.notes.push_back({{}, fmt::format("and {} more", faults.size() - kMostFaults)});
  Result result = nothing_found(std::move(diagnostic));
  result.miss->zone = std::make_shared<const Zone>(zone);
  result.miss->nearest = std::make_shared<const Plan>(std::move(marked));
  return result;
}

Result verified(const Zone& zone, Plan plan, const SolveOptions* cut_short) {
  if (!verify(zone, plan).empty()) return missed_by(zone, plan, cut_short);
  Result result;
  result.plans.push_back(std::move(plan));
  return result;
}

void warn_if_fewer(int found, const SolveOptions& options) {
  if (found < options.count && !options.takes_fewer) {
    options.report(warning(
        {}, fmt::format("the search found only {} of the {} asked for", counted(found, "arrangement"), options.count)));
  }
}

void warn_cut_short(const SolveOptions& options) {
  Diagnostic diagnostic =
      warning({}, options.monitor->stop_is_requested()
                      ? "Ctrl-C cut the search short, and this is the best that it had found"
                      : fmt::format("the time limit of {} s cut the search short, so another run may give other plans",
                                    decimal(options.time_limit.value_or(0), 6)));
  diagnostic.unrepeatable = true;
  options.report(diagnostic);
}

}  // namespace parti

#include "kernels/no_plan.hpp"

#include <fmt/core.h>

#include "model/verify.hpp"

namespace parti {

void require_rooms(const Brief& brief) {
  if (brief.rooms.empty()) fail(brief.span, "the brief has no rooms", "add one, such as `room main: living`");
}

void fail_with_faults(const Brief& brief, const Plan& nearest, std::optional<double> time_limit, std::string hint) {
  constexpr std::size_t kMostFaults = 20;
  const std::string limit = time_limit ? fmt::format(" within the time limit of {} s", decimal(*time_limit, 6)) : "";
  Diagnostic diagnostic = {brief.span, fmt::format("no plan was found{}; the best attempt still broke this:", limit),
                           std::move(hint)};
  const std::vector<Fault> faults = verify(brief, nearest);
  for (std::size_t i = 0; i < std::min(faults.size(), kMostFaults); ++i)
    diagnostic.notes.push_back({faults[i].span, faults[i].message});
  if (faults.size() > kMostFaults)
    diagnostic.notes.push_back({{}, fmt::format("and {} more", faults.size() - kMostFaults)});
  throw Failure({diagnostic}, Status::not_found);
}

void warn_cut_short(const SolveOptions& options) {
  options.report(
      warning({}, fmt::format("the time limit of {} s cut the search short, so another run may give other plans",
                              decimal(*options.time_limit, 6))));
}

}  // namespace parti

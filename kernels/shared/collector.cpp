#include "kernels/shared/collector.hpp"

#include <fmt/core.h>

#include "model/base/words.hpp"

namespace parti {

Tally::Tally(const SolveOptions& options, StoppingRule rule)
    : options_(options), deadline_(options), rule_(std::move(rule)), activity_(*options.monitor, "searching") {}

bool Tally::count(std::optional<Plan> plan, double cost, double effort, std::vector<Diagnostic> warnings, bool late) {
  const int before = found();
  if (plan) shortlist_.offer(std::move(*plan), cost, std::move(warnings));
  fruitless_ = found() > before ? 0 : fruitless_ + effort;
  cut_short_ = late;
  ++attempts_;
  activity_.set(fmt::format("{}, {} found", counted(attempts_, "attempt"), counted(found(), "plan")));
  const bool enough = (options_.hasty || attempts_ >= rule_.least_attempts(shortlist_)) && found() >= options_.count;
  return !enough && !cut_short_ && fruitless_ < rule_.most_fruitless(shortlist_);
}

Result Tally::take_best() {
  if (cut_short_) warn_cut_short(options_);
  warn_if_fewer(found(), options_);
  return {shortlist_.take_best(options_.count, options_.report)};
}

}  // namespace parti

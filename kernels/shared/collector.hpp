#pragma once

#include "kernels/problem/result.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/shared/variety.hpp"

namespace parti {

/// One try of a method: a verified plan, or what it had instead.
template <class Failed>
struct Attempt {
  std::optional<Plan> plan{};
  std::optional<Failed> failed{};
  double cost = HUGE_VAL;  ///< Of the plan, or else of the failure. Lower is better.
  double effort = 1;
  std::vector<Diagnostic> warnings{};  ///< Reported if the plan is handed out.
};

/// When a method has tried enough, given the plans that it has so far.
struct StoppingRule {
  std::function<int(const Shortlist&)> least_attempts;     ///< Even with as many plans as were asked for.
  std::function<double(const Shortlist&)> most_fruitless;  ///< The effort that may pass without a new arrangement.
};

/// The part of `Collector` that does not depend on what a failed attempt leaves.
class Tally {
 public:
  Tally(const SolveOptions& options, StoppingRule rule);

  int found() const { return shortlist_.size(); }
  /// The effort since the last new arrangement.
  double fruitless() const { return fruitless_; }
  /// The options, if their time ran out. It is for `missed_by`.
  const SolveOptions* cut_short() const { return cut_short_ ? &options_ : nullptr; }
  const Deadline& deadline() const { return deadline_; }

  /// For a plan that no attempt made.
  void offer(Plan plan, double cost) { shortlist_.offer(std::move(plan), cost); }
  /// As many plans as were asked for. It warns if there are fewer, or if the time ran out.
  Result take_best();

 protected:
  /// Returns whether to go on.
  bool count(std::optional<Plan> plan, double cost, double effort, std::vector<Diagnostic> warnings, bool late);

 private:
  const SolveOptions& options_;
  Deadline deadline_;
  StoppingRule rule_;
  Activity activity_;
  Shortlist shortlist_;
  int attempts_ = 0;
  double fruitless_ = 0;
  bool cut_short_ = false;
};

/// Makes attempts until the rule is met, and keeps the best plan of each arrangement and the best failure.
template <class Failed>
class Collector : public Tally {
 public:
  using Tally::Tally;

  /// `attempt(index, stopped)` is called for 0, 1, 2 and so on. The outcome does not depend on the number of threads.
  template <class Work>
  void run(int threads, const Work& attempt) {
    const auto work = [&](int index, const std::atomic<bool>& stopped) {
      Attempt<Failed> made = attempt(index, stopped);
      return std::pair(std::move(made), deadline().passed());
    };
    run_in_order(threads, work, [this](std::pair<Attempt<Failed>, bool> done) {
      Attempt<Failed>& made = done.first;
      if (!made.plan && made.failed && made.cost < nearest_cost_) {
        nearest = std::move(made.failed);
        nearest_cost_ = made.cost;
      }
      return count(std::move(made.plan), made.cost, made.effort, std::move(made.warnings), done.second);
    });
  }

  std::optional<Failed> nearest;

 private:
  double nearest_cost_ = HUGE_VAL;
};

}  // namespace parti

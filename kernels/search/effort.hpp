#pragma once

#include <algorithm>
#include <cmath>

namespace parti::searching {

/// How much work each attempt gets, and when to stop. All of it is counted in steps, never in time.
class Effort {
 public:
  Effort(int rooms, int count)
      : rooms_(rooms),
        count_(count),
        first_(std::min(kStepsForPair * (rooms * (rooms + 2) + 8), kLongestAttempt)),
        usual_(static_cast<int>(std::clamp<long>(kUsualTotal / first_ / 2 * 2, 2, 8))) {}

  /// Attempts grow longer, since a brief that is still unsolved is a hard one.
  long steps(int attempt) const {
    const double rounds = std::max(0.0, static_cast<double>(attempt) / count_ / usual_ - 1);
    const double growth = std::min(std::pow(kGrowth, rounds), kMostGrowth);
    return std::min(static_cast<long>(static_cast<double>(first_) * growth), kLongestAttempt);
  }

  /// Where several plans are wanted, every other later attempt strays, and ever further.
  double stray(int attempt) const {
    const int later = attempt - usual_;
    return count_ == 1 || later < 0 || later % 2 == 0 ? 0 : std::min(0.3 + 0.3 * later / count_, 3.0);
  }

  /// A best plan that still has flaws is worth a longer search.
  int least_attempts(double best_cost) const {
    return usual_ * (best_cost > kGoodCost * rooms_ ? 2 : 1) + 4 * (count_ - 1);
  }

  /// The steps without a new plan after which the search ends.
  long patience(bool has_plan) const { return std::min(first_ * (has_plan ? 80 : 1000), kMostSteps); }

 private:
  static constexpr long kStepsForPair = 80;
  /// About what two cores do in the time of a keystroke.
  static constexpr long kUsualTotal = 70'000;
  static constexpr double kGoodCost = 0.11;
  static constexpr double kGrowth = 1.4;
  static constexpr double kMostGrowth = 30;
  static constexpr long kLongestAttempt = 4'000'000;
  static constexpr long kMostSteps = 24'000'000;

  int rooms_;
  int count_;
  long first_;
  int usual_;
};

}  // namespace parti::searching

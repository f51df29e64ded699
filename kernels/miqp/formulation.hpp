#pragma once

#include "kernels/miqp/problem.hpp"

namespace parti::miqps {

/// On each axis variable 0 is the origin, and box k has its low side in variable 2k + 1 and its high side next.
constexpr int kOrigin = 0;
constexpr int low_of(int box) { return 2 * box + 1; }
constexpr int high_of(int box) { return 2 * box + 2; }

/// `to` is at least `least` beyond `from`.
struct Difference {
  int axis;
  int from;
  int to;
  Tick least;
};
using Option = std::vector<Difference>;
/// One of the options must hold. Each stands for a binary variable of the paper.
using Choice = std::vector<Option>;

/// The constraints of Eqs. 1, 2, 5 and 8 to 11, which are all differences between two sides.
struct Formulation {
  /// `layout` tells only which rooms are split. `wished` tells which relations hold, among those that are wishes.
  Formulation(const Instance& problem, const Layout& layout, const std::vector<bool>& wished);

  int variables() const { return 2 * boxes + 1; }
  /// Keeps each room's sizes within a share of its target (Section 5.4).
  void limit_sizes(const Instance& problem, const Layout& layout, double play);

  int boxes;
  Option always;
  std::vector<Choice> choices;
};

Tick position(const Layout& layout, int axis, int variable);
/// By how much the option holds in the layout. Negative if it does not.
Tick slack(const Option& option, const Layout& layout);
void add_equal(Option& option, int axis, int from, int to, Tick apart = 0);

}  // namespace parti::miqps

#pragma once

#include <functional>

#include "kernels/miqp/formulation.hpp"
#include "model/base/random.hpp"

namespace parti::miqps {

/// Difference constraints, kept transitively closed so that any other can be judged at a glance.
class Closure {
 public:
  explicit Closure(int variables);

  /// False if the constraints then contradict each other.
  bool add(const Option& option);
  /// False if one of its differences alone contradicts them.
  bool allows(const Option& option) const;
  bool implies(const Difference& difference) const {
    return least(difference.axis, difference.from, difference.to) >= difference.least;
  }
  bool implies(const Option& option) const;
  /// The least that `to` lies beyond `from`.
  Tick least(int axis, int from, int to) const { return least_[(axis * size_ + from) * size_ + to]; }
  /// Puts each side halfway between its earliest and its latest place.
  void place(Layout& layout) const;

 private:
  int size_;
  std::vector<Tick> least_;
};

/// Settles the program's binary variables by depth-first search, which GLPK cannot do from cold. Choices that fail
/// often are made first, and the search restarts now and then to act on that.
class DepthFirst {
 public:
  explicit DepthFirst(const Formulation& formulation)
      : formulation_(formulation), failures_(formulation.choices.size(), 1) {}

  /// The constraints under one settlement, if one is found within this many dead ends.
  std::optional<Closure> find(Random& random, long dead_ends);
  /// Calls `visit` with every settlement that goes on from `start`.
  void each(Closure start, const std::function<void(const Closure&)>& visit);

 private:
  bool propagate(Closure& closure, std::vector<int>& open, int& next);
  bool descend(Closure& closure, std::vector<int> open, const std::function<bool(const Closure&)>& visit);

  const Formulation& formulation_;
  std::vector<float> failures_;
  Random* random_ = nullptr;
  long dead_ends_left_ = 0;
};

}  // namespace parti::miqps

#pragma once

#include <functional>

#include "kernels/search/layout.hpp"
#include "model/base/random.hpp"
#include "model/plan/plan.hpp"

namespace parti::searching {

/// The best that one run of the annealing came to.
struct Outcome {
  Snapshot layout;
  double cost = HUGE_VAL;
  bool meets_limits = false;  ///< As far as the search can tell. The verifier decides.
};

/// Anneals a tree of cuts, then the walls, for about `steps` steps in all, or until `should_stop`. With
/// `stray`, it pays up to about that much a room to keep near random spots, and so comes to other arrangements.
Outcome attempt(const Instance& problem, Random random, long steps, double stray,
                const std::function<bool()>& should_stop);

/// The rooms' true polygons. A room that is in pieces keeps only its largest.
Plan to_plan(const Instance& problem, const Snapshot& layout);

}  // namespace parti::searching

#pragma once

#include <map>

#include "kernels/dual/closets.hpp"
#include "kernels/problem/result.hpp"

namespace parti::duals {

/// Sizes duals, and keeps those whose plans the verifier passes.
class DualCollector {
 public:
  /// With `each`, the plans go there, and none is kept.
  DualCollector(const Zone& zone, const Closets& closets, const Sizes& sizes, const SolveOptions& options,
                const EachPlan& each)
      : zone_(zone), closets_(closets), sizes_(sizes), options_(options), each_(each), deadline_(options) {}

  /// Goes through the duals of these graphs until there are enough plans, or no more are likely.
  void collect(std::vector<PlaneGraph> graphs, const Corners& corners);

  bool empty() const { return found_ == 0; }
  bool saw_a_dual() const { return saw_a_dual_; }
  bool has_nearest() const { return nearest_.has_value(); }
  bool is_out_of_time() const { return deadline_.passed(); }
  const Deadline& deadline() const { return deadline_; }
  /// Best first, and turned or mirrored copies last. Else the nearest miss.
  Result take();

 private:
  struct Kept {
    Plan plan;
    std::uint64_t kind;
    double cost;
  };

  std::optional<Plan> plan_of(const SizedDual& dual) const;
  bool try_to_keep(SizedDual& dual);

  const Zone& zone_;
  const Closets& closets_;
  const Sizes& sizes_;
  const SolveOptions& options_;
  const EachPlan& each_;
  Deadline deadline_;
  int found_ = 0;
  std::vector<Kept> kept_;
  std::optional<Plan> nearest_;
  double nearest_cost_ = HUGE_VAL;
  bool saw_a_dual_ = false;
  bool saw_them_all_ = false;
  bool cut_short_ = false;
};

}  // namespace parti::duals

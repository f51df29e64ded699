#pragma once

#include <map>

#include "kernels/dual/closets.hpp"
#include "kernels/options.hpp"
#include "model/plan.hpp"

namespace parti::duals {

/// Sizes duals, and keeps those whose plans the verifier passes.
class Harvest {
 public:
  Harvest(const Brief& brief, const Closets& closets, const Sizes& sizes, const SolveOptions& options)
      : brief_(brief), closets_(closets), sizes_(sizes), options_(options), deadline_(options.time_limit) {}

  /// Goes through the duals of these graphs until there are enough plans, or no more are likely.
  void reap(std::vector<PlaneGraph> graphs, const Corners& corners);

  bool empty() const { return kept_.empty(); }
  bool saw_a_dual() const { return saw_a_dual_; }
  bool has_nearest() const { return nearest_.has_value(); }
  bool is_out_of_time() const { return deadline_.passed(); }
  std::optional<double> seconds_left() const { return deadline_.seconds_left(); }
  /// Best first, and turned or mirrored copies last. It fails with the faults of the nearest miss if there are none.
  std::vector<Plan> take();

 private:
  struct Kept {
    Plan plan;
    std::uint64_t kind;
    double cost;
  };

  std::optional<Plan> plan_of(const SizedDual& dual) const;
  bool try_to_keep(SizedDual& dual);

  const Brief& brief_;
  const Closets& closets_;
  const Sizes& sizes_;
  const SolveOptions& options_;
  Deadline deadline_;
  std::vector<Kept> kept_;
  std::optional<Plan> nearest_;
  double nearest_cost_ = HUGE_VAL;
  bool saw_a_dual_ = false;
  bool saw_them_all_ = false;
  bool cut_short_ = false;
};

}  // namespace parti::duals

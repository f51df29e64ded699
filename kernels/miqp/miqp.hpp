#pragma once

#include "kernels/problem/result.hpp"

namespace parti {

struct MiqpOptions {
  /// The weights of Eq. 12.
  double cover = 1;
  double size = 1;
  /// How far a side may move when its sub-domain is refined.
  Length delta = {150 * kCentimetre};
  /// Rooms that are refined with their neighbours, whatever their size error.
  std::vector<RoomId> refine{};
};

/// Layouts by mixed-integer quadratic programming (Wu, Fan, Liu and Wonka, 2018): verified plans, each with its
/// objective and its levels in `Plan::making`.
Result miqp(const Zone& zone, const SolveOptions& options, const MiqpOptions& settings);
Result miqp(const Zone& zone, const SolveOptions& options);

/// The same program handed to GLPK with no start, for comparison. Each first layout goes through the same hierarchy.
std::optional<Plan> miqp_from_cold(const Zone& zone, double seconds);

}  // namespace parti

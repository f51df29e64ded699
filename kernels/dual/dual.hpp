#pragma once

#include "kernels/problem/result.hpp"

namespace parti {

/// The rooms in the north-west, north-east, south-east and south-west corners. `kOutside` leaves one to chance.
using CornerRooms = std::array<RoomId, 4>;
constexpr CornerRooms kNoCornerRooms = {kOutside, kOutside, kOutside, kOutside};

/// Rectangular duals of the brief's graph (Wang, Yang and Zhang, 2018): verified plans in each of which some pair of
/// rooms meets on another side. It fails with `Status::impossible` and the reason if the graph has none.
/// With `each`, the duals go there as they are found, and only plans from the fallback are returned.
Result dual(const Zone& zone, const SolveOptions& options, const CornerRooms& corners, const EachPlan& each = {});
Result dual(const Zone& zone, const SolveOptions& options);

}  // namespace parti

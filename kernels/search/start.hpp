#pragma once

#include "kernels/search/layout.hpp"
#include "model/base/random.hpp"

namespace parti::searching {

/// A tiling in which each room has as much of its `Goal::home` as it can. Floor that is left goes to its neighbours,
/// and a room with no home is cut from a large one.
Snapshot start_from_homes(const Instance& problem, Random& random);

}  // namespace parti::searching

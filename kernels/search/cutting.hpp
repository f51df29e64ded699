#pragma once

#include "kernels/search/site.hpp"

namespace parti::searching {

/// Where to cut a region across an axis so that a share of its floor lies below the cut. The cut goes through a
/// corner of the region if that changes the smaller part by less than `snap`, a share of its area.
Tick place_cut(const Site& site, const Region& region, int axis, double share, double snap);

}  // namespace parti::searching

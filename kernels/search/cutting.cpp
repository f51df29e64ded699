#include "kernels/search/cutting.hpp"

namespace parti::searching {

Tick place_cut(const Site& site, const Region& region, int axis, double share, double snap) {
  const Box all = bounds(region);
  const bool trimmed = site.floor.is_slanted() && site.floor.is_trimmed(all);
  const Tick cut = trimmed ? cut_by_area(site.floor.mass(region), axis, share) : cut_by_area(region, axis, share);
  Tick best = site.on_grid(cut);
  if (region.size() > 1) {
    // A cut this close to a corner would leave a step in the wall, whatever it does to the areas.
    constexpr Tick kStep = ticks(0.12);
    double least = snap * std::min(share, 1 - share) * area(region);
    for (const Box& box : region) {
      for (const Tick line : {box.low[axis], box.high[axis]}) {
        if (line == all.low[axis] || line == all.high[axis]) continue;
        const Box between = all.above(axis, std::min(cut, line)).below(axis, std::max(cut, line));
        const double moved = common_area(region, between) * (between.size(axis) < kStep ? 0.01 : 1);
        if (moved > least) continue;
        least = moved;
        best = line;
      }
    }
  }
  // A load-bearing wall or a column draws a cut from further off than a corner does.
  double reach = 1.5 * snap * std::min(share, 1 - share) * all.size(axis);
  for (const Tick line : site.skeleton.lines[axis]) {
    if (line <= all.low[axis] || line >= all.high[axis] || std::abs(line - cut) > reach) continue;
    reach = std::abs(line - cut);
    best = line;
  }
  return std::clamp(best, all.low[axis], all.high[axis]);
}

}  // namespace parti::searching

#include "kernels/search/start.hpp"

#include <numeric>

#include "kernels/search/cutting.hpp"

namespace parti::searching {

Snapshot start_from_homes(const Instance& problem, Random& random) {
  Snapshot start = {problem.site, std::vector<Region>(problem.goals.size())};
  std::vector<Region>& regions = start.regions;
  Region free = problem.site->floor.cover();
  std::vector<RoomId> order(regions.size());
  std::iota(order.begin(), order.end(), 0);
  // Where homes overlap, a locked room comes first, and then a small one.
  std::ranges::stable_sort(
      order, {}, [&](RoomId room) { return problem.goals[room].locked.empty() ? area(problem.goals[room].home) : -1; });
  for (const RoomId room : order) {
    const Goal& goal = problem.goals[room];
    for (const Box& box : goal.locked.empty() ? goal.home : goal.locked) {
      add(regions[room], clipped(free, box));
      remove(free, box);
    }
  }
  std::erase_if(order, [&](RoomId room) { return !problem.goals[room].locked.empty(); });
  if (order.empty()) return start;
  for (const Box& box : free) {
    add(regions[*std::ranges::max_element(
            order, {}, [&](RoomId room) { return common_area(regions[room], box.grown(kNarrowest)); })],
        {box});
  }
  for (const RoomId room : order) {
    if (!regions[room].empty()) continue;
    const auto spare = [&](RoomId other) {
      return regions[other].empty() ? -HUGE_VAL : area(regions[other]) * random.between(0.2, 1);
    };
    RoomId host = order.front();
    double most = -HUGE_VAL;
    for (const RoomId other : order) {
      const double own = spare(other);
      if (own > most) host = other;
      most = std::max(most, own);
    }
    const Region whole = regions[host];
    if (whole.empty()) continue;
    const int axis = random.below(2);
    const double share = std::min(0.45, problem.goals[room].gross_area / area(whole));
    const bool low = random.chance(0.5);
    const Tick cut = place_cut(*problem.site, whole, axis, low ? share : 1 - share, 0.2);
    regions[low ? room : host] = clipped(whole, bounds(whole).below(axis, cut));
    regions[low ? host : room] = clipped(whole, bounds(whole).above(axis, cut));
  }
  return start;
}

}  // namespace parti::searching

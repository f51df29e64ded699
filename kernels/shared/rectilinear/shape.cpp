#include "kernels/shared/rectilinear/shape.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace parti::rectilinear {
namespace {

bool rests_on(const Box& upper, const Box& lower) {
  return upper.low[1] == lower.high[1] && upper.low[0] < lower.high[0] && lower.low[0] < upper.high[0];
}

void add_upright(Sides& sides, const Side& side) {
  for (Side& beneath : sides) {
    if (beneath.facing == side.facing && beneath.at == side.at && beneath.to == side.from) {
      beneath.to = side.to;
      return;
    }
  }
  sides.push_back(side);
}

/// Adds what no other strip hides of a strip's top or bottom.
void add_level(Sides& sides, const Region& region, const Side& whole) {
  Few<Side, 4> hidden;
  for (const Box& other : region) {
    const Side against = side_of(other, opposite(whole.facing));
    if (against.at == whole.at && against.overlap(whole) > 0) hidden.push_back(against);
  }
  if (hidden.size() > 1) std::sort(hidden.begin(), hidden.end(), [](auto& a, auto& b) { return a.from < b.from; });
  Tick from = whole.from;
  for (const Side& part : hidden) {
    if (part.from > from) sides.push_back({whole.facing, whole.at, from, part.from});
    from = part.to;
  }
  if (from < whole.to) sides.push_back({whole.facing, whole.at, from, whole.to});
}

/// `box` reaches to the top of a strip. It is kept if it can grow neither up nor down, and is then narrowed to each
/// strip above.
void grow_upward(const Region& region, const Box& box, Region& found) {
  bool grows = false;
  for (const Box& strip : region) {
    const bool spans = strip.low[0] <= box.low[0] && strip.high[0] >= box.high[0];
    if (spans && strip.high[1] == box.low[1]) return;
  }
  for (const Box& strip : region) {
    if (!rests_on(strip, box)) continue;
    const Box taller = {{std::max(box.low[0], strip.low[0]), box.low[1]},
                        {std::min(box.high[0], strip.high[0]), strip.high[1]}};
    grows = grows || taller.size(0) == box.size(0);
    grow_upward(region, taller, found);
  }
  if (!grows) found.push_back(box);
}

}  // namespace

Side side_along(const Segment& stretch) {
  const Box box = to_box(parti::bounds(Ring{stretch.from, stretch.to}));
  if (box.size(0) < box.size(1)) return side_of(box, stretch.to.y > stretch.from.y ? 1 : 0);
  return side_of(box, stretch.to.x < stretch.from.x ? 3 : 2);
}

void find_sides(const Region& region, Sides& sides) {
  if (region.size() == 1) {
    sides.resize(4, boost::container::default_init);
    for (int facing = 0; facing < 4; ++facing) sides[facing] = side_of(region[0], facing);
    return;
  }
  sides.clear();
  for (const Box& strip : region) {
    for (const int facing : {0, 1}) add_upright(sides, side_of(strip, facing));
  }
  for (const Box& strip : region) {
    for (const int facing : {2, 3}) add_level(sides, region, side_of(strip, facing));
  }
}

Few<Spot> inward_corners(const Region& region) {
  Few<Spot> corners;
  for (const Box& lower : region) {
    for (const Box& upper : region) {
      if (!rests_on(upper, lower)) continue;
      if (upper.low[0] != lower.low[0]) corners.push_back({std::max(upper.low[0], lower.low[0]), upper.low[1]});
      if (upper.high[0] != lower.high[0]) corners.push_back({std::min(upper.high[0], lower.high[0]), upper.low[1]});
    }
  }
  return corners;
}

Region maximal_boxes(const Region& region) {
  Region found;
  for (const Box& strip : region) grow_upward(region, strip, found);
  return found;
}

double stray_area(const Region& region) {
  // The search asks this at every move, so the sets are kept off the heap.
  Few<int> ranks(region.size());
  Few<int> parents(region.size());
  boost::disjoint_sets<int*, int*> pieces(ranks.data(), parents.data());
  const int boxes = count_of(region);
  for (int i = 0; i < boxes; ++i) pieces.make_set(i);
  int count = boxes;
  for (int a = 0; a < boxes; ++a) {
    for (int b = 0; b < boxes; ++b) {
      if (!rests_on(region[a], region[b]) || pieces.find_set(a) == pieces.find_set(b)) continue;
      pieces.union_set(a, b);
      --count;
    }
  }
  if (count <= 1) return 0;
  Few<double> areas(region.size(), 0.0);
  for (int i = 0; i < boxes; ++i) areas[pieces.find_set(i)] += region[i].area();
  return area(region) - *std::max_element(areas.begin(), areas.end());
}

bool is_pinched(const Region& region) {
  for (const Box& lower : region) {
    for (const Box& upper : region) {
      if (upper.low[1] == lower.high[1] && (upper.low[0] == lower.high[0] || upper.high[0] == lower.low[0]))
        return true;
    }
  }
  return false;
}

}  // namespace parti::rectilinear

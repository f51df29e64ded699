#include <algorithm>
#include <numeric>

#include "formats/ifc/centre_lines.hpp"
#include "model/brief/brief.hpp"
#include "model/geometry/gaps.hpp"

namespace parti::ifc {
namespace {

/// A hole that is smaller than this is a column, a flue or a duct.
constexpr double kSmallestHole = 1.5;

Polygons present(Polygons rooms) {
  std::erase_if(rooms, [](const Polygon& room) { return room.outer.empty(); });
  return rooms;
}

}  // namespace

Polygons tiled(const std::vector<Polygons>& rooms) {
  std::vector<std::size_t> order(rooms.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&rooms](std::size_t i) { return area_of(rooms[i]).m2; });
  Polygons tiles(rooms.size());
  Polygons covered;
  for (const std::size_t i : order) {
    const Polygon own = largest_smoothed(rooms[i]);
    if (own.outer.empty()) continue;
    covered.push_back(own);
    Polygons taken;
    std::ranges::copy_if(tiles, std::back_inserter(taken), [&own](const Polygon& tile) {
      return !tile.outer.empty() && overlap(bounds(tile.outer), bounds(own.outer), -kTolerance);
    });
    const Polygons rest = subtract({own}, taken);
    // A narrow niche goes back among the gaps, where it may make a neighbour plainer.
    const Polygon wide = largest_smoothed(opened(intersect(opened(rest, kNarrowest / 2.0 - kTolerance), rest), kHair));
    tiles[i] =
        !wide.outer.empty() && area_of(wide).m2 > 0.9 * area_of(rest).m2 ? wide : largest_smoothed(opened(rest, kHair));
  }

  const Polygons niches = opened(subtract(covered, present(tiles)), kHair);
  Polygons gaps = gaps_among(covered, kThickestWall, {kSmallestHole});
  gaps.insert(gaps.end(), niches.begin(), niches.end());
  for (const Polygon& gap : closed(gaps, kHair)) absorb(gap, tiles);
  return tiles;
}

}  // namespace parti::ifc

#include <algorithm>
#include <numeric>

#include "formats/ifc/centre_lines.hpp"
#include "model/brief.hpp"

namespace parti::ifc {
namespace {

/// Clipping against a slanted edge leaves slivers this wide.
constexpr double kHair = 2 * kMillimetre;
/// A hole that is smaller than this is a column, a flue or a duct.
constexpr double kSmallestHole = 1.5;

Polygons opened(const Polygons& polygons, double half) { return offset(offset(polygons, -half), half); }
Polygons closed(const Polygons& polygons, double half) { return offset(offset(polygons, half), -half); }

bool near(const Polygon& a, const Polygon& b) {
  const Rect first = bounds(a.outer);
  const Rect second = bounds(b.outer);
  return first.low.x <= second.high.x + kTolerance && second.low.x <= first.high.x + kTolerance &&
         first.low.y <= second.high.y + kTolerance && second.low.y <= first.high.y + kTolerance;
}

Polygon largest_of(const Polygons& parts) {
  if (parts.empty()) return {};
  Polygon polygon = std::ranges::max(parts, {}, [](const Polygon& part) { return area_of(part).m2; });
  polygon.outer = simplified(polygon.outer, kHair);
  for (Ring& hole : polygon.holes) hole = simplified(hole, kHair);
  std::erase_if(polygon.holes, [](const Ring& hole) { return hole.size() < 3; });
  return polygon.outer.size() < 3 ? Polygon{} : polygon;
}

/// Gives it to the neighbour that it leaves with the plainest shape.
void absorb(const Polygon& gap, Polygons& rooms) {
  Polygon* best = nullptr;
  Polygon grown;
  double least = HUGE_VAL;
  for (Polygon& room : rooms) {
    if (room.outer.empty() || !near(room, gap)) continue;
    double contact = 0;
    for (const Segment& part : common_walls(gap, room)) contact += part.length();
    const Polygons both = contact > 0 ? closed({room, gap}, kHair) : Polygons{};
    if (both.size() != 1) continue;
    Polygon joined = largest_of(both);
    const double cost = count_of(edges_of(joined)) - count_of(edges_of(room)) - contact / (contact + kMetre);
    if (cost >= least) continue;
    least = cost;
    best = &room;
    grown = std::move(joined);
  }
  if (best != nullptr) *best = std::move(grown);
}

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
    const Polygon own = largest_of(rooms[i]);
    if (own.outer.empty()) continue;
    covered.push_back(own);
    Polygons taken;
    std::ranges::copy_if(tiles, std::back_inserter(taken),
                         [&own](const Polygon& tile) { return !tile.outer.empty() && near(tile, own); });
    const Polygons rest = subtract({own}, taken);
    // A narrow niche goes back among the gaps, where it may make a neighbour plainer.
    const Polygon wide = largest_of(opened(intersect(opened(rest, kNarrowest / 2.0 - kTolerance), rest), kHair));
    tiles[i] =
        !wide.outer.empty() && area_of(wide).m2 > 0.9 * area_of(rest).m2 ? wide : largest_of(opened(rest, kHair));
  }

  Polygons whole = closed(covered, kThickestWall / 2);
  for (Polygon& part : whole)
    std::erase_if(part.holes,
                  [](const Ring& hole) { return Area::from_square_ticks(-signed_area(hole)).m2 < kSmallestHole; });
  for (const Polygon& gap : opened(subtract(whole, present(tiles)), kHair)) absorb(gap, tiles);
  return tiles;
}

}  // namespace parti::ifc

#include "kernels/learned/raster.hpp"

#include <set>

namespace parti {
namespace {

/// Rounded polygons have this many ticks to a cell.
constexpr Coord kFine = 1000;
/// A slanted wall gets a step whenever it has moved this far off its line.
constexpr double kStep = 0.8 * kMetre;

int line_at(double position) { return static_cast<int>(std::floor(position + 0.5)); }

}  // namespace

Raster::Raster(int width, int depth, double step)
    : unit(step), columns(width), rows(depth), cells(static_cast<std::size_t>(width) * depth, kNobody) {}

template <class Visit>
void Raster::each_tile(Polygons& polygons, const Visit& visit) {
  std::array<std::set<int>, 2> lines = {{{0, columns}, {0, rows}}};
  const auto round = [&](Ring& ring) {
    const Ring given = ring;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec from = position(given[i]);
      const Vec run = position(edge_of(given, i).to) - from;
      const int steps = 1 + static_cast<int>(std::min(std::abs(run.x), std::abs(run.y)) * unit / kStep);
      for (int step = 0; step < steps; ++step) {
        const Vec p = from + run * (static_cast<double>(step) / steps);
        lines[0].insert(std::clamp(line_at(p.x), 0, columns));
        lines[1].insert(std::clamp(line_at(p.y), 0, rows));
      }
      ring[i] = {line_at(from.x) * kFine, line_at(from.y) * kFine};
    }
  };
  for (Polygon& polygon : polygons) {
    round(polygon.outer);
    std::ranges::for_each(polygon.holes, round);
  }
  for (auto x = lines[0].begin(); *x < columns; ++x) {
    for (auto y = lines[1].begin(); *y < rows; ++y) {
      const Tile tile = {*x, *y, *std::next(x) - *x, *std::next(y) - *y};
      visit(tile, Point{*x * kFine + tile.w * kFine / 2, *y * kFine + tile.h * kFine / 2});
    }
  }
}

Raster::Raster(const Polygon& outline, double step) : axes(axes_of(outline)), unit(step) {
  const Extent box = axes.extent(outline.outer);
  axes.origin = axes.world(box.low);
  columns = std::max(1, line_at(box.size().x / unit));
  rows = std::max(1, line_at(box.size().y / unit));
  cells.assign(static_cast<std::size_t>(columns) * rows, kOutside);
  corners_ = {{{{0, 0}, {columns, box.size().x}}, {{0, 0}, {rows, box.size().y}}}};
  std::vector<Segment> edges = edges_of(outline);
  // Where two walls round to one line, the longer keeps it.
  std::ranges::stable_sort(edges, std::greater(), &Segment::length);
  for (const Segment& edge : edges) {
    for (const Point end : {edge.from, edge.to}) pin(end);
  }
  Polygons polygons = {outline};
  each_tile(polygons, [&](const Tile& tile, Point middle) {
    if (contains(polygons[0], middle)) fill(tile, kNobody);
  });
}

void Raster::pin(Point p) {
  corners_[0].emplace(line_at(position(p).x), axes.local(p).x);
  corners_[1].emplace(line_at(position(p).y), axes.local(p).y);
}

void Raster::fill(const Tile& tile, RoomId room) {
  for (int x = tile.x; x < tile.x + tile.w; ++x) std::fill_n(cells.begin() + x * rows + tile.y, tile.h, room);
}

void Raster::paint(const std::vector<Dwelling::Room>& rooms) {
  Polygons polygons;
  for (const Dwelling::Room& room : rooms) polygons.push_back(room.polygon);
  each_tile(polygons, [&](const Tile& tile, Point middle) {
    std::optional<RoomId> room;
    for (int x = tile.x; x < tile.x + tile.w; ++x) {
      for (int y = tile.y; y < tile.y + tile.h; ++y) {
        if (at(x, y) != kNobody) continue;
        if (!room) {
          auto found = std::ranges::find_if(polygons, [middle](const Polygon& own) { return contains(own, middle); });
          if (found == polygons.end())
            found = std::ranges::min_element(
                polygons, {}, [middle](const Polygon& own) { return distance_to_boundary(middle, own); });
          room = static_cast<RoomId>(found - polygons.begin());
        }
        cells[x * rows + y] = *room;
      }
    }
  });
}

std::vector<std::pair<int, int>> Raster::cells_along(const Segment& stretch) const {
  const Vec from = position(stretch.from);
  const Vec run = position(stretch.to) - from;
  const int steps = std::clamp(line_at(run.length()), 1, columns + rows);
  std::vector<std::pair<int, int>> found;
  for (int step = 0; step < steps; ++step) {
    const Vec p = from + run * ((step + 0.5) / steps);
    double nearest = 3;
    std::optional<std::pair<int, int>> best;
    for (int x = line_at(p.x) - 2; x < line_at(p.x) + 2; ++x) {
      for (int y = line_at(p.y) - 2; y < line_at(p.y) + 2; ++y) {
        const double away = (Vec{x + 0.5, y + 0.5} - p).length();
        if (at(x, y) != kOutside && away < nearest) std::tie(nearest, best) = std::pair(away, std::pair(x, y));
      }
    }
    if (best) found.push_back(*best);
  }
  return found;
}

double Raster::true_line(int axis, int line) const {
  const std::map<int, double>& known = corners_.at(axis);
  const auto above = known.lower_bound(line);
  if (above == known.end()) return line * unit;
  if (above->first == line || above == known.begin()) return above->second;
  const auto below = std::prev(above);
  constexpr double kGrid = 5 * kCentimetre;
  const double share = static_cast<double>(line - below->first) / (above->first - below->first);
  return std::round(std::lerp(below->second, above->second, share) / kGrid) * kGrid;
}

double step_to_fit(const Polygon& outline, int cells) {
  const Vec size = axes_of(outline).extent(outline.outer).size();
  return std::ceil(std::max(size.x, size.y) / cells / kMillimetre) * kMillimetre;
}

}  // namespace parti

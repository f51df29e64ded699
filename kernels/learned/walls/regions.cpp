#include "kernels/learned/walls/regions.hpp"

#include "model/geometry/gaps.hpp"

namespace parti::growing {
namespace {

/// The wall on one side of a cell: on the east and the north it leaves the cell's far corner.
bool has_wall(const Lattice& lattice, const Walls& walls, int cell, int side) {
  const int corner = side < 2 ? lattice.next(cell, side) : cell;
  return (walls[corner] >> (1 - side % 2) & 1U) != 0;
}

}  // namespace

std::vector<std::vector<int>> regions_of(const Lattice& lattice, const Walls& walls) {
  std::vector<int> owner(lattice.size(), -1);
  std::vector<std::vector<int>> regions;
  for (int first = 0; first < lattice.size(); ++first) {
    if (owner[first] >= 0 || lattice.raster.at(lattice.x_of(first), lattice.y_of(first)) == kOutside) continue;
    owner[first] = count_of(regions);
    std::vector<int>& cells = regions.emplace_back(1, first);
    for (std::size_t i = 0; i < cells.size(); ++i) {
      for (int side = 0; side < 4; ++side) {
        if (has_wall(lattice, walls, cells[i], side) || owner[lattice.next(cells[i], side)] >= 0) continue;
        owner[cells.emplace_back(lattice.next(cells[i], side))] = owner[first];
      }
    }
  }
  for (int region = 0; region < count_of(regions); ++region) {
    const auto is_wide = [&](int cell) {
      const int east = lattice.next(cell, 0);
      return owner[cell + 1] == region && owner[east] == region && owner[east + 1] == region;
    };
    if (std::ranges::any_of(regions[region], is_wide)) continue;
    std::map<int, double> contacts;
    for (const int cell : regions[region]) {
      for (int side = 0; side < 4; ++side) {
        if (has_wall(lattice, lattice.given, cell, side)) continue;
        // The neighbour that it lies along most of stays plainest.
        if (const int other = owner[lattice.next(cell, side)]; other != region)
          contacts[other] += 1 + 1.0 / count_of(regions[other]);
      }
    }
    if (contacts.empty()) continue;
    const int heir = std::ranges::max_element(contacts, {}, &std::pair<const int, double>::second)->first;
    for (const int cell : std::exchange(regions[region], {})) owner[regions[heir].emplace_back(cell)] = heir;
  }
  std::erase(regions, std::vector<int>{});
  return regions;
}

bool can_join(const Lattice& lattice, const std::vector<int>& a, const std::vector<int>& b) {
  int shared = 0;
  for (const int cell : a) {
    for (int side = 0; side < 4; ++side) {
      if (std::ranges::count(b, lattice.next(cell, side)) == 0) continue;
      if (has_wall(lattice, lattice.given, cell, side)) return false;
      ++shared;
    }
  }
  return shared >= 2;
}

Vec middle_of(const Lattice& lattice, const std::vector<int>& cells) {
  const auto middle = [&lattice](int cell) { return Vec{lattice.x_of(cell) + 0.5, lattice.y_of(cell) + 0.5}; };
  Vec mean;
  for (const int cell : cells) mean = mean + middle(cell) * (1.0 / count_of(cells));
  return middle(std::ranges::min(cells, {}, [&](int cell) { return (middle(cell) - mean).length(); }));
}

Polygon polygon_of(const Lattice& lattice, const std::vector<int>& cells) {
  const auto corner = [&lattice](int x, int y) {
    return rounded({lattice.raster.true_line(0, x), lattice.raster.true_line(1, y)});
  };
  std::vector<int> sorted = cells;
  std::ranges::sort(sorted);
  Polygons strips;
  for (std::size_t first = 0, end = 1; first < sorted.size(); first = end++) {
    while (end < sorted.size() && sorted[end] == sorted[end - 1] + 1) ++end;
    const int x = lattice.x_of(sorted[first]);
    strips.push_back(
        {ring_of({corner(x, lattice.y_of(sorted[first])), corner(x + 1, lattice.y_of(sorted[end - 1]) + 1)})});
  }
  return in_world(largest_smoothed(unite(strips)), lattice.raster.axes);
}

}  // namespace parti::growing

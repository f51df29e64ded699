#include "kernels/learned/walls/lattice.hpp"

#include <bit>

namespace parti::growing {
namespace {

constexpr unsigned kLevel = 0b0101;
constexpr unsigned kUpright = 0b1010;

bool has(unsigned bits, int index) { return (bits >> index & 1U) != 0; }
bool is_straight(unsigned walls) { return walls == kLevel || walls == kUpright; }

}  // namespace

Lattice::Lattice(Raster cells) : raster(std::move(cells)), possible(size()), given(walls_of(raster)) {
  for (int p = 0; p < size(); ++p) {
    const auto is_floor = [&](int dx, int dy) { return raster.at(x_of(p) + dx, y_of(p) + dy) != kOutside; };
    if (is_floor(0, 0) || is_floor(0, -1)) add(possible, p, 0);
    if (is_floor(0, 0) || is_floor(-1, 0)) add(possible, p, 1);
  }
}

int Lattice::next(int point, int direction) const {
  return point + (direction < 2 ? 1 : -1) * (direction % 2 == 0 ? raster.rows + 1 : 1);
}

int Lattice::nearest(Point p) const {
  const Point at = rounded(raster.position(p));
  return point(std::clamp<Coord>(at.x, 0, raster.columns), std::clamp<Coord>(at.y, 0, raster.rows));
}

Point Lattice::world(int point) const {
  return raster.axes.world({raster.true_line(0, x_of(point)), raster.true_line(1, y_of(point))});
}

void Lattice::add(Walls& walls, int point, int direction) const {
  walls[point] |= 1U << direction;
  walls[next(point, direction)] |= 1U << (direction ^ 2);
}

Walls Lattice::walls_of(const Raster& cells) const {
  Walls walls(size());
  for (int p = 0; p < size(); ++p) {
    const RoomId own = cells.at(x_of(p), y_of(p));
    if (own != cells.at(x_of(p), y_of(p) - 1)) add(walls, p, 0);
    if (own != cells.at(x_of(p) - 1, y_of(p))) add(walls, p, 1);
  }
  return walls;
}

void Lattice::fix(const Segment& wall) {
  const auto [from, to] = std::minmax({nearest(wall.from), nearest(wall.to)});
  if (x_of(from) != x_of(to) && y_of(from) != y_of(to)) return;
  const int direction = x_of(from) == x_of(to) ? 1 : 0;
  for (int p = from; p != to; p = next(p, direction)) {
    if (has(possible[p], direction)) add(given, p, direction);
  }
}

Growth::Growth(const Lattice& lattice) : grown(lattice.size()), lattice_(lattice), is_node_(lattice.size()) {
  start_anew();
}

void Growth::start_anew() {
  for (int y = lattice_.raster.rows; y >= 0; --y) {
    for (int x = 0; x <= lattice_.raster.columns; ++x) {
      const int p = lattice_.point(x, y);
      if ((lattice_.given[p] & ~grown[p]) == 0) continue;
      is_node_[sources.emplace_back(p)] = true;
      return;
    }
  }
}

std::uint32_t Growth::options_at(int point) const {
  const unsigned there = grown[point] | lattice_.given[point];
  std::uint32_t options = 0;
  for (unsigned walls = 0; walls < kFirstStop; ++walls) {
    // No wall has a loose end, and a junction has a corner.
    if ((walls & there) == there && (walls & ~lattice_.possible[point]) == 0 && std::popcount(walls) >= 2 &&
        !is_straight(walls))
      options |= 1U << walls;
  }
  return options != 0 ? options : 1U << there;
}

int Growth::run(int from, int direction, const Decide& decide) {
  const unsigned across = direction % 2 == 0 ? kUpright : kLevel;
  const int go_on = kFirstStop + 2 * direction;
  for (int p = from;;) {
    lattice_.add(grown, p, direction);
    p = lattice_.next(p, direction);
    const bool must_stop =
        is_node_[p] || ((grown[p] | lattice_.given[p]) & across) != 0 || !has(lattice_.possible[p], direction);
    if (must_stop || decide(p, 3U << go_on) != go_on) return p;
  }
}

std::vector<std::pair<int, int>> Growth::step(const Decide& decide) {
  std::vector<std::pair<int, int>> added;
  for (const int source : std::exchange(sources, {})) {
    const std::uint32_t options = options_at(source);
    const int walls = std::has_single_bit(options) ? std::countr_zero(options) : decide(source, options);
    for (int direction = 0; direction < 4; ++direction) {
      if (!has(walls, direction) || has(grown[source], direction)) continue;
      const int end = added.emplace_back(source, run(source, direction, decide)).second;
      if (!is_node_[end]) sources.push_back(end);
      is_node_[end] = true;
    }
  }
  if (sources.empty()) start_anew();
  return added;
}

Decide answers_for(const Walls& walls) {
  return [&walls](int point, std::uint32_t allowed) {
    const int first = std::countr_zero(allowed);
    return first < kFirstStop ? walls[point] : first + (is_straight(walls[point]) ? 0 : 1);
  };
}

}  // namespace parti::growing

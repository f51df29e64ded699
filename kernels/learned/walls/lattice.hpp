#pragma once

#include <functional>

#include "kernels/learned/nn/networks.hpp"
#include "kernels/learned/raster.hpp"

namespace parti::growing {

/// For each point of a lattice, a bit for each wall that leaves it: east, north, west and south.
using Walls = std::vector<std::uint8_t>;

/// The corners of a raster's cells, column by column. A point also stands for the cell to its north-east.
class Lattice {
 public:
  explicit Lattice(Raster cells);

  int size() const { return (raster.columns + 1) * (raster.rows + 1); }
  int point(int x, int y) const { return x * (raster.rows + 1) + y; }
  int x_of(int point) const { return point / (raster.rows + 1); }
  int y_of(int point) const { return point % (raster.rows + 1); }
  int next(int point, int direction) const;
  int nearest(Point p) const;
  Point world(int point) const;

  void add(Walls& walls, int point, int direction) const;
  /// Between the cells that differ.
  Walls walls_of(const Raster& cells) const;
  /// Makes it a given wall, as far as it runs along the lattice.
  void fix(const Segment& wall);

  Raster raster;
  Walls possible;  ///< With floor on some side.
  Walls given;     ///< The outline and the load-bearing walls.
};

/// The channels of a choice: 16 for the walls at a junction, and then for each direction "go on" and "stop".
constexpr int kFirstStop = 16;
constexpr int kGrowthChannels = kFirstStop + 8;

/// Picks one of the allowed channels at a point.
using Decide = std::function<int(int point, std::uint32_t allowed)>;

/// Algorithm 1. In each step, each source node gets its walls, and each of those runs on to a new node.
class Growth {
 public:
  explicit Growth(const Lattice& lattice);

  bool is_done() const { return sources.empty(); }
  /// Returns the new walls, each from its source to its end.
  std::vector<std::pair<int, int>> step(const Decide& decide);

  Walls grown;
  std::vector<int> sources;

 private:
  std::uint32_t options_at(int point) const;
  int run(int from, int direction, const Decide& decide);
  /// From the north-west, a given wall that has not been grown yet. A courtyard is reached only so.
  void start_anew();

  const Lattice& lattice_;
  std::vector<bool> is_node_;
};

/// The choices that grow just these walls.
Decide answers_for(const Walls& walls);

}  // namespace parti::growing

#pragma once

#include "model/geometry/clipping.hpp"

namespace parti::ways {

/// The points of a shape that have two nearest walls, as a graph of straight pieces.
struct MedialAxis {
  struct Node {
    Point at;
    double clearance;  ///< To the nearest wall.
  };
  std::vector<Node> nodes;
  std::vector<std::pair<int, int>> pieces;
};

/// Without the parts that are nearer to a wall than `least_clearance`.
MedialAxis medial_axis(const Polygons& shape, double least_clearance);

}  // namespace parti::ways

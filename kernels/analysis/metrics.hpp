#pragma once

#include "kernels/evolve/population.hpp"
#include "model/plan/plan.hpp"
#include "model/plan/wall_graph.hpp"

/// The quality metrics of Bahrehmand et al., Section 4.3, as docs/methods/evolve.md defines them. Each is from 0 to 1,
/// and more is better.
namespace parti {

/// Without a zone there is nothing that its topology could miss. Storeys count by their areas.
ByMetric quality_of(const Plan& plan, const Zone* zone);

/// Where in a storey a metric is good, and where it is bad.
std::vector<Patch> heat_map(const Plan& plan, const Storey& storey, Metric metric);

namespace metrics {

/// The middles of the cells of a grid, room by room. A room that is too small for one has its centre.
struct Grid {
  explicit Grid(const Storey& storey);

  Axes axes;
  double cell;
  std::vector<std::vector<Point>> points;
};

/// For each room.
std::vector<double> circulation(const Storey& storey, const Grid& grid);
/// For each point of the grid.
std::vector<std::vector<double>> privacy(const Storey& storey, const Grid& grid);

}  // namespace metrics
}  // namespace parti

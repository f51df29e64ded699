#pragma once

#include "kernels/dual/mesh.hpp"
#include "model/base/random.hpp"

namespace parti::duals {

/// A regular edge labelling of an extended graph: for each half-edge that leaves a room, the side of that room on
/// which the neighbour lies. It stands in for the path diagram of Wang et al., Section 5.3.
using Labelling = std::vector<Compass>;

/// A random labelling, in linear time (Kant and He).
Labelling label(const Mesh& mesh, Random& random);

/// Every labelling of an extended graph, each once and in linear time.
///
/// Where three rooms meet, one has a straight wall and two have corners, and a room has four corners in all. So two
/// labellings differ by passing straight walls round cycles of rooms. Each step picks such a cycle, and splits what is
/// left into the labellings that keep its first straight wall and those that do not.
class Labellings {
 public:
  Labellings(const Mesh& mesh, const Labelling& first);
  std::optional<Labelling> next();

 private:
  struct State {
    std::vector<HalfEdge> straight;  ///< For each triangle, the half-edge that leaves the room with the straight wall.
    std::vector<bool> allowed;       ///< For each half-edge, whether it may be that one.
  };
  /// The half-edges that would become straight.
  std::vector<HalfEdge> find_cycle(const State& state) const;
  Labelling labelling_of(const State& state) const;

  const Mesh& mesh_;
  std::vector<State> open_;
  bool started_ = false;
};

}  // namespace parti::duals

#pragma once

#include <set>

#include "kernels/dual/mesh.hpp"
#include "model/base/random.hpp"
#include "model/brief/zone.hpp"
#include "model/graph/plane_graph.hpp"

namespace parti::duals {

/// The rooms in the north-west, north-east, south-east and south-west corners. `kOutside` leaves one open.
using Corners = std::array<RoomId, 4>;
constexpr Corners kAnyCorners = {kOutside, kOutside, kOutside, kOutside};

/// One way to stand a plane graph in a rectangle.
struct Stance {
  Corners corners;
  std::vector<bool> mirrored;  ///< For each block.
};

/// The graph with a vertex for each side of the building: a triangulation without separating triangles.
std::vector<Triangle> extended_faces(const PlaneGraph& graph, const Stance& stance);
inline Mesh extended_graph(const PlaneGraph& graph, const Stance& stance) {
  return {graph.rooms + 4, extended_faces(graph, stance)};
}

/// The stances of a graph that have the wanted corner rooms.
class Stances {
 public:
  Stances(const PlaneGraph& graph, const Corners& wanted);

  /// Nothing if this draw does not do, which is seldom unless corners are wanted.
  std::optional<Stance> draw(Random& random) const;
  /// Each stance once, and then nothing.
  std::optional<Stance> next();

 private:
  bool is_valid(const Corners& rooms) const;
  /// The corners when the first of these rooms on the boundary has the `turn`th.
  std::optional<Stance> stand(Corners rooms, const std::vector<bool>& mirrored, int turn) const;
  bool advance_rooms();
  bool advance_mirrors();

  const PlaneGraph& graph_;
  Corners wanted_;
  /// The rooms that may take each of the four corners, in no particular order.
  std::vector<std::vector<RoomId>> slots_;

  std::array<std::size_t, 4> odometer_{};
  std::optional<Corners> rooms_;
  std::set<Corners> seen_;
  std::vector<bool> mirrored_;
  int turn_ = 0;
  long tried_ = 0;
  bool found_ = false;
};

}  // namespace parti::duals

#pragma once

#include "model/brief/zone.hpp"
#include "model/graph/contact_graph.hpp"

namespace parti::duals {

/// Half-edge 3t + k runs from corner k of triangle t to the next, with the triangle on its left.
using HalfEdge = int;
constexpr HalfEdge kNoEdge = -1;

/// Anticlockwise triangles glued along their edges.
class Mesh {
 public:
  Mesh(int vertices, const std::vector<Triangle>& triangles);

  int vertices() const { return count_of(leaving_); }
  int half_edges() const { return count_of(origin_); }
  static HalfEdge next(HalfEdge edge) { return edge % 3 == 2 ? edge - 2 : edge + 1; }
  static HalfEdge previous(HalfEdge edge) { return edge % 3 == 0 ? edge + 2 : edge - 1; }
  /// `kNoEdge` on the rim.
  HalfEdge twin(HalfEdge edge) const { return twin_[edge]; }
  RoomId from(HalfEdge edge) const { return origin_[edge]; }
  RoomId to(HalfEdge edge) const { return origin_[next(edge)]; }
  RoomId apex(HalfEdge edge) const { return origin_[previous(edge)]; }
  /// The next half-edge anticlockwise round the same origin.
  HalfEdge turned(HalfEdge edge) const { return twin_[previous(edge)]; }

  /// Calls `visit` for each half-edge that leaves a vertex, anticlockwise.
  template <class Visit>
  void round(RoomId vertex, const Visit& visit) const {
    HalfEdge edge = leaving_[vertex];
    do {
      visit(edge);
      edge = turned(edge);
    } while (edge != kNoEdge && edge != leaving_[vertex]);
  }

  /// Replaces an inner edge of a closed mesh by the other diagonal of its two triangles. Flipping twice restores the
  /// graph.
  void flip(HalfEdge edge);

 private:
  std::vector<RoomId> origin_;
  std::vector<HalfEdge> twin_;
  std::vector<HalfEdge> leaving_;  ///< On the rim, the most clockwise.
};

/// The vertex that stands for one side of the building comes after the rooms.
inline RoomId side_vertex(int rooms, Compass side) { return rooms + static_cast<int>(side); }
inline Compass anticlockwise(Compass side, int turns = 1) {
  return static_cast<Compass>((static_cast<int>(side) + 3 * turns) % 4);
}
inline Compass opposite(Compass side) { return anticlockwise(side, 2); }

}  // namespace parti::duals

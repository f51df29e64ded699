#include "kernels/dual/mesh.hpp"

namespace parti::duals {

Mesh::Mesh(int vertices, const std::vector<Triangle>& triangles)
    : twin_(3 * triangles.size(), kNoEdge), leaving_(vertices, kNoEdge) {
  origin_.reserve(twin_.size());
  for (const Triangle& triangle : triangles) origin_.insert(origin_.end(), triangle.begin(), triangle.end());
  std::vector<HalfEdge> also_leaving(twin_.size());
  for (HalfEdge edge = 0; edge < half_edges(); ++edge) {
    also_leaving[edge] = leaving_[from(edge)];
    leaving_[from(edge)] = edge;
  }
  std::vector<HalfEdge> toward(vertices, kNoEdge);
  for (RoomId vertex = 0; vertex < vertices; ++vertex) {
    for (HalfEdge edge = leaving_[vertex]; edge != kNoEdge; edge = also_leaving[edge]) toward[to(edge)] = edge;
    for (HalfEdge edge = leaving_[vertex]; edge != kNoEdge; edge = also_leaving[edge]) {
      const HalfEdge back = toward[apex(edge)];
      if (back != kNoEdge && from(back) == vertex) twin_[previous(edge)] = back;
    }
  }
  for (HalfEdge edge = 0; edge < half_edges(); ++edge) {
    if (twin_[edge] == kNoEdge) leaving_[from(edge)] = edge;
  }
}

void Mesh::flip(HalfEdge edge) {
  const HalfEdge other = twin_[edge];
  // The quadrilateral a, d, b, c, with its outer edges in that order.
  const std::array<RoomId, 4> corners = {from(edge), apex(other), to(edge), apex(edge)};
  const std::array<HalfEdge, 4> beyond = {twin_[next(other)], twin_[previous(other)], twin_[next(edge)],
                                          twin_[previous(edge)]};
  const std::array<HalfEdge, 4> sides = {previous(edge), next(other), previous(other), next(edge)};
  origin_[edge] = corners[1];
  origin_[other] = corners[3];
  for (std::size_t k = 0; k < 4; ++k) {
    origin_[sides[k]] = corners[k];
    leaving_[corners[k]] = sides[k];
    twin_[sides[k]] = beyond[k];
    twin_[beyond[k]] = sides[k];
  }
}

}  // namespace parti::duals

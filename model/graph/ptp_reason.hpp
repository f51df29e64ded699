#pragma once

#include "model/graph/contact_graph.hpp"

namespace parti {

/// Why a graph has no rectangular dual.
struct PtpReason {
  enum class Kind { no_rooms, non_planar, separating_triangle, enclosed_room, disconnected, open_face, fifth_corner };

  Kind kind;
  /// The branches of a Kuratowski subgraph; the triangle and then a room within it; the enclosed room and then the
  /// room that it cannot reach; two rooms with no way between them; the face; a room for each corner.
  std::vector<Vertex> rooms;

  /// Whether more contacts could make the graph PTP, as far as this reason goes.
  bool can_be_mended() const { return kind >= Kind::disconnected; }
};

/// Nothing for a PTP graph. A reason that no more contacts can mend comes before one that they may.
std::optional<PtpReason> why_not_ptp(const ContactGraph& graph);

}  // namespace parti

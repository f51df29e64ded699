#pragma once

#include "model/brief/brief.hpp"
#include "model/graph/plane_graph.hpp"
#include "rules/graph/transform.hpp"

namespace parti {

/// One way in which a rule could change the contacts.
struct Rewiring {
  std::vector<Contact> removed{};
  std::vector<Contact> added{};
};

inline bool needs_outer_wall(const RoomSpec& room) {
  return room.needs_window() || room.boundary || room.entry || !room.along.empty();
}

/// Chooses among rewirings of one brief. The paper's theorems keep a graph triangulated, but not properly so, and each
/// is therefore checked.
class Rewirer {
 public:
  /// `on_boundary` tells which rooms were there before. New relations get the place `span`.
  Rewirer(Brief brief, std::vector<int> on_boundary, Span span);

  /// Of those that leave the graph PTP and keep to the brief: the one that loses the fewest doors, then the fewest
  /// contacts, and then takes the fewest rooms to or from the boundary.
  std::optional<Rewiring> least_harmful(std::vector<Rewiring> ways, Random& random);
  /// Without a way, it fails with "cannot <what>" and the objection to the least harmful one.
  Change apply(const std::optional<Rewiring>& way, const std::string& what);

 private:
  ContactGraph graph_after(const Rewiring& way) const;
  /// The number of rooms that come to the boundary or leave it, or nothing if the way will not do.
  std::optional<int> disturbance(const Rewiring& way);

  Brief brief_;
  std::vector<int> on_boundary_;
  Span span_;
  ContactGraph graph_;
  std::vector<Contact> doors_;
  std::vector<Contact> apart_;
  std::string objection_;
};

}  // namespace parti

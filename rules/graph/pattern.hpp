#pragma once

#include <functional>
#include <set>

#include "model/base/words.hpp"
#include "model/brief/brief.hpp"
#include "model/graph/contact_graph.hpp"

namespace parti {

/// Rooms with types, and relations between them, to be found in a brief.
struct Pattern {
  struct Variable {
    std::string name;
    Words types{};  ///< Any one of these, or any type at all.
  };
  /// `touch` is met by a door too, and `apart` by any two rooms with neither.
  struct Edge {
    RelationKind kind;
    int from;
    int to;
  };

  std::vector<Variable> variables{};
  std::vector<Edge> edges{};
};

/// A different room for each variable.
using Match = std::vector<RoomId>;

class Matcher {
 public:
  /// `on_step` is called for each room that is tried.
  Matcher(const Brief& brief, std::function<void()> on_step);

  /// Calls `found` with each match that starts with `start`, in the order of the brief's rooms, until it returns true.
  /// Returns whether it did.
  bool any(const Pattern& pattern, Match start, const std::function<bool(const Match&)>& found) const;

 private:
  bool holds(const Pattern::Edge& edge, const Match& match) const;
  /// Whether the room of this variable agrees with the pattern and the rooms before it.
  bool fits(const Pattern& pattern, const Match& match, int variable) const;
  bool extend(const Pattern& pattern, Match& match, const std::function<bool(const Match&)>& found) const;

  const Brief& brief_;
  std::function<void()> on_step_;
  ContactGraph graph_;
  std::vector<RoomId> all_;
  std::set<std::tuple<RelationKind, RoomId, RoomId>> stated_;
};

}  // namespace parti

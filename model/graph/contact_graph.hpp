#pragma once

#include <span>

#include "model/geometry/geometry.hpp"

namespace parti {

/// In the graph of a floor, each vertex is a room.
using Vertex = int;
constexpr Vertex kNoVertex = -1;

/// Two rooms that share a wall, the lower number first.
using Contact = std::pair<Vertex, Vertex>;
inline Contact contact(Vertex a, Vertex b) { return {std::min(a, b), std::max(a, b)}; }

/// Which rooms share a wall, with no positions and no embedding.
class ContactGraph {
 public:
  /// Repeated contacts count once.
  ContactGraph(int rooms, std::vector<Contact> contacts);

  int rooms() const { return count_of(first_) - 1; }
  /// In ascending order.
  const std::vector<Contact>& contacts() const { return contacts_; }
  /// In ascending order.
  std::span<const Vertex> neighbours(Vertex room) const {
    return {neighbours_.data() + first_[room], neighbours_.data() + first_[room + 1]};
  }
  /// The positions in `contacts()` that go with `neighbours(room)`.
  std::span<const int> contacts_of(Vertex room) const {
    return {numbers_.data() + first_[room], numbers_.data() + first_[room + 1]};
  }
  /// The position in `contacts()`.
  std::optional<int> find(Vertex a, Vertex b) const;
  bool adjacent(Vertex a, Vertex b) const { return find(a, b).has_value(); }

 private:
  std::vector<Contact> contacts_;
  std::vector<int> first_;
  std::vector<Vertex> neighbours_;
  std::vector<int> numbers_;
};

using Triangle = std::array<Vertex, 3>;

/// Every three rooms that all touch. For a planar graph this takes linear time (Chiba and Nishizeki).
std::vector<Triangle> triangles_of(const ContactGraph& graph);

}  // namespace parti

#include "model/graph/contact_graph.hpp"

#include <algorithm>
#include <numeric>

namespace parti {

ContactGraph::ContactGraph(int rooms, std::vector<Contact> contacts)
    : contacts_(std::move(contacts)), first_(rooms + 1) {
  for (Contact& pair : contacts_) pair = contact(pair.first, pair.second);
  std::ranges::sort(contacts_);
  contacts_.erase(std::unique(contacts_.begin(), contacts_.end()), contacts_.end());
  for (const auto& [a, b] : contacts_) {
    ++first_[a + 1];
    ++first_[b + 1];
  }
  std::partial_sum(first_.begin(), first_.end(), first_.begin());
  neighbours_.resize(2 * contacts_.size());
  numbers_.resize(neighbours_.size());
  std::vector<int> next = first_;
  for (int number = 0; number < count_of(contacts_); ++number) {
    const auto [a, b] = contacts_[number];
    neighbours_[next[a]] = b;
    neighbours_[next[b]] = a;
    numbers_[next[a]++] = numbers_[next[b]++] = number;
  }
}

std::optional<int> ContactGraph::find(Vertex a, Vertex b) const {
  if (neighbours(b).size() < neighbours(a).size()) std::swap(a, b);
  const std::span<const Vertex> own = neighbours(a);
  const auto found = std::ranges::lower_bound(own, b);
  if (found == own.end() || *found != b) return std::nullopt;
  return contacts_of(a)[found - own.begin()];
}

std::vector<Triangle> triangles_of(const ContactGraph& graph) {
  // Each triangle is found from its room with the most neighbours, so a hall is never searched from its small rooms.
  const auto below = [&graph](Vertex a, Vertex b) {
    return std::pair(graph.neighbours(a).size(), a) < std::pair(graph.neighbours(b).size(), b);
  };
  std::vector<Triangle> triangles;
  std::vector<Vertex> beside(graph.rooms(), kNoVertex);
  for (Vertex top = 0; top < graph.rooms(); ++top) {
    for (const Vertex room : graph.neighbours(top)) beside[room] = top;
    for (const Vertex middle : graph.neighbours(top)) {
      if (!below(middle, top)) continue;
      for (const Vertex low : graph.neighbours(middle)) {
        if (beside[low] == top && below(low, middle)) triangles.push_back({top, middle, low});
      }
    }
  }
  return triangles;
}

}  // namespace parti

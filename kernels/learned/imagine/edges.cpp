#include <boost/pending/disjoint_sets.hpp>

#include "kernels/learned/imagine/models.hpp"

namespace parti::imagining {
namespace {

using nn::Features;

constexpr int kEnd = 0;
constexpr int kFirstElement = 2;
/// The outside, which is element -1, comes between the two.
int token_of(int element) { return element + kFirstElement; }

/// A door can be stretched to its width from this.
constexpr Coord kLeastDoorWall = 70 * kCentimetre;

class Pointer {
 public:
  Pointer(const ConstraintGraph& graph, EdgeKind kind, const Weights& weights)
      : graph_(graph), kind_(kind), weights_(weights), rooms_(rooms_of(graph)) {
    for (const Element& element : graph.elements)
      whole_ = {{}, {std::max(whole_.high.x, element.box.high.x), std::max(whole_.high.y, element.box.high.y)}};
    if (kind != EdgeKind::doors) return;
    areas_.resize(rooms_.size());
    doors_.resize(rooms_.size());
    groups_ = boost::disjoint_sets_with_storage<>(rooms_.size());
    for (int i = 0; i < count(); ++i) {
      if (rooms_[i] >= 0) areas_[rooms_[i]] += area_of(Polygon{ring_of(box(i))}).m2;
    }
  }

  Edges run(bool real, nn::Chooser& chooser) {
    chooser.begin(conditions(real));
    std::vector<std::vector<int>> targets(count());
    for (int source = 0; source < count(); ++source) {
      for (int target = kOutside; target < count(); ++target) {
        if (is_possible(source, target)) targets[source].push_back(target);
      }
    }
    Edges edges;
    for (int source = 0; source < count(); ++source) {
      for (std::vector<int>& left = targets[source]; !left.empty();) {
        if (has_front_door_) std::erase(left, kOutside);
        const int token = chooser.choose(step_for(source, targets));
        if (token == kEnd) break;
        std::erase(left, token - kFirstElement);
        note(edges.emplace_back(source, token - kFirstElement));
      }
      targets[source].clear();
    }
    return edges;
  }

 private:
  int count() const { return count_of(graph_.elements); }
  const Rect& box(int element) const { return graph_.elements[element].box; }
  int type(int element) const { return element < 0 ? 0 : number_of(graph_.elements[element].type, weights_.types); }
  RoomId room(int element) const { return element < 0 ? kOutside : rooms_[element]; }

  /// The longest outer wall of an element's room.
  Coord outer_wall(int element) const {
    Coord longest = 0;
    for (int own = 0; own < count(); ++own) {
      if (rooms_[own] != rooms_[element]) continue;
      if (box(own).low.x == 0 || box(own).high.x == whole_.high.x) longest = std::max(longest, box(own).depth());
      if (box(own).low.y == 0 || box(own).high.y == whole_.high.y) longest = std::max(longest, box(own).width());
      for (int other = 0; other < count(); ++other) {
        if (rooms_[other] == kOutside) longest = std::max(longest, contact_between(box(own), box(other)));
      }
    }
    return longest;
  }

  Coord wall(int source, int target) const {
    return target == kOutside ? outer_wall(source) : contact_between(box(source), box(target));
  }

  /// Two rooms are offered a door only on their longest wall, and a front door only at their first element.
  bool is_possible_door(int source, int target) const {
    if (rooms_[source] == kOutside || wall(source, target) < kLeastDoorWall) return false;
    if (target == kOutside) return std::ranges::find(rooms_, rooms_[source]) - rooms_.begin() == source;
    if (target < source || rooms_[target] == kOutside || rooms_[target] == rooms_[source]) return false;
    for (int a = 0; a < count(); ++a) {
      for (int b = a + 1; b < count(); ++b) {
        if (std::minmax(rooms_[a], rooms_[b]) == std::minmax(rooms_[source], rooms_[target]) &&
            std::tuple(-wall(a, b), a, b) < std::tuple(-wall(source, target), source, target))
          return false;
      }
    }
    return true;
  }

  bool is_possible(int source, int target) const {
    if (kind_ == EdgeKind::doors) return is_possible_door(source, target);
    if (target == kOutside) return false;
    if (kind_ == EdgeKind::walls)
      return source < target && type(source) > 0 && type(source) == type(target) && wall(source, target) > 0;
    return contact_along(static_cast<int>(kind_), box(source), box(target)) > 0;
  }

  std::vector<Features> conditions(bool real) const {
    std::vector<Features> tokens;
    for (int element = -kFirstElement; element < count(); ++element) {
      const Rect& own = element < 0 ? whole_ : box(element);
      Features& token = tokens.emplace_back();
      token.one_of(std::min(token_of(element), kFirstElement), 3).add(real ? 1 : 0).one_of(type(element), kTypes);
      token.add(element >= 0 && graph_.elements[element].continues ? 1 : 0);
      const auto span = static_cast<double>(kLevels * weights_.unit.ticks);
      for (const Coord line : {own.low.x, own.low.y, own.high.x, own.high.y})
        token.add(2 * static_cast<double>(line) / span);
      token.spread(areas_.empty() || room(element) < 0 ? 0 : std::sqrt(areas_[room(element)]) / 7, 6);
    }
    return tokens;
  }

  /// How many doors a room could still get.
  double chances(RoomId own, const std::vector<std::vector<int>>& targets) const {
    double sum = 0;
    for (int source = 0; source < count(); ++source) {
      for (const int target : targets[source])
        sum += target >= 0 && (room(source) == own || room(target) == own) ? 1 : 0;
    }
    return sum;
  }

  nn::Step step_for(int source, const std::vector<std::vector<int>>& targets) const {
    nn::Step step = {{}, {{kEnd}}, token_of(source), kEnd};
    step.features.one_of(last_type_, kTypes).add(has_front_door_ ? 1 : 0);
    step.features.one_of(doors_.empty() ? -1 : std::min(doors_[room(source)], 3), 4);
    step.features.spread(doors_.empty() ? 0 : chances(room(source), targets) / 4, 5);
    for (const int target : targets[source]) {
      if (step.chosen == kEnd && std::ranges::count(graph_[kind_], std::pair(source, target)) > 0)
        step.chosen = token_of(target);
      Features hints;
      hints.add(1)
          .add(step.options.size() == 1 ? 1 : 0)
          .spread(to_metres(static_cast<double>(wall(source, target))) / 4, 4);
      if (target >= 0) {
        hints.add(graph_.elements[target].continues ? 1 : 0)
            .add(contact_along(0, box(source), box(target)) > 0 ? 1 : 0);
        hints.add(is_longest_on_the_west(source, target) ? 1 : 0);
      }
      if (target >= 0 && !doors_.empty()) {
        hints.one_of(std::min(doors_[room(target)], 2), 3)
            .add(groups_.find_set(room(source)) == groups_.find_set(room(target)) ? 1 : 0);
        hints.add(1 / chances(room(target), targets));
      }
      std::ranges::copy(hints, step.options.emplace_back(nn::Option{token_of(target)}).hints.begin());
    }
    return step;
  }

  bool is_longest_on_the_west(int source, int target) const {
    const Coord own = contact_along(0, box(source), box(target));
    for (int other = 0; other < count(); ++other) {
      if (type(other) == type(source) && contact_along(0, box(other), box(target)) > own) return false;
    }
    return own > 0;
  }

  void note(const std::pair<int, int>& edge) {
    last_type_ = type(edge.second);
    has_front_door_ = has_front_door_ || edge.second == kOutside;
    if (doors_.empty() || edge.second == kOutside) return;
    ++doors_[room(edge.first)];
    ++doors_[room(edge.second)];
    groups_.union_set(room(edge.first), room(edge.second));
  }

  const ConstraintGraph& graph_;
  EdgeKind kind_;
  const Weights& weights_;
  std::vector<RoomId> rooms_;
  Rect whole_{};
  /// For each room, if the edges are doors.
  std::vector<double> areas_;
  std::vector<int> doors_;
  mutable boost::disjoint_sets_with_storage<> groups_;  ///< Of rooms that doors join. A look-up shortens its paths.
  int last_type_ = -1;
  bool has_front_door_ = false;
};

}  // namespace

const nn::Transformer& edge_network(EdgeKind kind) {
  const auto network = [](const char* name, int width, int layers) {
    return nn::Transformer{name, 15 + kTypes, 10 + kTypes, width, 1, layers, true};
  };
  static const std::array networks = {network("horizontal", 16, 1), network("vertical", 16, 1), network("walls", 32, 1),
                                      network("doors", 48, 2)};
  return networks.at(static_cast<std::size_t>(kind));
}

Edges point_edges(const ConstraintGraph& graph, EdgeKind kind, const Weights& weights, bool real,
                  nn::Chooser& chooser) {
  return Pointer(graph, kind, weights).run(real, chooser);
}

}  // namespace parti::imagining

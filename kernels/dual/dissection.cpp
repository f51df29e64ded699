#include "kernels/dual/dissection.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace parti::duals {
namespace {

/// After this many draws in a row that bring nothing new, listing is quicker.
constexpr int kMostMisses = 24;

std::uint64_t hash_of(std::uint64_t a, std::uint64_t b, std::uint64_t c) { return Random(a << 32 | b, c).next(); }

}  // namespace

Dissection::Dissection(const Mesh& extended, const Labelling& labelling) : rooms(extended.vertices() - 4) {
  const int count = count_of(rooms);
  // Each room has a low and a high side on each axis, and the sides that meet are one wall.
  const auto item = [](RoomId room, int axis, bool high) { return 4 * (room + 1) + 2 * axis + (high ? 1 : 0); };
  boost::disjoint_sets_with_storage<> sides(4 * (count + 1));
  neighbours.reserve(3 * rooms.size());
  for (HalfEdge edge = 0; edge < extended.half_edges(); ++edge) {
    const RoomId room = extended.from(edge);
    const RoomId other = extended.to(edge);
    if (room >= count) continue;
    const Compass side = labelling[edge];
    const int axis = axis_of(side);
    if (other >= count) {
      sides.union_set(item(room, axis, is_high(side)), item(kOutside, axis, is_high(side)));
    } else if (is_high(side)) {
      sides.union_set(item(room, axis, true), item(other, axis, false));
      neighbours.push_back({room, other, axis});
      key += hash_of(room, other, axis);
    }
    if (side == labelling[extended.turned(edge)]) {
      key_of_kind += hash_of(std::min(other, extended.apex(edge)), std::max(other, extended.apex(edge)), room);
    } else if (std::min(other, extended.apex(edge)) >= count) {
      key_of_kind += hash_of(room, room, room);
    }
  }
  std::vector<int> number(4 * (count + 1), -1);
  const auto wall = [&](RoomId room, int axis, bool high) {
    int& own = number[sides.find_set(item(room, axis, high))];
    return own >= 0 ? own : own = walls[axis]++;
  };
  for (const int axis : {0, 1}) {
    wall(kOutside, axis, false);
    wall(kOutside, axis, true);
    for (RoomId room = 0; room < count; ++room) rooms[room][axis] = {wall(room, axis, false), wall(room, axis, true)};
  }
}

Dissections::Dissections(std::vector<PlaneGraph> graphs, const Corners& corners, Random random)
    : graphs_(std::move(graphs)), random_(random) {
  stances_.reserve(graphs_.size());
  for (const PlaneGraph& graph : graphs_) stances_.emplace_back(graph, corners);
}

std::optional<Dissection> Dissections::drawn() {
  const int graph = random_.below(graphs_.size());
  const auto stance = stances_[graph].draw(random_);
  if (!stance) return std::nullopt;
  const Mesh mesh = extended_graph(graphs_[graph], *stance);
  return Dissection(mesh, label(mesh, random_));
}

std::optional<Dissection> Dissections::listed() {
  while (listing_ < graphs_.size()) {
    if (const auto labelling = labellings_ ? labellings_->next() : std::nullopt) return Dissection(*mesh_, *labelling);
    labellings_.reset();
    if (const auto stance = stances_[listing_].next()) {
      mesh_ = extended_graph(graphs_[listing_], *stance);
      labellings_.emplace(*mesh_, label(*mesh_, random_));
    } else {
      ++listing_;
    }
  }
  return std::nullopt;
}

std::optional<Dissection> Dissections::next() {
  for (; misses_ < kMostMisses; ++misses_) {
    auto dual = drawn();
    if (!dual || !seen_.insert(dual->key).second) continue;
    misses_ = 0;
    return dual;
  }
  while (auto dual = listed()) {
    if (seen_.insert(dual->key).second) return dual;
  }
  return std::nullopt;
}

}  // namespace parti::duals

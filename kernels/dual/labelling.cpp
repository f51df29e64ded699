#include "kernels/dual/labelling.hpp"

#include <algorithm>
#include <utility>

namespace parti::duals {
namespace {

/// Peels the graph from the north-east, so that each room has two or more neighbours on each side of it in the order.
class CanonicalOrder {
 public:
  explicit CanonicalOrder(const Mesh& mesh) : mesh_(mesh), rooms_(mesh.vertices() - 4), vertices_(mesh.vertices()) {}

  struct Vertex {
    RoomId westward = kOutside;  ///< Its neighbours on the contour, which runs from the west side to the south side.
    RoomId southward = kOutside;
    int chords = 0;
    int peeled_neighbours = 0;
    int rank = 0;
    bool on_contour = false;
  };

  std::vector<Vertex> run(Random& random) {
    const auto side = [this](Compass which) { return side_vertex(rooms_, which); };
    RoomId last = side(Compass::west);
    vertices_[last].on_contour = true;
    // The north and east sides go first, which leaves their rooms on the contour.
    for (const Compass outer : {Compass::north, Compass::east}) {
      mesh_.round(side(outer), [&](HalfEdge edge) {
        const RoomId room = mesh_.to(edge);
        if (room >= rooms_) return;
        ++vertices_[room].peeled_neighbours;
        if (room != last) expose(room, std::exchange(last, room));
        ready_.push_back(room);
      });
    }
    expose(side(Compass::south), last);
    vertices_[side(Compass::south)].rank = 1;
    for (int rank = rooms_ + 1; rank > 1;) {
      std::swap(ready_[random.below(ready_.size())], ready_.back());
      const RoomId room = ready_.back();
      ready_.pop_back();
      const Vertex& own = vertices_[room];
      if (room < rooms_ && own.on_contour && own.chords == 0 && own.peeled_neighbours >= 2) peel(room, rank--);
    }
    return std::move(vertices_);
  }

 private:
  /// Puts a vertex on the contour after `before`, and counts its chords. `after` is to follow it, if it is known.
  void expose(RoomId vertex, RoomId before, RoomId after = kOutside) {
    vertices_[before].southward = vertex;
    vertices_[vertex].westward = before;
    vertices_[vertex].on_contour = true;
    mesh_.round(vertex, [&](HalfEdge edge) {
      const RoomId other = mesh_.to(edge);
      if (!vertices_[other].on_contour || other == before || other == after) return;
      ++vertices_[other].chords;
      ++vertices_[vertex].chords;
    });
  }

  void peel(RoomId room, int rank) {
    Vertex& own = vertices_[room];
    own.on_contour = false;
    own.rank = rank;
    HalfEdge edge = kNoEdge;
    mesh_.round(room, [&](HalfEdge leaving) { edge = mesh_.to(leaving) == own.westward ? leaving : edge; });
    RoomId last = own.westward;
    for (edge = mesh_.turned(edge); mesh_.to(edge) != own.southward; edge = mesh_.turned(edge)) {
      const RoomId below = mesh_.to(edge);
      expose(below, std::exchange(last, below), mesh_.apex(edge));
      ++vertices_[below].peeled_neighbours;
      ready_.push_back(below);
    }
    vertices_[last].southward = own.southward;
    vertices_[own.southward].westward = last;
    for (const RoomId end : {own.westward, own.southward}) {
      ++vertices_[end].peeled_neighbours;
      if (last == own.westward) --vertices_[end].chords;
      ready_.push_back(end);
    }
  }

  const Mesh& mesh_;
  int rooms_;
  std::vector<Vertex> vertices_;
  std::vector<RoomId> ready_;  ///< Holds every room that can be peeled, and some that cannot.
};

}  // namespace

Labelling label(const Mesh& mesh, Random& random) {
  const int rooms = mesh.vertices() - 4;
  const auto order = CanonicalOrder(mesh).run(random);
  Labelling sides(mesh.half_edges());
  std::vector<HalfEdge> earlier;
  for (RoomId room = 0; room < rooms; ++room) {
    HalfEdge first = kNoEdge;
    mesh.round(room, [&](HalfEdge edge) {
      if (mesh.to(edge) == order[room].westward) first = edge;
      if (mesh.to(edge) >= rooms) sides[edge] = static_cast<Compass>(mesh.to(edge) - rooms);
    });
    earlier.assign(1, first);
    while (mesh.to(earlier.back()) != order[room].southward) earlier.push_back(mesh.turned(earlier.back()));
    // The south-west corner lies beside the base edge, which leads to the earliest neighbour.
    const int base = static_cast<int>(
        std::ranges::min_element(earlier, {}, [&](HalfEdge e) { return order[mesh.to(e)].rank; }) - earlier.begin());
    const int western = std::clamp(base + random.below(2), 1, count_of(earlier) - 1);
    for (int i = 0; i < count_of(earlier); ++i) {
      sides[earlier[i]] = i < western ? Compass::west : Compass::south;
      sides[mesh.twin(earlier[i])] = opposite(sides[earlier[i]]);
    }
  }
  return sides;
}

Labellings::Labellings(const Mesh& mesh, const Labelling& first) : mesh_(mesh) {
  const int rooms = mesh.vertices() - 4;
  State state = {std::vector<HalfEdge>(mesh.half_edges() / 3, kNoEdge), std::vector<bool>(mesh.half_edges())};
  for (HalfEdge edge = 0; edge < mesh.half_edges(); ++edge) {
    if (std::max({mesh.from(edge), mesh.to(edge), mesh.apex(edge)}) >= rooms) continue;
    state.allowed[edge] = true;
    if (first[edge] == first[mesh.turned(edge)]) state.straight[edge / 3] = edge;
  }
  open_.push_back(std::move(state));
}

std::vector<HalfEdge> Labellings::find_cycle(const State& state) const {
  // A room can pass the straight wall of a triangle to either other room of it.
  std::vector<std::vector<HalfEdge>> passes(mesh_.vertices());
  for (HalfEdge edge = 0; edge < mesh_.half_edges(); ++edge) {
    const HalfEdge straight = state.straight[edge / 3];
    if (state.allowed[edge] && edge != straight) passes[mesh_.from(straight)].push_back(edge);
  }
  std::vector<int> depth_of(mesh_.vertices(), -1);
  for (RoomId start = 0; start < mesh_.vertices(); ++start) {
    std::vector<HalfEdge> path;
    depth_of[start] = 0;
    for (RoomId room = start; room != kOutside;) {
      if (passes[room].empty()) {
        depth_of[room] = -1;
        room = path.empty() ? kOutside : mesh_.from(state.straight[path.back() / 3]);
        if (!path.empty()) path.pop_back();
        continue;
      }
      path.push_back(passes[room].back());
      passes[room].pop_back();
      room = mesh_.from(path.back());
      if (depth_of[room] >= 0) return {path.begin() + depth_of[room], path.end()};
      depth_of[room] = count_of(path);
    }
  }
  return {};
}

Labelling Labellings::labelling_of(const State& state) const {
  const int rooms = mesh_.vertices() - 4;
  Labelling sides(mesh_.half_edges());
  std::vector<bool> done(rooms);
  std::vector<HalfEdge> known;
  mesh_.round(side_vertex(rooms, Compass::north), [&](HalfEdge edge) {
    if (mesh_.to(edge) < rooms) sides[known.emplace_back(mesh_.twin(edge))] = Compass::north;
  });
  while (!known.empty()) {
    const HalfEdge first = known.back();
    known.pop_back();
    if (done[mesh_.from(first)]) continue;
    done[mesh_.from(first)] = true;
    for (HalfEdge edge = first; mesh_.turned(edge) != first; edge = mesh_.turned(edge)) {
      sides[mesh_.turned(edge)] = state.straight[edge / 3] == edge ? sides[edge] : anticlockwise(sides[edge]);
    }
    mesh_.round(mesh_.from(first), [&](HalfEdge edge) {
      if (mesh_.to(edge) < rooms && !done[mesh_.to(edge)])
        sides[known.emplace_back(mesh_.twin(edge))] = opposite(sides[edge]);
    });
  }
  return sides;
}

std::optional<Labelling> Labellings::next() {
  if (!std::exchange(started_, true)) return labelling_of(open_.back());
  while (!open_.empty()) {
    const std::vector<HalfEdge> cycle = find_cycle(open_.back());
    if (cycle.empty()) {
      open_.pop_back();
      continue;
    }
    State& kept = open_.back();
    State changed = kept;
    const HalfEdge straight = kept.straight[cycle[0] / 3];
    kept.allowed[Mesh::next(straight)] = kept.allowed[Mesh::previous(straight)] = false;
    changed.allowed[straight] = false;
    for (const HalfEdge edge : cycle) changed.straight[edge / 3] = edge;
    return labelling_of(open_.emplace_back(std::move(changed)));
  }
  return std::nullopt;
}

}  // namespace parti::duals

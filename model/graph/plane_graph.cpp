#include "model/graph/plane_graph.hpp"

#include <algorithm>
#include <utility>

#include "model/graph/algorithms.hpp"

namespace parti {
namespace {

constexpr int kNone = -1;

/// In a PTP graph every triangle is a face, so the triangles alone give the embedding: they are glued along their
/// contacts, and must form a disc in each block.
class Gluer {
 public:
  explicit Gluer(const ContactGraph& graph)
      : graph_(graph),
        triangles_(triangles_of(graph)),
        sides_(graph.contacts().size(), {kNone, kNone}),
        placed_(triangles_.size()),
        next_(graph.rooms(), kNone),
        seen_in_(graph.rooms(), kNone) {}

  bool attach_triangles() {
    contacts_.resize(triangles_.size());
    for (int triangle = 0; triangle < count_of(triangles_); ++triangle) {
      for (int k = 0; k < 3; ++k) {
        const int number = contacts_[triangle][k] =
            *graph_.find(triangles_[triangle][k], triangles_[triangle][(k + 1) % 3]);
        if (sides_[number][1] != kNone) return false;
        sides_[number][sides_[number][0] == kNone ? 0 : 1] = triangle;
      }
    }
    return true;
  }

  /// The block that this contact is in, if it is a disc with this many contacts.
  std::optional<Block> disc_from(int first_contact, int contacts) {
    if (contacts == 1) return Block{{graph_.contacts()[first_contact].first, graph_.contacts()[first_contact].second}};
    if (sides_[first_contact][0] == kNone) return std::nullopt;
    Block block;
    std::vector<Contact> rim;
    std::vector<int> waiting = {sides_[first_contact][0]};
    placed_[waiting[0]] = true;
    int rooms = 0;
    while (!waiting.empty()) {
      const int triangle = waiting.back();
      waiting.pop_back();
      const Triangle face = block.faces.emplace_back(triangles_[triangle]);
      for (int k = 0; k < 3; ++k) {
        rooms += std::exchange(seen_in_[face[k]], first_contact) != first_contact ? 1 : 0;
        const std::array<int, 2> sides = sides_[contacts_[triangle][k]];
        const int other = sides[sides[0] == triangle ? 1 : 0];
        if (other == kNone) {
          rim.emplace_back(face[k], face[(k + 1) % 3]);
        } else if (!glue(other, face[k], face[(k + 1) % 3], waiting)) {
          return std::nullopt;
        }
      }
    }
    const int faces = count_of(block.faces);
    const bool has_every_contact = 3 * faces + count_of(rim) == 2 * contacts;
    if (rim.empty() || !has_every_contact || rooms - contacts + faces != 1 || !trace(rim, block.boundary))
      return std::nullopt;
    return block;
  }

 private:
  /// Turns a triangle so that it runs from `to` to `from`. False if it is already placed the other way round.
  bool glue(int triangle, Vertex from, Vertex to, std::vector<int>& waiting) {
    Triangle& face = triangles_[triangle];
    const bool agrees = face[(std::ranges::find(face, to) - face.begin() + 1) % 3] == from;
    if (placed_[triangle]) return agrees;
    if (!agrees) {
      std::swap(face[1], face[2]);
      std::swap(contacts_[triangle][0], contacts_[triangle][2]);
    }
    placed_[triangle] = true;
    waiting.push_back(triangle);
    return true;
  }

  /// False unless the rim is one simple cycle.
  bool trace(const std::vector<Contact>& rim, std::vector<Vertex>& boundary) {
    for (const auto& [from, to] : rim) next_[from] = to;
    Vertex room = rim[0].first;
    while (next_[room] != kNone) {
      boundary.push_back(room);
      room = std::exchange(next_[room], kNone);
    }
    return room == rim[0].first && boundary.size() == rim.size();
  }

  const ContactGraph& graph_;
  std::vector<Triangle> triangles_;
  std::vector<std::array<int, 3>> contacts_;
  std::vector<std::array<int, 2>> sides_;
  std::vector<bool> placed_;
  std::vector<Vertex> next_;
  std::vector<int> seen_in_;
};

/// Chords do not cross, so a smallest pocket lies between two rooms that follow each other among the ends of chords
/// and the joints.
void find_pockets(const ContactGraph& graph, const std::vector<int>& counts, Block& block) {
  const int size = count_of(block.boundary);
  std::vector<int> marks;
  for (int i = 0; i < size; ++i) {
    const Vertex room = block.boundary[i];
    const auto on_boundary = [&counts](Vertex other) { return counts[other] > 0; };
    if (counts[room] > 1 || std::ranges::count_if(graph.neighbours(room), on_boundary) > 2) marks.push_back(i);
  }
  for (std::size_t mark = 0; marks.size() > 1 && mark < marks.size(); ++mark) {
    const int from = marks[mark];
    const int to = marks[(mark + 1) % marks.size()];
    if ((from + 1) % size == to || !graph.adjacent(block.boundary[from], block.boundary[to])) continue;
    std::vector<Vertex>& pocket = block.pockets.emplace_back();
    for (int i = (from + 1) % size; i != to; i = (i + 1) % size) pocket.push_back(block.boundary[i]);
  }
}

/// Puts the blocks in a row. False if they do not form one.
bool chain_up(std::vector<Block> blocks, PlaneGraph& plane) {
  const std::vector<int> counts = boundary_counts(plane.rooms, blocks);
  std::vector<std::vector<Vertex>> joints(blocks.size());
  std::vector<int> sum_of_blocks(plane.rooms);
  for (int block = 0; block < count_of(blocks); ++block) {
    for (const Vertex room : blocks[block].boundary) {
      if (counts[room] > 2) return false;
      if (counts[room] == 2) joints[block].push_back(room);
      sum_of_blocks[room] += block;
    }
    // A block has the building's corners that its joints leave it: four, two or none.
    if (count_of(blocks[block].pockets) > 4 - 2 * count_of(joints[block])) return false;
  }
  int block = static_cast<int>(std::ranges::min_element(joints, {}, [](const auto& own) { return own.size(); }) -
                               joints.begin());
  while (true) {
    plane.blocks.push_back(std::move(blocks[block]));
    if (!plane.joints.empty()) std::erase(joints[block], plane.joints.back());
    if (joints[block].empty()) return plane.blocks.size() == blocks.size();
    block = sum_of_blocks[plane.joints.emplace_back(joints[block][0])] - block;
  }
}

}  // namespace

std::vector<int> boundary_counts(int rooms, const std::vector<Block>& blocks) {
  std::vector<int> counts(rooms);
  for (const Block& block : blocks) {
    for (const Vertex room : block.boundary) ++counts[room];
  }
  return counts;
}

std::optional<std::vector<Block>> triangulated_blocks(const ContactGraph& graph) {
  if (count_of(graph.contacts()) > 3 * graph.rooms()) return std::nullopt;
  Gluer gluer(graph);
  if (!gluer.attach_triangles()) return std::nullopt;
  const std::vector<int> block_of = blocks_of(graph);
  std::vector<int> sizes(graph.rooms());
  for (const int block : block_of) ++sizes[block];

  std::vector<Block> blocks;
  for (int number = 0; number < count_of(block_of); ++number) {
    const int size = std::exchange(sizes[block_of[number]], 0);
    if (size == 0) continue;
    auto block = gluer.disc_from(number, size);
    if (!block) return std::nullopt;
    blocks.push_back(std::move(*block));
  }
  const std::vector<int> counts = boundary_counts(graph.rooms(), blocks);
  for (Block& block : blocks) find_pockets(graph, counts, block);
  return blocks;
}

std::optional<PlaneGraph> embed(const ContactGraph& graph) {
  PlaneGraph plane = {graph.rooms(), {}, {}};
  if (graph.rooms() == 1) plane.blocks.push_back({{0}});
  if (graph.rooms() == 1) return plane;
  for (Vertex room = 0; room < graph.rooms(); ++room) {
    if (graph.neighbours(room).empty()) return std::nullopt;
  }
  auto blocks = triangulated_blocks(graph);
  // The chain reaches every block only if the graph is connected, and each joint is on both its blocks' boundaries.
  if (!blocks || blocks->empty() || !chain_up(std::move(*blocks), plane)) return std::nullopt;
  return plane;
}

}  // namespace parti

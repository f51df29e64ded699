#include "model/graph/ptp_reason.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/graph/algorithms.hpp"
#include "model/graph/plane_graph.hpp"

namespace parti {
namespace {

using Kind = PtpReason::Kind;
using Rooms = std::vector<Vertex>;

/// Each search for what a triangle encloses takes linear time, so only this many are tried.
constexpr int kMostSuspects = 200;

/// The rooms that hang together once the triangle's are gone.
struct Remnant {
  Vertex room;
  int size;
  unsigned touches;  ///< A bit for each of the triangle's rooms.
};

std::vector<Remnant> pieces_round(const ContactGraph& graph, const Triangle& triangle) {
  std::vector<bool> seen(graph.rooms());
  for (const Vertex corner : triangle) seen[corner] = true;
  std::vector<Remnant> pieces;
  for (const Vertex corner : triangle) {
    for (const Vertex start : graph.neighbours(corner)) {
      if (seen[start]) continue;
      seen[start] = true;
      Rooms rooms = {start};
      unsigned touches = 0;
      for (std::size_t i = 0; i < rooms.size(); ++i) {
        for (const Vertex next : graph.neighbours(rooms[i])) {
          for (unsigned k = 0; k < 3; ++k) touches |= next == triangle[k] ? 1U << k : 0;
          if (!seen[next]) rooms.push_back(next);
          seen[next] = true;
        }
      }
      pieces.push_back({start, count_of(rooms), touches});
    }
  }
  return pieces;
}

Triangle sorted(Triangle triangle) {
  std::ranges::sort(triangle);
  return triangle;
}

PtpReason enclosing(Triangle triangle, Vertex inner) {
  triangle = sorted(triangle);
  return {Kind::separating_triangle, {triangle[0], triangle[1], triangle[2], inner}};
}

/// Two rooms have only two ends to their wall, so of three triangles on it one encloses another.
std::optional<PtpReason> crowded_contact(const ContactGraph& graph, const std::vector<Triangle>& triangles) {
  std::vector<Rooms> apexes(graph.contacts().size());
  for (const Triangle& triangle : triangles) {
    for (int k = 0; k < 3; ++k) {
      Rooms& own = apexes[*graph.find(triangle[k], triangle[(k + 1) % 3])];
      own.push_back(triangle[(k + 2) % 3]);
      const auto degree = [&graph](Vertex room) { return graph.neighbours(room).size(); };
      if (own.size() < 3) continue;
      std::ranges::stable_sort(own, {}, degree);
      return enclosing({triangle[k], triangle[(k + 1) % 3], own[1]}, own[0]);
    }
  }
  return std::nullopt;
}

/// A triangle that has rooms within it in every embedding.
std::optional<PtpReason> separating_triangle(const ContactGraph& graph) {
  const std::vector<Triangle> triangles = triangles_of(graph);
  std::set<Triangle> faces;
  for (const Rooms& face : faces_of(graph)) {
    if (face.size() == 3) faces.insert(sorted({face[0], face[1], face[2]}));
  }
  int suspects = 0;
  for (const Triangle& triangle : triangles) {
    if (faces.contains(sorted(triangle)) || ++suspects > kMostSuspects) continue;
    std::vector<Remnant> pieces = pieces_round(graph, triangle);
    std::erase_if(pieces, [](const Remnant& piece) { return piece.touches != 7; });
    if (pieces.size() > 1) return enclosing(triangle, std::ranges::min_element(pieces, {}, &Remnant::size)->room);
  }
  if (auto reason = crowded_contact(graph, triangles)) return reason;

  // Where triangles close up to a sphere, the outer face is a triangle round all the others. Peeling off every triangle
  // with a free side leaves just such spheres.
  std::vector<Rooms> on_contact(graph.contacts().size());
  const auto side = [&](int triangle, int k) {
    return *graph.find(triangles[triangle][k], triangles[triangle][(k + 1) % 3]);
  };
  for (int triangle = 0; triangle < count_of(triangles); ++triangle) {
    for (int k = 0; k < 3; ++k) on_contact[side(triangle, k)].push_back(triangle);
  }
  std::vector<int> free_sides(on_contact.size());
  std::iota(free_sides.begin(), free_sides.end(), 0);
  while (!free_sides.empty()) {
    const Rooms own = on_contact[free_sides.back()];
    free_sides.pop_back();
    for (int k = 0; own.size() == 1 && k < 3; ++k)
      std::erase(on_contact[free_sides.emplace_back(side(own[0], k))], own[0]);
  }
  for (const Rooms& own : on_contact) {
    if (own.empty()) continue;
    const Triangle& outer = triangles[own[0]];
    return enclosing(outer, *std::ranges::find_if(triangles[own[1]], [&outer](Vertex room) {
                       return std::ranges::count(outer, room) == 0;
                     }));
  }
  return std::nullopt;
}

/// A room with a closed ring of neighbours, and one more neighbour.
std::optional<PtpReason> enclosed_room(const ContactGraph& graph) {
  std::vector<std::vector<Contact>> links(graph.rooms());
  for (const Triangle& t : triangles_of(graph)) {
    for (int k = 0; k < 3; ++k) links[t[k]].emplace_back(t[(k + 1) % 3], t[(k + 2) % 3]);
  }
  for (Vertex room = 0; room < graph.rooms(); ++room) {
    const std::span<const Vertex> around = graph.neighbours(room);
    if (links[room].size() < 4 || links[room].size() == around.size()) continue;
    const auto local = [around](Vertex other) {
      return static_cast<Vertex>(std::ranges::lower_bound(around, other) - around.begin());
    };
    for (Contact& link : links[room]) link = {local(link.first), local(link.second)};
    const ContactGraph ring(count_of(around), links[room]);
    const std::vector<int> parts = connected_parts(ring);
    std::vector<int> surplus(around.size());
    for (Vertex own = 0; own < ring.rooms(); ++own) surplus[parts[own]] += count_of(ring.neighbours(own)) - 2;
    for (Vertex own = 0; own < ring.rooms(); ++own) {
      if (surplus[parts[own]] < 0) continue;
      const auto stranger = std::ranges::find_if(parts, [&](int part) { return part != parts[own]; });
      if (stranger != parts.end()) return PtpReason{Kind::enclosed_room, {room, around[stranger - parts.begin()]}};
    }
  }
  return std::nullopt;
}

/// Cuts a ring short along its chords, for as long as more than a triangle is left.
Rooms without_chords(const ContactGraph& graph, Rooms ring) {
  constexpr std::size_t kLongest = 200;
  for (std::size_t i = 0; ring.size() <= kLongest && i < ring.size(); ++i) {
    for (std::size_t j = i + 2; j < ring.size() - (i == 0 ? 1 : 0); ++j) {
      if (!graph.adjacent(ring[i], ring[j])) continue;
      const Rooms inner(ring.begin() + static_cast<int>(i), ring.begin() + static_cast<int>(j) + 1);
      ring.erase(ring.begin() + static_cast<int>(i) + 1, ring.begin() + static_cast<int>(j));
      Rooms rest = without_chords(graph, ring);
      return rest.size() > 3 ? rest : without_chords(graph, inner);
    }
  }
  return ring;
}

/// The shortest ring that a block leaves open.
PtpReason open_face(const ContactGraph& graph) {
  const std::vector<int> block_of = blocks_of(graph);
  std::vector<std::vector<Contact>> blocks(graph.rooms());
  for (std::size_t i = 0; i < block_of.size(); ++i) blocks[block_of[i]].push_back(graph.contacts()[i]);
  for (std::vector<Contact>& contacts : blocks) {
    if (contacts.size() < 4) continue;
    Rooms rooms;
    for (const auto& [a, b] : contacts) rooms.insert(rooms.end(), {a, b});
    std::ranges::sort(rooms);
    rooms.erase(std::unique(rooms.begin(), rooms.end()), rooms.end());
    const auto local = [&rooms](Vertex room) {
      return static_cast<Vertex>(std::ranges::lower_bound(rooms, room) - rooms.begin());
    };
    for (Contact& own : contacts) own = {local(own.first), local(own.second)};
    const ContactGraph block(count_of(rooms), contacts);
    if (triangulated_blocks(block)) continue;
    Rooms best;
    for (const Rooms& face : faces_of(block)) {
      const Rooms ring = without_chords(block, face);
      if (ring.size() > 3 && (best.empty() || ring.size() < best.size())) best = ring;
    }
    for (Vertex& room : best) room = rooms[room];
    if (!best.empty()) return {Kind::open_face, best};
  }
  return {Kind::open_face, {}};
}

/// A room for each corner that the blocks need.
PtpReason fifth_corner(const ContactGraph& graph, const std::vector<Block>& blocks) {
  const std::vector<int> counts = boundary_counts(graph.rooms(), blocks);
  Rooms corners;
  for (const Block& block : blocks) {
    for (const Rooms& pocket : block.pockets) corners.push_back(pocket[pocket.size() / 2]);
    Rooms own = block.boundary;
    if (std::erase_if(own, [&counts](Vertex room) { return counts[room] > 1; }) != 1) continue;
    // A block that hangs on one room takes a whole end of the building.
    if (block.pockets.empty()) corners.push_back(own.front());
    if (block.pockets.size() < 2) corners.push_back(own.back());
  }
  return {Kind::fifth_corner, corners};
}

}  // namespace

std::optional<PtpReason> why_not_ptp(const ContactGraph& graph) {
  if (is_ptp(graph)) return std::nullopt;
  if (graph.rooms() == 0) return PtpReason{Kind::no_rooms, {}};
  const auto blocks = triangulated_blocks(graph);
  // Discs of triangles are planar and have no separating triangle, which spares the slowest tests.
  if (!blocks) {
    if (Rooms rooms = kuratowski_rooms(graph); !rooms.empty()) return PtpReason{Kind::non_planar, rooms};
    if (auto reason = separating_triangle(graph)) return reason;
  }
  if (auto reason = enclosed_room(graph)) return reason;
  const std::vector<int> parts = connected_parts(graph);
  if (const auto apart = std::ranges::find(parts, 1); apart != parts.end()) {
    return PtpReason{Kind::disconnected, {0, static_cast<Vertex>(apart - parts.begin())}};
  }
  return blocks ? fifth_corner(graph, *blocks) : open_face(graph);
}

}  // namespace parti

#pragma once

#include "model/graph/contact_graph.hpp"

namespace parti {

/// A part of a plane graph that no single room cuts in two: two rooms, one room, or a disc of triangles.
struct Block {
  std::vector<Vertex> boundary{};  ///< Anticlockwise.
  std::vector<Triangle> faces{};   ///< Anticlockwise.
  /// Each is a run of boundary rooms that a shared wall cuts off from the rest (the inside of a corner-implying
  /// path). One room of each must stand in a corner of the building.
  std::vector<std::vector<Vertex>> pockets{};
};

/// A properly triangulated planar (PTP) graph: one that has a rectangular dual. Beyond Definition 3 of Wang et al.,
/// it needs at most four corners, and may be a chain of blocks.
struct PlaneGraph {
  int rooms = 0;
  std::vector<Block> blocks;   ///< In the order of the chain. Each may be mirrored on its own.
  std::vector<Vertex> joints;  ///< The room that each block has in common with the next.
};

/// The embedding of a PTP graph, in linear time. `why_not_ptp` explains why there is none.
std::optional<PlaneGraph> embed(const ContactGraph& graph);

inline bool is_ptp(const ContactGraph& graph) { return embed(graph).has_value(); }

/// The blocks of a connected graph as discs, in any order, with their pockets. Nothing if one is no disc of triangles.
std::optional<std::vector<Block>> triangulated_blocks(const ContactGraph& graph);

/// For each room, the number of blocks on whose boundary it lies.
std::vector<int> boundary_counts(int rooms, const std::vector<Block>& blocks);

}  // namespace parti

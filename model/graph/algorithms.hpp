#pragma once

#include "model/graph/contact_graph.hpp"

/// What Boost.Graph finds out about a contact graph. Only graph_algorithms.cpp includes it.
namespace parti {

/// For each room, the number of its connected part, counted from 0.
std::vector<int> connected_parts(const ContactGraph& graph);

/// For each contact, the number of its block: a part that no single room cuts in two.
std::vector<int> blocks_of(const ContactGraph& graph);

bool is_planar(const ContactGraph& graph);

/// The five or six rooms at which a Kuratowski subgraph branches. Empty for a planar graph.
std::vector<Vertex> kuratowski_rooms(const ContactGraph& graph);

/// The faces of some embedding of a planar graph, each as the walk round it.
std::vector<std::vector<Vertex>> faces_of(const ContactGraph& graph);

/// The graph with as many more contacts as make it connected, or make a connected, planar one a triangulation.
ContactGraph made_connected(const ContactGraph& graph);
ContactGraph triangulated(const ContactGraph& graph);

}  // namespace parti

#include "model/graph/algorithms.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/boyer_myrvold_planar_test.hpp>
#include <boost/graph/connected_components.hpp>
#include <boost/graph/make_biconnected_planar.hpp>
#include <boost/graph/make_connected.hpp>
#include <boost/graph/make_maximal_planar.hpp>
#include <boost/graph/planar_face_traversal.hpp>

namespace parti {
namespace {

using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                    boost::property<boost::edge_index_t, int>>;
using Edge = Graph::edge_descriptor;
using Embedding = std::vector<std::vector<Edge>>;
namespace planar = boost::boyer_myrvold_params;

Graph to_boost(const ContactGraph& graph) {
  Graph result(graph.rooms());
  int number = 0;
  for (const auto& [a, b] : graph.contacts()) add_edge(a, b, number++, result);
  return result;
}

ContactGraph from_boost(const Graph& graph) {
  std::vector<Contact> contacts;
  for (const Edge edge : boost::make_iterator_range(edges(graph)))
    contacts.emplace_back(source(edge, graph), target(edge, graph));
  return {static_cast<int>(num_vertices(graph)), std::move(contacts)};
}

Embedding embedding_of(const Graph& graph) {
  Embedding embedding(num_vertices(graph));
  boost::boyer_myrvold_planarity_test(planar::graph = graph, planar::embedding = embedding.data());
  return embedding;
}

struct FaceCollector : boost::planar_face_traversal_visitor {
  void begin_face() { faces.emplace_back(); }
  void next_vertex(std::size_t room) { faces.back().push_back(static_cast<Vertex>(room)); }

  std::vector<std::vector<Vertex>> faces;
};

/// Boost's subgraph may have loose ends, which would make more rooms look like branches.
std::vector<Vertex> branches_of(const ContactGraph& subgraph) {
  std::vector<int> degree;
  std::vector<Vertex> loose;
  for (Vertex room = 0; room < subgraph.rooms(); ++room) {
    if (degree.emplace_back(count_of(subgraph.neighbours(room))) == 1) loose.push_back(room);
  }
  while (!loose.empty()) {
    const Vertex room = loose.back();
    loose.pop_back();
    degree[room] = 0;
    for (const Vertex next : subgraph.neighbours(room)) {
      if (--degree[next] == 1) loose.push_back(next);
    }
  }
  std::vector<Vertex> branches;
  for (Vertex room = 0; room < subgraph.rooms(); ++room) {
    if (degree[room] >= 3) branches.push_back(room);
  }
  return branches;
}

}  // namespace

std::vector<int> connected_parts(const ContactGraph& graph) {
  std::vector<int> parts(graph.rooms());
  boost::connected_components(to_boost(graph), parts.data());
  return parts;
}

std::vector<int> blocks_of(const ContactGraph& graph) {
  const Graph own = to_boost(graph);
  std::vector<int> blocks(graph.contacts().size());
  boost::biconnected_components(own, boost::make_iterator_property_map(blocks.begin(), get(boost::edge_index, own)));
  return blocks;
}

bool is_planar(const ContactGraph& graph) { return boost::boyer_myrvold_planarity_test(to_boost(graph)); }

std::vector<Vertex> kuratowski_rooms(const ContactGraph& graph) {
  const Graph own = to_boost(graph);
  std::vector<Edge> found;
  if (boost::boyer_myrvold_planarity_test(planar::graph = own, planar::kuratowski_subgraph = std::back_inserter(found)))
    return {};
  std::vector<Contact> contacts;
  contacts.reserve(found.size());
  for (const Edge edge : found) contacts.emplace_back(source(edge, own), target(edge, own));
  // It may also have a path too many. Where that is cheap, each contact is tried for whether it is needed.
  constexpr std::size_t kMostToPrune = 300;
  for (std::size_t i = contacts.size() <= kMostToPrune && graph.rooms() <= 2000 ? contacts.size() : 0; i-- > 0;) {
    std::vector<Contact> fewer = contacts;
    fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
    if (!is_planar({graph.rooms(), fewer})) contacts = std::move(fewer);
  }
  return branches_of({graph.rooms(), contacts});
}

std::vector<std::vector<Vertex>> faces_of(const ContactGraph& graph) {
  const Graph own = to_boost(graph);
  Embedding embedding = embedding_of(own);
  FaceCollector collector;
  boost::planar_face_traversal(own, embedding.data(), collector);
  return std::move(collector.faces);
}

ContactGraph made_connected(const ContactGraph& graph) {
  Graph own = to_boost(graph);
  boost::make_connected(own);
  return from_boost(own);
}

ContactGraph triangulated(const ContactGraph& graph) {
  Graph own = to_boost(graph);
  Embedding embedding = embedding_of(own);
  boost::make_biconnected_planar(own, embedding.data());
  own = to_boost(from_boost(own));
  embedding = embedding_of(own);
  boost::make_maximal_planar(own, embedding.data());
  return from_boost(own);
}

}  // namespace parti

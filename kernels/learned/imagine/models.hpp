#pragma once

#include "kernels/learned/imagine/constraint_graph.hpp"
#include "kernels/learned/nn/networks.hpp"

/// The element model and the edge models (Sections 3.2, 3.3 and 3.5), as procedures that ask a chooser for each token.
namespace parti::imagining {

/// Two tokens of an edge model are the end of a group and the outside.
constexpr int kMostElements = nn::kOptions - 2;
/// A type's number is its place among the weights' types, from 1. The exterior has 0.
constexpr int kTypes = kLearnedTypes + 1;
int number_of(std::string_view type, const Words& types);

/// Sizes are in cells, and 0 where they are free.
struct Wanted {
  int type;
  double area = 0;
  double width = 0;
  double depth = 0;
};

struct Conditions {
  std::optional<Raster> shell{};
  std::optional<Segment> entrance{};
  std::optional<std::vector<Segment>> facade{};
  std::vector<Wanted> rooms{};
  std::array<bool, kTypes> counted{};  ///< The types of which there are no other rooms.
  bool real = true;                    ///< In training, false for a synthetic plan.
};

const nn::Transformer& element_network();
const nn::Transformer& edge_network(EdgeKind kind);

struct Packing {
  Raster raster;
  std::vector<Element> elements;
};

/// Each element goes into the first free corner of the bounding box, so its size says where it stands. Nothing if it
/// takes too many. `answer` has the right choices, if they are known.
std::optional<Packing> pack_elements(const Conditions& conditions, const Weights& weights, nn::Chooser& chooser,
                                     const Packing* answer = nullptr);

/// For a graph that has its elements, and the kinds of edge before this one.
Edges point_edges(const ConstraintGraph& graph, EdgeKind kind, const Weights& weights, bool real, nn::Chooser& chooser);

}  // namespace parti::imagining

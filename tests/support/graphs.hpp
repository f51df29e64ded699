#pragma once

#include "model/base/random.hpp"
#include "model/brief/contacts.hpp"

namespace parti::test {

/// An exact brief with blank rooms r0, r1 and so on, and a shared wall for each contact.
Brief brief_with(const ContactGraph& graph);

/// The contacts of a rectangle that is cut up at random, with pinwheels among the cuts. It is PTP.
ContactGraph random_ptp_graph(int rooms, Random& random);

ContactGraph relabelled(const ContactGraph& graph, Random& random);

struct KnownGraph {
  ContactGraph graph;
  bool planar;
  int duals;
};
/// Every connected graph of up to seven rooms, from the shared data.
std::vector<KnownGraph> known_graphs();

}  // namespace parti::test

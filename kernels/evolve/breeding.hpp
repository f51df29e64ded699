#pragma once

#include "kernels/evolve/evolve.hpp"
#include "kernels/evolve/problem.hpp"
#include "model/geometry/gaps.hpp"

namespace parti::evolving {

/// A slot in a building is at least this wide, and a courtyard at least this large.
constexpr double kNarrowestGap = 90 * kCentimetre;
inline Polygons small_gaps(const Polygons& rooms) { return gaps_among(rooms, kNarrowestGap, {6}); }

/// Some rooms of one parent, as they lie there. Without a parent it is one unit of the input.
struct SubLayout {
  const Individual* parent;
  std::vector<RoomId> rooms;
};

/// Sub-layouts that hold every room exactly once. The first keeps its place on the site.
using CandidateSet = std::vector<SubLayout>;

/// Each unit on its own.
CandidateSet input_units(const Instance& problem, Random& random);
/// The fittest of a few sets (Eq. 13): from several parents, or for a mutation from one.
CandidateSet choose_parents(const Instance& problem, const Generation& generation, Random& random);

/// The recursive attachment of Eq. 11.
Layout realise(const Instance& problem, const CandidateSet& set, Random& random);

/// Gives the layout its walls, doors and windows, and measures it. It counts as sound until it is examined.
Individual grown(const Instance& problem, Layout layout);
/// Finds its faults.
void examine(const Instance& problem, Individual& individual);

}  // namespace parti::evolving

#pragma once

#include "kernels/problem/result.hpp"
#include "model/base/random.hpp"
#include "model/brief/dwelling.hpp"

/// What the learned methods share: networks propose, the search mends, and the verifier decides.
namespace parti {

struct Proposer {
  /// From any thread. It is to have the rooms of `like`, if there is one.
  std::function<std::optional<Dwelling>(Random&, const Dwelling* like)> sample;
  int rivals;        ///< Each plan is the best of so many samples.
  bool takes_rooms;  ///< Otherwise it is never given a `like`.
};

/// Fails if the options have none.
WeightsPtr weights_for(std::string_view method, const SolveOptions& options);

/// The type among the weights' that stands in for this one.
const std::string& learned_type(const std::string& type, const Weights& weights);

/// How many rooms of a type a home with so many bedrooms can have without seeming odd. The networks count badly.
int most_rooms_of(std::string_view type, int bedrooms);

/// A proposal as a plan, with the brief that it is held to.
struct Draft {
  Zone zone;
  Plan plan;
  bool is_sound = false;
  double cost = 0;
};

/// The brief gets the proposal's outline and rooms if it has none, and its doors as wishes. If `demanding`, rooms of
/// which nothing is stated also get a least width, and those to live in a window. Nothing if the outline is of no use.
std::optional<Draft> draft_of(const Zone& zone, const Dwelling& proposal, const Weights& weights, bool demanding);

/// Verified plans that differ in arrangement. `counts` says how many rooms there are to be of some types.
Result proposed_plans(const Zone& zone, const std::map<std::string, int>& counts, const Proposer& propose,
                      const Weights& weights, const SolveOptions& options);

}  // namespace parti

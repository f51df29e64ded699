#pragma once

#include <functional>

#include "kernels/dual/mesh.hpp"
#include "model/base/random.hpp"

namespace parti::duals {

/// What a completed graph must or should have. A contact may be with a `side_vertex`.
struct Demands {
  /// At least one of these contacts.
  struct Choice {
    std::vector<Contact> contacts;
    std::optional<double> weight{};  ///< Makes it a wish.
  };
  std::vector<Choice> choices{};
  std::vector<Contact> apart{};
  bool exact = false;  ///< No contact between rooms but the graph's own and those of the choices.
};

/// The brief's `any` relations, wishes and `apart` pairs, and an outer wall for each room that needs one.
Demands demands_of(const Zone& zone);

/// A PTP graph that holds a planar graph, with as few more contacts as annealing finds.
///
/// The graph, the four sides and one vertex beyond them are triangulated, and edges are flipped until no separating
/// triangle is left. That one condition also stands for the rule of four corners, and each contact with a side saves
/// one between rooms.
class Completer {
 public:
  Completer(const ContactGraph& graph, Demands demands);

  std::optional<ContactGraph> attempt(Random random, const std::function<bool()>& should_stop) const;
  /// How many attempts are worth their time.
  int usual_attempts() const;

 private:
  class Annealing;

  const ContactGraph& graph_;
  Demands demands_;
  std::vector<Triangle> start_;
};

/// The distinct completions with the fewest contacts that a few attempts find.
std::vector<ContactGraph> fewest_completions(const Completer& completer, std::uint64_t seed,
                                             const std::function<bool()>& should_stop);

}  // namespace parti::duals

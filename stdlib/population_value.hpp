#pragma once

#include "formats/formats.hpp"
#include "interp/members.hpp"
#include "kernels/evolve/evolve.hpp"

namespace parti::stdlib {

class PopulationValue : public WithMembers<PopulationValue> {
 public:
  explicit PopulationValue(Generation held) : generation(std::move(held)) {}
  static std::span<const Member<PopulationValue>> members();
  std::string kind() const override { return "a population"; }
  std::string text() const override;
  bool equals(const Value& other) const override;

  /// All of its layouts in their order, those that are not sound with their faults marked.
  std::vector<Document> gallery() const;

  Generation generation;
};

/// Has a drawing show the metric.
void set_heat(render::SheetOptions& options, Metric metric);

/// Fails if a saved population has a brief that the evolve method refuses.
Generation checked_and_revived(Population population);

}  // namespace parti::stdlib

#pragma once

#include "formats/formats.hpp"
#include "interp/argument.hpp"
#include "interp/members.hpp"

namespace parti {

/// A plan with the wall graphs of its storeys, which are found when first asked for.
class PlanFacts;

class PlanValue : public WithMembers<PlanValue> {
 public:
  explicit PlanValue(PlanPtr held);
  static std::span<const Member<PlanValue>> members();
  std::string kind() const override { return "a plan"; }
  std::string text() const override;
  bool equals(const Value& other) const override;

  PlanPtr plan;
  std::shared_ptr<PlanFacts> facts;
};

inline Value to_value(PlanPtr plan) { return std::make_shared<PlanValue>(std::move(plan)); }
inline Value to_value(Plan plan) { return to_value(std::make_shared<const Plan>(std::move(plan))); }

}  // namespace parti

#pragma once

#include "interp/members.hpp"
#include "model/plan/wall_sketch.hpp"

namespace parti::stdlib {

class WallGraphValue : public WithMembers<WallGraphValue> {
 public:
  WallGraphValue(WallSketch held, Brief walls) : sketch(std::move(held)), header(std::move(walls)) {}
  static std::span<const Member<WallGraphValue>> members();
  std::string kind() const override { return "a wall graph"; }
  std::string text() const override;
  bool equals(const Value& other) const override;

  /// A verified plan with doors and windows for each separate building.
  std::vector<Plan> plans() const;

  WallSketch sketch;
  Brief header;  ///< With the name, the measure and the walls of those plans.
};

}  // namespace parti::stdlib

#pragma once

#include <variant>

#include "model/plan/plan.hpp"

namespace parti {

/// A wish of a brief beside what a plan gives it.
struct Wish {
  /// An area, a length, an aspect, or whether a relation holds.
  using Amount = std::variant<Area, Length, double, bool>;

  std::string subject;  ///< A room, or a relation as a script states it.
  std::string what;
  Amount wanted;
  Amount got;
};

std::vector<Wish> wishes_of(const Brief& brief, const Plan& plan);

}  // namespace parti

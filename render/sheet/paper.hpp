#pragma once

#include <span>

#include "model/geometry/geometry.hpp"

namespace parti::render {

struct Paper {
  std::string_view name;
  Vec size;  ///< In millimetres, the long side first.
};

/// Fails if there is none.
const Paper& paper_named(const std::string& name);
/// Those from which one is chosen when none is named, the smallest first.
std::span<const Paper> usual_papers();
/// The standard scales, the largest drawing first.
std::span<const double> scales_for(UnitSystem units);

}  // namespace parti::render

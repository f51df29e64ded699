#pragma once

#include "render/plan/figure.hpp"

namespace parti::render {

/// Draws the totals to the south and west, and if `detailed`, a chain through the rooms on each side.
void draw_dimensions(const Figure& figure, Measure measure, UnitSystem units, bool detailed, Page& page);

/// What they take of the paper on each side of the building.
constexpr double dimension_margin(bool detailed) { return detailed ? 17 : 10.5; }

}  // namespace parti::render

#pragma once

#include "model/plan.hpp"
#include "render/drawing.hpp"

namespace parti::render {

/// The least width, and the height, of the strip at the foot of a page.
constexpr Vec kTitleBlock = {125, 15};

struct TitleBlock {
  std::string title;
  const Storey* storey;  ///< The storey to sum up, if the page shows only one.
  double scale;
  UnitSystem units;
};

/// The title, the scale with its bar, and a north arrow.
void draw_title_block(const TitleBlock& block, double margin, Page& page);

}  // namespace parti::render

#pragma once

#include <span>

#include "model/plan.hpp"
#include "render/drawing.hpp"

namespace parti::render {

struct SheetOptions {
  std::optional<std::string> paper{};  ///< "A4" and so on. It is turned to suit the plan.
  std::optional<double> scale{};       ///< 100 for 1:100.
  std::optional<double> dpi{};
  std::optional<std::string> title{};
  UnitSystem units = UnitSystem::metric;
};

/// Pages for print: one for each storey of a plan, or a gallery of several plans.
std::vector<Page> print_pages(std::span<const Plan* const> plans, const SheetOptions& options);

/// All storeys of all plans on one page, which is as large as they need unless a paper is named.
Page one_page(std::span<const Plan* const> plans, const SheetOptions& options);

}  // namespace parti::render

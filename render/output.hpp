#pragma once

#include "render/drawing.hpp"

/// The bytes of a file, from pages.
namespace parti::render {

std::string to_pdf(const std::vector<Page>& pages);
std::string to_svg(const Page& page);
/// Without `dpi`, as sharp as suits a screen.
std::string to_png(const Page& page, std::optional<double> dpi);

}  // namespace parti::render

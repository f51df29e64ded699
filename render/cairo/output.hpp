#pragma once

#include "render/cairo/picture.hpp"
#include "render/drawing.hpp"

/// The bytes of a file, from pages.
namespace parti::render {

constexpr double kMillimetresPerInch = 25.4;

std::string to_pdf(const std::vector<Page>& pages);
std::string to_svg(const Page& page);
/// Without `dpi`, as sharp as suits a screen.
Picture to_picture(const Page& page, std::optional<double> dpi);

}  // namespace parti::render

#pragma once

#include <memory>

#include "render/drawing.hpp"

// NOLINTNEXTLINE(bugprone-reserved-identifier): Cairo's own name, so that its header stays out of ours.
using cairo_t = struct _cairo;

namespace parti::render {

constexpr const char* kFontFamily = "Liberation Sans, Arial, sans-serif";
/// The baseline lies this share of the size below the middle of the line.
constexpr double kBaseline = 0.35;

/// The width of a line of text, in the unit of its size.
double text_width(const std::string& text, double size, bool bold = false);

/// The height, about the middle of the line, that holds all of its ink, in the unit of its size.
double text_height(const std::string& text, double size, bool bold = false);

void show_text(cairo_t* cairo, const Text& text);

/// Control characters as spaces, since a label is one line and XML cannot hold most of them.
std::string printable(std::string text);

}  // namespace parti::render

#pragma once

#include <iosfwd>

#include "formats/formats.hpp"

namespace parti::cli {

/// Draws on standard output: as a picture if that is a terminal which takes one, and else in characters.
/// `PARTI_PICTURES` overrides what the terminal is taken for.
void show(const std::vector<Document>& documents, render::SheetOptions options);

/// What was typed while the terminal was being asked what it can do.
std::string take_typed_ahead();

}  // namespace parti::cli

#pragma once

#include "kernels/corridors/deal/deal.hpp"

namespace parti::corridor {

/// The size that most rooms of a kind have.
struct Pattern {
  double shorter = 0;
  double longer = 0;
  double area = 0;  ///< What it lacks of that rectangle.

  static Pattern of(const Place& place);
  bool matches(const Pattern& other) const;
};

/// Fills in what follows from a place's `box` and `cut`, with what the room costs on its own.
void assess(const Programme& programme, const Band& band, const Goal& goal, const Pattern* pattern, Place& place);

/// Of its extent, in the floor's coordinates.
std::array<Vec, 4> corners_of(const Band& band, const Place& place);

}  // namespace parti::corridor

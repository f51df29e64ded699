#pragma once

#include "model/plan/plan.hpp"

namespace parti::render {

/// A row of dimensions along one side of a building. The sides are those of the building's own axes.
struct Chain {
  Point start;  ///< Level with the outermost part of the building.
  Vec along;
  Vec out;
  /// From 0, rounded so that the figures between them add up to the last.
  std::vector<Coord> stops;
};

struct Side {
  Chain total;
  Chain rooms;  ///< Through the rooms on this side, and where it runs to faces, through the walls between them.
};

/// The box on these axes that holds the walls, and with `with_swings` the doors that open outward.
Extent extent_of(const Plan& plan, const Storey& storey, const Axes& axes, bool with_swings);

/// South, west, north and east. With `Measure::clear` they run to the faces of walls, and else to centre lines.
std::array<Side, 4> chains_of(const Plan& plan, const Storey& storey, Measure measure, UnitSystem units);

/// "3.45", "0.115", or 12'6".
std::string figure_text(Coord length, UnitSystem units);

}  // namespace parti::render

#pragma once

#include "model/plan.hpp"
#include "render/drawing.hpp"

namespace parti::render {

/// A storey and where it goes.
struct Figure {
  const Storey& storey;
  WallThickness walls;
  Placement place;
  UnitSystem units;
};

/// Walls, floors, doors, windows and labels.
void draw_storey(const Figure& figure, Page& page);

/// Labels a room with its name and clear area, where they are clear of the walls and of `obstacles`.
void draw_label(const Figure& figure, const Room& room, const Polygons& floor, const std::vector<Path>& obstacles,
                Page& page);

constexpr double kMarkPitch = 4;
/// Rings the rooms that have faults, and lists the faults from `legend` down, within this width.
void draw_marks(const Figure& figure, const std::vector<Mark>& marks, Vec legend, double width, Page& page);

/// Dimension chains round the storey, to the walls' centre lines. They take `dimension_margin` on each side.
void draw_dimensions(const Figure& figure, bool detailed, Page& page);
constexpr double dimension_margin(bool detailed) { return detailed ? 17 : 10; }

}  // namespace parti::render

#pragma once

#include "model/plan/plan.hpp"

/// The wall graph of Sun et al., as walls alone. `WallGraph` is that of rooms which are known.
namespace parti {

struct WallSketch {
  /// Names the room that has its point.
  struct Label {
    Point at;
    std::string type;
    std::string name{};

    bool operator==(const Label&) const = default;
  };

  std::vector<Point> junctions{};
  std::vector<std::array<int, 2>> segments{};  ///< With no junction on them.
  std::vector<Label> labels{};
  std::vector<Point> sources{};  ///< In a step of a growth, the junctions that are new.
  Rect frame{};                  ///< What a drawing shows.

  Segment segment(std::size_t i) const { return {junctions[segments[i][0]], junctions[segments[i][1]]}; }
};

/// Walls are split where they meet or cross. Fails, without a place, past the limit.
WallSketch sketch_of(const std::vector<Segment>& walls);
WallSketch sketch_of(const Storey& storey);

/// The floors that the walls enclose. Loose ends bound none, and an island is a hole in the face around it.
Polygons faces_of(const WallSketch& sketch);
/// The faces with their labels, without the courtyards. Those that have no name are named by their types.
std::vector<Room> rooms_of(const WallSketch& sketch);

/// The graph after each step of Algorithm 1, from the north-west. Each separate part starts anew.
std::vector<WallSketch> growth_of(const WallSketch& sketch);

/// Only for drawing: its rooms need not fill its outline.
Plan drawable(const WallSketch& sketch);

}  // namespace parti

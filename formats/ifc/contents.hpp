#pragma once

#include "formats/ifc/shapes.hpp"
#include "model/plan/plan.hpp"

namespace parti::ifc {

struct Space {
  std::uint64_t entity;
  Span span;
  Room room;  ///< Without its polygon yet.
  Footprint footprint;
  std::vector<std::uint64_t> virtual_elements{};
};

struct Level {
  std::string name;
  double elevation;
  std::vector<Space> spaces{};
};

/// A door, a window, or an opening that has neither.
struct Opening {
  bool is_window = false;
  DoorKind kind = DoorKind::hinged;
  Segment at{};  ///< Through the middle of it, from the hinge.
  Vec swing{};   ///< Toward the side that it opens to.
  double depth = 0;
  double bottom = 0;
  double top = 0;
  double wall = 0;                      ///< The thickness of the wall that it is in, if that is known.
  std::vector<std::uint64_t> spaces{};  ///< Those that it bounds.
};

/// What a model says of its rooms, in ticks.
struct Model {
  std::string name;
  bool is_ours = false;
  std::vector<Level> levels;  ///< Those that have spaces, the lowest first.
  std::vector<Opening> openings;
};

/// It warns of each space that has no geometry.
Model read_model(const File& file, const Reporter& report);

std::vector<Opening> read_openings(const File& file, const World& world, Shapes& shapes);

}  // namespace parti::ifc

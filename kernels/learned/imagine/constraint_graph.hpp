#pragma once

#include "kernels/learned/raster.hpp"
#include "model/base/words.hpp"

/// The representation of Para, Guerrero, Kelly, Guibas and Wonka, Section 3.1, and its linear program.
namespace parti {

/// Coordinates have 6 bits.
constexpr int kLevels = 64;

/// A rectangle of a room, or of the exterior.
struct Element {
  std::string name{};
  std::string type{};
  Rect box{};              ///< Only its size is a constraint, unless it is pinned.
  bool continues = false;  ///< An earlier element is of the same room.
  bool pinned = false;

  bool is_exterior() const { return type == kExterior; }
};

/// The first of a horizontal edge is west of the second, and that of a vertical one south. The second of a door may be
/// `kOutside`.
enum class EdgeKind { horizontal, vertical, walls, doors };
constexpr std::array<std::string_view, 4> kEdgeKindNames = {"horizontal", "vertical", "walls", "doors"};
using Edges = std::vector<std::pair<int, int>>;

struct ConstraintGraph {
  std::vector<Element> elements{};
  std::array<Edges, kEdgeKindNames.size()> edges{};
  Axes axes{};
  std::optional<Point> size{};  ///< Of the bounding box, if that is given.

  Edges& operator[](EdgeKind kind) { return edges.at(static_cast<std::size_t>(kind)); }
  const Edges& operator[](EdgeKind kind) const { return edges.at(static_cast<std::size_t>(kind)); }
  bool joins(EdgeKind kind, int a, int b) const;
};

/// The length along which `b` lies east of `a`, for axis 0, or north of it.
Coord contact_along(int axis, const Rect& a, const Rect& b);
/// On any side.
Coord contact_between(const Rect& a, const Rect& b);

/// The raster in upright strips, from west to east and then from south to north.
std::vector<std::pair<RoomId, Tile>> strips_of(const Raster& raster);
Rect box_of(const Tile& tile, const Raster& raster);

/// `raster` is painted with the dwelling's rooms.
ConstraintGraph graph_of(const Dwelling& dwelling, const Raster& raster);
/// With 64 steps along its longer side.
ConstraintGraph graph_of(const Dwelling& dwelling);

/// For each element its room, or `kOutside`: those of one type that are adjacent without a wall make one.
std::vector<RoomId> rooms_of(const ConstraintGraph& graph);
/// The rooms where the elements stand. The outline is the largest piece that they fill.
Dwelling dwelling_of(const ConstraintGraph& graph);

struct ProgramOptions {
  double tolerance = 0.1;  ///< The ε of Section 3.2.
  Length door_width = {80 * kCentimetre};
  int nodes = 5000;  ///< For the search for the fewest constraints to relax.
};

/// Places and sizes the elements (Section 3.4), and returns the constraints that had to be relaxed for that, in words.
Words optimise(ConstraintGraph& graph, const ProgramOptions& options);

}  // namespace parti

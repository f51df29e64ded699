#pragma once

#include <string>

#include "model/geometry/geometry.hpp"

namespace parti {

struct Brief;
struct Storey;

/// One home of a corpus, or one that a network proposes. Unlike a plan's, its rooms need not fit together, and its
/// doors have no place.
struct Dwelling {
  struct Room {
    std::string type;
    Area area;
    Polygon polygon{};
    std::string name{};
  };
  std::vector<Room> rooms{};
  std::vector<std::pair<int, int>> doors{};
  std::optional<int> entry{};
  Polygon outline{};
  std::optional<Segment> entrance{};
  std::vector<Segment> windows{};
  std::optional<std::vector<Segment>> facade{};
  std::string group{};                         ///< The building that it is in.
  std::vector<std::vector<Segment>> growth{};  ///< As in `Provenance`.
};

Dwelling dwelling_of(const Storey& storey);

/// Its outline, entrance and facade, measured to centre lines.
Brief shell_of(const Dwelling& dwelling);

constexpr int kSymmetries = 8;
/// Square to the axes, in one of the ways to turn and mirror it, and then stretched.
Dwelling varied(Dwelling dwelling, int symmetry, Vec stretch = {1, 1});

}  // namespace parti

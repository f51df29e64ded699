#pragma once

#include "model/base/monitor.hpp"
#include "model/base/words.hpp"
#include "model/plan/plan.hpp"

namespace parti {

/// Where a piece likes to be. All but the last have their backs to a wall.
enum class Stands { wall, corner, middle, free };
constexpr std::array<std::string_view, 4> kStandsNames = {"wall", "corner", "middle", "free"};

/// A piece with the floor that its use takes.
struct Item {
  Piece piece{};
  Length front{};
  Length sides{};
  bool one_side = false;  ///< Either side will do.
  Stands stands = Stands::wall;
};

/// Something that rooms of some types are to have.
struct Need {
  std::string name{};
  Words types{};
  std::vector<Item> choices{};  ///< The best first.
  bool essential = false;
  Limits<Area> area{};   ///< Of the rooms that have the need.
  std::string beside{};  ///< These two name an earlier need.
  std::string facing{};
  /// The need lapses where the home has a room of one of these types, or the room a piece of one of these names.
  Words without{};
};

/// The plan with new furniture, and with the essentials that found no place as its `lacks`. Pieces that the catalogue
/// does not know stay where they are, and the others are placed anew. Of two needs with one name that a room has, the
/// later counts.
Plan furnished(Plan plan, const std::vector<Need>& catalogue, Monitor& monitor);

}  // namespace parti

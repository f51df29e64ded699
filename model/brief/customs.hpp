#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "model/brief/dwelling.hpp"
#include "model/brief/room_types.hpp"

namespace parti {

/// The usual sizes and doors of a corpus of homes (Wu et al., Section 5.4).
struct Customs {
  /// A room's area is `at_80` in a home of 80 m², and grows with this power of the home's area.
  struct Size {
    double at_80;
    double power;
  };

  std::map<std::string, Size, std::less<>> sizes;
  /// For a type of room, and a type that it could be entered from: how often it is, in homes that have both.
  std::map<std::string, std::map<std::string, double, std::less<>>, std::less<>> entered_from;

  /// Nothing for a type, or a size of building, that the corpus says nothing of.
  std::optional<Area> usual_area(std::string_view type, Area dwelling) const;
  /// `passage_cost`, met halfway by what is usual.
  double door_cost(const RoomType& from, const RoomType& into) const;
};

/// Types and pairs of types that occur only a few times are left out.
Customs learn_customs(std::span<const Dwelling> corpus);

/// Learned from 254 real flats. docs/guide/quality.md has their sources.
const Customs& built_in_customs();

}  // namespace parti

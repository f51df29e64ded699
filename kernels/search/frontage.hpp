#pragma once

#include <span>

#include "kernels/shared/rectilinear/shape.hpp"

namespace parti::searching {

using namespace rectilinear;

/// How a room stands to a wall that it should have a length of.
struct Contact {
  Tick longest = 0;    ///< The longest straight piece that it has.
  Tick shortfall = 0;  ///< How far walls would have to move to give it the length. 0 if it has it.
};

/// Stretches of the outline, such as the facade.
class Frontage {  // NOLINT(bugprone-exception-escape): moving a small vector may allocate, and is not noexcept.
 public:
  /// The inside is on the left of `stretch`. A room that is to stand on it needs this length of it.
  void add(const Segment& stretch, Tick needed);
  void add(const Side& stretch, Tick needed) { straight_.at(stretch.facing).push_back({stretch, needed}); }

  /// How much of one side of a room lies on the frontage.
  Tick length_on(const Side& side) const;
  /// How much of the slanted stretches lies within a region.
  Tick slanted_length(const Region& region) const;
  Contact contact(const Region& region, const Sides& sides) const;
  bool is_whole_stretch(const Side& side) const;
  bool passes_through(Spot spot) const;

 private:
  struct Straight {
    Side side;
    Tick needed;
  };
  struct Slanted {
    Segment segment;
    Box box;
    Tick needed;
  };
  std::array<Few<Straight, 2>, 4> straight_;
  std::vector<Slanted> slanted_;
};

}  // namespace parti::searching

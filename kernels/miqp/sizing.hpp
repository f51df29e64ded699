#pragma once

#include <span>

#include "kernels/miqp/depth_first.hpp"
#include "kernels/shared/linear_program.hpp"

namespace parti::miqps {

/// Eq. 12 as a program for GLPK, which has no quadratic terms: the squares are bounded by tangents, and the areas are
/// linearised about a layout.
class Program {
 public:
  struct Terms {
    double cover;
    /// How far apart the nearest tangents are, in metres. They widen from the layout's own sizes outward.
    double fineness;
    /// Without the area limits, whose linearisation is no bound, and with no cover, the optimum is a true lower bound.
    bool area_limits = true;
  };

  /// Each side stays within its range in `bounds`.
  Program(const Instance& problem, const Layout& about, const Closure& bounds, const Terms& terms);

  void require(const Option& option);
  /// With a binary variable for each option that `bounds` allows, and the smallest M that will do.
  void choose(const Choice& choice);
  /// Moves the layout's sides to the optimum, and returns its value.
  std::optional<double> solve(Layout& layout, const BranchLimits& limits = {}) const;

 private:
  Linear extent(int box, int axis) const { return sides_[axis][high_of(box)] - sides_[axis][low_of(box)]; }
  void add_square(const Linear& error, double now, const Terms& terms);
  void add_room(RoomId room, const Terms& terms);

  const Instance& problem_;
  const Layout& about_;
  const Closure& bounds_;
  LinearProgram program_;
  std::array<std::vector<Linear>, 2> sides_;
};

/// How far a layout is from the limits that the programs only price: areas, aspects and clear sizes.
double breach(const Instance& problem, const Layout& layout);

/// Eq. 12, with breaches at their price.
double merit(const Instance& problem, const Layout& layout);

/// Bounds that keep each side within `reach(box)` of where it is.
Closure near(const Formulation& formulation, const Layout& layout, const std::function<Tick(int)>& reach);

/// Sizes a layout in rounds that move its sides less and less. Before each, every choice takes the option that holds
/// with the most to spare, which lets rooms slide past each other. `fixed` holds throughout.
void size_in_rounds(const Instance& problem, const Formulation& formulation, Layout& layout,
                    std::span<const double> radii, double cover, Random& random, const Option& fixed = {});

}  // namespace parti::miqps

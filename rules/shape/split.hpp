#pragma once

#include "model/base/random.hpp"
#include "model/geometry/clipping.hpp"

/// Cutting the shapes of a shape grammar. These fail without a place.
namespace parti {

/// A piece of floor that rules still have to work on, in the outline's frame.
struct Shape {
  Polygon polygon;
  /// Its random choices. Mirror images have the same.
  std::uint64_t stream = 0;
  std::array<bool, 2> mirrored{};  ///< Whether a split along this axis starts at the high end.
  int index = 1;                   ///< Among the parts of the split or repeat that made it.
  int count = 1;

  Coord extent(int axis) const;
};

struct Size {
  enum class Kind { fixed, share, fraction };
  Kind kind;
  double value;  ///< Ticks, a share of the whole, or a weight for what is left.
};

/// The shapes that come of each size, which may be none or several where the shape is no rectangle.
using Parts = std::vector<std::vector<Shape>>;

/// Cuts a shape across an axis, from west to east or from south to north.
Parts split(const Shape& shape, int axis, const std::vector<Size>& sizes);

/// The sizes run from one end to the middle, and all but the last come again as mirror images.
Parts split_mirrored(const Shape& shape, int axis, const std::vector<Size>& sizes);

}  // namespace parti

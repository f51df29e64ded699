#include "rules/shape/split.hpp"

#include <fmt/core.h>

#include <utility>

#include "model/base/diagnostic.hpp"

namespace parti {
namespace {

/// The position of the far end of each part.
std::vector<Coord> ends_of(const std::vector<Size>& sizes, Coord extent, int axis) {
  const auto whole = static_cast<double>(extent);
  double taken = 0;
  double weights = 0;
  for (const Size& size : sizes)
    (size.kind == Size::Kind::fraction ? weights : taken) += size.value * (size.kind == Size::Kind::share ? whole : 1);
  const double left = whole - taken;
  if (weights > 0 ? left < kMillimetre : std::abs(left) > kMillimetre) {
    fail({},
         fmt::format("the split does not fit: its parts take {}{}, and the shape is {} {}",
                     to_text(Length{std::llround(std::min(taken, 1e15))}), weights > 0 ? " before any `fr`" : "",
                     to_text(Length{extent}), axis == 0 ? "wide" : "deep"),
         left > kMillimetre ? "give one part the rest, with `1fr`"
                            : fmt::format("`if self.{} >= ...` can pick another rule for a small shape",
                                          axis == 0 ? "width" : "depth"));
  }
  std::vector<Coord> ends;
  double at = 0;
  for (const Size& size : sizes) {
    at += size.value * (size.kind == Size::Kind::fixed ? 1 : (size.kind == Size::Kind::share ? whole : left / weights));
    ends.push_back(std::llround(at));
  }
  ends.back() = extent;
  return ends;
}

}  // namespace

Coord Shape::extent(int axis) const {
  const Rect box = bounds(polygon.outer);
  return axis == 0 ? box.width() : box.depth();
}

Parts split(const Shape& shape, int axis, const std::vector<Size>& sizes) {
  const Rect box = bounds(shape.polygon.outer);
  const auto along = axis == 0 ? &Point::x : &Point::y;
  Parts parts;
  Coord start = 0;
  for (const Coord end : ends_of(sizes, shape.extent(axis), axis)) {
    Rect slice = box;
    slice.low.*along = shape.mirrored[axis] ? box.high.*along - end : box.low.*along + start;
    slice.high.*along = slice.low.*along + end - start;
    std::vector<Shape>& pieces = parts.emplace_back();
    if (end == std::exchange(start, end)) continue;
    const Polygons cut = {{ring_of(slice)}};
    for (const Polygon& piece : is_box(shape.polygon) ? cut : intersect({shape.polygon}, cut)) {
      pieces.push_back(
          {piece, Random(shape.stream, parts.size()).next(), shape.mirrored, count_of(parts), count_of(sizes)});
    }
  }
  return parts;
}

Parts split_mirrored(const Shape& shape, int axis, const std::vector<Size>& sizes) {
  std::vector<Size> both = sizes;
  both.insert(both.end(), sizes.rbegin() + 1, sizes.rend());
  Parts parts = split(shape, axis, both);
  for (std::size_t image = sizes.size(); image < both.size(); ++image) {
    const std::size_t original = both.size() - 1 - image;
    for (Shape& piece : parts[image]) {
      piece.stream = Random(shape.stream, original + 1).next();
      piece.mirrored[axis] = !piece.mirrored[axis];
      piece.index = static_cast<int>(original) + 1;
      parts[original].push_back(std::move(piece));
    }
  }
  parts.resize(sizes.size());
  return parts;
}

}  // namespace parti

#include <algorithm>
#include <numbers>

#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

Value rect(const Call& call) {
  const Point low = call["at"] ? call["at"].point() : Point{};
  const auto side = [&call](const char* name) {
    const Length length = call[name].length();
    if (length.ticks <= 0) fail(call[name].span, "a side must be more than zero");
    return length.ticks;
  };
  return ring_of({low, checked_point(to_vec({low.x + side("width"), low.y + side("depth")}))});
}

template <class Change>
Value transformed(const Argument& shape, const Change& change) {
  if (const auto* point = shape.value.as<Point>()) return checked_point(change(*point));
  Ring ring = shape.ring();
  for (Point& p : ring) p = checked_point(change(p));
  return ring;
}

Value move(const Call& call) {
  const Vec by = to_vec(call["by"].point());
  return transformed(call["shape"], [by](Point p) { return to_vec(p) + by; });
}

Value turn(const Call& call) {
  const double angle = call["by"].quantity(Dimension::angle).value * std::numbers::pi / 180;
  const Point pivot = call["about"] ? call["about"].point() : Point{};
  return transformed(call["shape"], [=](Point p) {
    return to_vec(pivot) + (p - pivot) * std::cos(angle) + (p - pivot).left() * std::sin(angle);
  });
}

Value edges(const Call& call) {
  std::vector<Segment> found = edges_of(tidied({call["polygon"].ring()}));
  if (!call["facing"]) return found;
  const std::vector<Argument> sides = call["facing"].one_or_many();
  std::erase_if(found, [&sides](const Segment& edge) {
    return std::ranges::none_of(sides, [&edge](const Argument& side) {
      return faces(edge, static_cast<Compass>(side.choice(kCompassNames, "a side")));
    });
  });
  return found;
}

}  // namespace

Functions geometry_functions() {
  return {
      built_in("rect(width, depth, at?)",
               "The four corners of a rectangle whose south-west corner is at `at`, or at the origin.", rect),
      built_in("move(shape, by)", "A point or a polygon, moved by `(x, y)`.", move),
      built_in("turn(shape, by, about?)",
               "A point or a polygon, turned anticlockwise about a point, or about the origin.", turn),
      built_in(
          "edges(polygon, facing?)",
          R"(The polygon's edges, each as two points; or those that face a side such as "south", or one of a list.)",
          edges),
      built_in("area_of(polygon)", "The area within a list of points.",
               [](const Call& call) { return area_of(Polygon{call["polygon"].ring()}); }),
      built_in("distance(a, b)", "The length between two points.",
               [](const Call& call) { return Length{std::llround((call["a"].point() - call["b"].point()).length())}; }),
  };
}

}  // namespace parti::stdlib

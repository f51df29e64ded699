#include "model/geometry/quad.hpp"

#include <span>

namespace parti {
namespace {

bool separated_by_an_edge(const Quad& own, std::span<const Vec> other, double slack) {
  const double hand = (own[1] - own[0]).cross(own[2] - own[1]) > 0 ? 1 : -1;
  for (std::size_t i = 0; i < own.size(); ++i) {
    const Vec run = own[(i + 1) % own.size()] - own[i];
    const double reach = slack * run.length();
    if (std::ranges::all_of(other, [&](Vec p) { return hand * run.cross(p - own[i]) <= reach; })) return true;
  }
  return false;
}

bool cuts(const Segment& edge, const Quad& quad, double slack) {
  const std::array<Vec, 2> ends = {to_vec(edge.from), to_vec(edge.to)};
  if (separated_by_an_edge(quad, ends, slack)) return false;
  const Vec direction = edge.direction();
  const auto reaches = [&](double side) {
    return std::ranges::any_of(quad, [&](Vec p) { return side * direction.cross(p - ends[0]) > slack; });
  };
  return reaches(1) && reaches(-1);
}

bool is_cut(const Quad& quad, const Polygon& polygon, double slack) {
  bool cut = false;
  each_edge(polygon, [&](const Segment& edge) { cut = cut || cuts(edge, quad, slack); });
  return cut;
}

}  // namespace

bool overlap(const Quad& a, const Quad& b, double slack) {
  return !separated_by_an_edge(a, b, slack) && !separated_by_an_edge(b, a, slack);
}

bool lies_in(const Quad& quad, const Polygon& polygon, double slack) {
  return !is_cut(quad, polygon, slack) && contains(polygon, rounded(centre_of(quad)));
}

bool meets(const Quad& quad, const Polygon& polygon) {
  return is_cut(quad, polygon, 0) || contains(polygon, rounded(centre_of(quad)));
}

Quad floor_at(const Segment& at, Vec from, Vec to) {
  return {to_vec(at.from) + from, to_vec(at.to) + from, to_vec(at.to) + to, to_vec(at.from) + to};
}

Quad quad_of(const Axes& axes, const Extent& box) {
  Quad quad = box.corners();
  for (Vec& corner : quad) corner = to_vec(axes.origin) + axes.turned_back(corner);
  return quad;
}

Polygon polygon_of(const Quad& quad) {
  return tidied({{rounded(quad[0]), rounded(quad[1]), rounded(quad[2]), rounded(quad[3])}});
}

}  // namespace parti

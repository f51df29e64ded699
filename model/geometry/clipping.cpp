#include "model/geometry/clipping.hpp"

#include <algorithm>
#include <polyclipping/clipper.hpp>

namespace parti {
namespace {

namespace clipper = ClipperLib;

/// A corner stays sharp until its point would lie this many times the distance away.
constexpr double kMitreLimit = 10;

/// Clipper takes areas in floating point, which loses small polygons at map coordinates, so it works about an origin.
Point origin_of(const Polygons& polygons) {
  return polygons.empty() || polygons.front().outer.empty() ? Point{} : polygons.front().outer.front();
}

clipper::Paths to_paths(const Polygons& polygons, Point origin) {
  clipper::Paths paths;
  for (const Polygon& polygon : polygons) {
    for (const Ring* ring : rings_of(polygon)) {
      clipper::Path& path = paths.emplace_back();
      for (const Point p : *ring) path.emplace_back(p.x - origin.x, p.y - origin.y);
    }
  }
  return paths;
}

Polygons to_polygons(const clipper::PolyTree& tree, Point origin) {
  const auto to_ring = [origin](const clipper::Path& path) {
    Ring ring;
    for (const clipper::IntPoint& p : path) ring.push_back({p.X + origin.x, p.Y + origin.y});
    std::rotate(ring.begin(), std::ranges::min_element(ring), ring.end());
    return ring;
  };
  Polygons polygons;
  for (const clipper::PolyNode* node = tree.GetFirst(); node != nullptr; node = node->GetNext()) {
    if (node->IsHole()) continue;
    Polygon polygon = {to_ring(node->Contour)};
    for (const clipper::PolyNode* hole : node->Childs) polygon.holes.push_back(to_ring(hole->Contour));
    polygons.push_back(tidied(polygon));
  }
  return polygons;
}

Polygons clip(clipper::ClipType type, const Polygons& subject, const Polygons& other,
              clipper::PolyFillType rule = clipper::pftNonZero) {
  const Point origin = origin_of(subject);
  clipper::Clipper engine(clipper::ioStrictlySimple);
  engine.AddPaths(to_paths(subject, origin), clipper::ptSubject, true);
  engine.AddPaths(to_paths(other, origin), clipper::ptClip, true);
  clipper::PolyTree tree;
  engine.Execute(type, tree, rule, rule);
  return to_polygons(tree, origin);
}

}  // namespace

Polygons unite(const Polygons& polygons) { return clip(clipper::ctUnion, polygons, {}); }
Polygons wound_left(const Ring& ring) { return clip(clipper::ctUnion, {{ring}}, {}, clipper::pftPositive); }
Polygons intersect(const Polygons& a, const Polygons& b) { return clip(clipper::ctIntersection, a, b); }
Polygons subtract(const Polygons& from, const Polygons& cut) { return clip(clipper::ctDifference, from, cut); }

std::optional<Polygon> plain_offset(const Polygons& polygons, double distance) {
  constexpr std::size_t kMostCorners = 16;
  if (polygons.size() != 1 || !polygons[0].holes.empty() || polygons[0].outer.size() < 3 ||
      polygons[0].outer.size() > kMostCorners)
    return std::nullopt;
  const Ring& ring = polygons[0].outer;
  Ring moved;
  moved.reserve(ring.size());
  Vec before = edge_of(ring, ring.size() - 1).direction();
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vec after = edge_of(ring, i).direction();
    if (1 + before.dot(after) < 4 / (kMitreLimit * kMitreLimit)) return std::nullopt;
    moved.push_back(ring[i] + (before + after).left() * (-distance / (1 + before.dot(after))));
    before = after;
  }
  for (std::size_t i = 0; i < ring.size(); ++i) {
    if ((edge_of(moved, i).to - moved[i]).dot(edge_of(ring, i).direction()) < 2) return std::nullopt;
  }
  if (signed_area(ring) <= 0 || signed_area(moved) <= 0 || self_crossing(moved)) return std::nullopt;
  std::rotate(moved.begin(), std::ranges::min_element(moved), moved.end());
  return Polygon{simplified(moved)};
}

Polygons offset(const Polygons& polygons, double distance) {
  if (polygons.empty()) return {};
  if (auto plain = plain_offset(polygons, distance)) return {std::move(*plain)};
  const Point origin = origin_of(polygons);
  clipper::ClipperOffset engine(kMitreLimit);
  engine.AddPaths(to_paths(polygons, origin), clipper::jtMiter, clipper::etClosedPolygon);
  clipper::PolyTree tree;
  engine.Execute(tree, distance);
  return to_polygons(tree, origin);
}

Area area_of(const Polygons& polygons) {
  Area total;
  for (const Polygon& polygon : polygons) total.m2 += area_of(polygon).m2;
  return total;
}

Rect bounds(const Polygons& polygons) {
  Ring corners;
  for (const Polygon& polygon : polygons) corners.insert(corners.end(), polygon.outer.begin(), polygon.outer.end());
  return bounds(corners);
}

Polygon largest(const Polygons& polygons) {
  if (polygons.empty()) return {};
  return *std::ranges::max_element(polygons, {}, [](const Polygon& piece) { return area_of(piece); });
}

}  // namespace parti

#include <fmt/core.h>

#include <algorithm>
#include <numbers>

#include "formats/ifc/shapes.hpp"
#include "model/base/limits.hpp"
#include "model/geometry/arcs.hpp"
#include "model/geometry/spline.hpp"

namespace parti::ifc {
namespace {

constexpr double kFullTurn = 2 * std::numbers::pi;

/// Exporters get the sense of a piece wrong often enough that its ends decide.
void append(Path& path, Path piece, bool is_second) {
  if (piece.empty()) return;
  const auto gap = [&piece](Vec3 p) { return std::min((piece.front() - p).length(), (piece.back() - p).length()); };
  if (is_second && !path.empty() && gap(path.front()) < gap(path.back()) / 2 - 1e-6) std::ranges::reverse(path);
  if (!path.empty() && (piece.back() - path.back()).length() < (piece.front() - path.back()).length() / 2 - 1e-6)
    std::ranges::reverse(piece);
  path.insert(path.end(), piece.begin(), piece.end());
}

Path arc_through(Vec3 from, Vec3 middle, Vec3 to) {
  const Vec3 normal = (middle - from).cross(to - middle);
  const double chord = (to - from).length();
  if (normal.length() <= 1e-9 * chord * chord) return {from, middle, to};
  const Vec3 x = (to - from) * (1 / chord);
  const Transform plane = {x, normal.cross(x) * (1 / normal.length()), {}, from};
  Path arc;
  for (const Vec p : arc_between({}, {chord, 0}, 2 * std::atan2(normal.length(), (middle - from).dot(to - middle))))
    arc.push_back(plane({p.x, p.y, 0}));
  return arc;
}

Path ellipse_arc(const Transform& place, Vec radii, double start, double sweep) {
  Path arc;
  for (const double angle : arc_angles(start, sweep))
    arc.push_back(place({radii.x * std::cos(angle), radii.y * std::sin(angle), 0}));
  return arc;
}

bool is_conic(const Entity& curve) { return curve.is("IFCCIRCLE") || curve.is("IFCELLIPSE"); }
Vec radii_of(const Entity& conic) { return {conic[1].number(), conic[conic.is("IFCCIRCLE") ? 1 : 2].number()}; }

/// An end of a piece of a conic, as a point or as an angle.
using End = std::pair<std::optional<Vec3>, double>;

Path conic_between(const Entity& conic, const End& from, const End& to, bool anticlockwise) {
  const Transform place = transform_of(conic[0]);
  const Vec radii = radii_of(conic);
  const auto angle = [&](const End& end) {
    return end.first ? std::atan2(place.local(*end.first).y * radii.x, place.local(*end.first).x * radii.y)
                     : end.second;
  };
  const double way = anticlockwise ? 1 : -1;
  double sweep = std::fmod((angle(to) - angle(from)) * way, kFullTurn);
  if (sweep <= 1e-9) sweep += kFullTurn;
  return ellipse_arc(place, radii, angle(from), sweep * way);
}

Path indexed_curve(const Entity& given) {
  Path points;
  for (const Value& item : given[0].entity()[0].items()) points.push_back(coordinates_of(item));
  if (!given[1]) return points;
  Path path;
  for (const Value& segment : given[1].items()) {
    Path piece;
    for (const Value& index : segment.items()) {
      if (index.number() < 1 || index.number() > count_of(points))
        fail(given.span(), given.name() + " refers to a point that its list does not have");
      piece.push_back(points[static_cast<std::size_t>(index.number()) - 1]);
    }
    if (segment.type() == "IFCARCINDEX" && piece.size() == 3) piece = arc_through(piece[0], piece[1], piece[2]);
    path.insert(path.end(), piece.begin(), piece.end());
  }
  return path;
}

Spline<Vec3> spline_of(const Entity& given) {
  constexpr double kMostDegree = Spline<Vec3>::kMostDegree;
  Spline<Vec3> spline = {static_cast<int>(std::clamp(given[0].number(), 1.0, kMostDegree))};
  for (const Value& item : given[1].items()) spline.points.push_back(point_of(item));
  const std::vector<Value> repeats = given[5].items();
  const std::vector<Value> values = given[6].items();
  for (std::size_t i = 0; i < std::min(repeats.size(), values.size()); ++i)
    spline.knots.insert(spline.knots.end(),
                        static_cast<std::size_t>(std::clamp(repeats[i].number(), 0.0, kMostDegree + 1)),
                        values[i].number());
  for (const Value& weight : given[8].items()) spline.weights.push_back(weight.number());
  return spline;
}

/// The part between the corners nearest to two points.
Path part_between(const Path& path, Vec3 from, Vec3 to) {
  const auto nearest = [&path](Vec3 p) {
    return std::ranges::min_element(path, {}, [p](Vec3 own) { return (own - p).length(); });
  };
  Path part = {from};
  if (!path.empty() && nearest(from) < nearest(to)) part.insert(part.end(), nearest(from) + 1, nearest(to));
  if (!path.empty() && nearest(to) < nearest(from))
    std::reverse_copy(nearest(to) + 1, nearest(from), std::back_inserter(part));
  part.push_back(to);
  return part;
}

}  // namespace

Shapes::Level::Level(Shapes& shapes, const Entity& item) : shapes_(shapes) {
  if (shapes.depth_ == limits::kModelDepth)
    fail(item.span(), fmt::format("{} is past the nesting limit of {}", item.name(), limits::kModelDepth));
  shapes.spend(4, item);
  ++shapes.depth_;
}

void Shapes::spend(std::size_t points, const Entity& item) {
  if ((points_ += points) > limits::kShapePoints)
    fail(item.span(),
         fmt::format("{} is past the limit of {} points for one shape", item.name(), limits::kShapePoints));
}

Path Shapes::curve(const Entity& given) {
  const Level level(*this, given);
  Path path;
  if (given.is("IFCPOLYLINE") || given.is("IFCPOLYLOOP")) {
    for (const Value& item : given[0].items()) path.push_back(point_of(item));
  } else if (given.is("IFCINDEXEDPOLYCURVE")) {
    path = indexed_curve(given);
  } else if (given.type.find("COMPOSITECURVE") != std::string_view::npos || given.type.ends_with("BOUNDARYCURVE")) {
    path = composite_curve(given);
  } else if (given.is("IFCTRIMMEDCURVE")) {
    path = trimmed_curve(given);
  } else if (is_conic(given)) {
    path = ellipse_arc(transform_of(given[0]), radii_of(given), 0, kFullTurn);
  } else if (given.type.ends_with("BSPLINECURVEWITHKNOTS")) {
    const Spline<Vec3> spline = spline_of(given);
    spend(spline.points.size() * Spline<Vec3>::kSteps, given);
    return spline.line();
  } else {
    throw Unread(given.name());
  }
  spend(path.size(), given);
  return path;
}

Path Shapes::composite_curve(const Entity& given) {
  Path path;
  int count = 0;
  for (const Value& item : given[0].items()) {
    const Entity segment = item.entity();
    if (!segment.type.ends_with("COMPOSITECURVESEGMENT")) throw Unread(segment.name());
    Path piece = curve(segment[2].entity());
    if (segment[1].word() == "F") std::ranges::reverse(piece);
    append(path, std::move(piece), ++count == 2);
  }
  return path;
}

Path Shapes::trimmed_curve(const Entity& given) {
  const Entity basis = given[0].entity();
  std::array<End, 2> ends;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    for (const Value& trim : given[i + 1].items()) {
      if (trim.is_reference()) ends.at(i).first = point_of(trim);
      if (!trim.is_reference()) ends.at(i).second = trim.number();
    }
  }
  if (is_conic(basis)) {
    // Some programs declare radians and write degrees.
    const bool in_degrees =
        std::max(std::abs(ends[0].second), std::abs(ends[1].second)) * world_.radians > 2 * kFullTurn + 0.01;
    for (End& end : ends) end.second *= in_degrees ? kFullTurn / 360 : world_.radians;
    return conic_between(basis, ends[0], ends[1], given[3].word() != "F");
  }
  if (basis.is("IFCLINE")) {
    const Entity vector = basis[1].entity();
    const auto at = [&](const End& end) {
      return end.first.value_or(point_of(basis[0]) +
                                direction_of(vector[0], {1, 0, 0}) * (vector[1].number() * end.second));
    };
    return {at(ends[0]), at(ends[1])};
  }
  return ends[0].first && ends[1].first ? part_between(curve(basis), *ends[0].first, *ends[1].first) : curve(basis);
}

Path Shapes::loop(const Entity& given) {
  if (given.is("IFCVERTEXLOOP")) return {};
  if (!given.is("IFCEDGELOOP")) return curve(given);
  Path path;
  for (const Value& item : given[0].items()) {
    const Entity oriented = item.entity();
    const Entity edge = oriented[2].entity();
    const Vec3 from = point_of(edge[0].entity()[0]);
    const Vec3 to = point_of(edge[1].entity()[0]);
    Path piece = {from, to};
    if (const auto shape = edge.is("IFCEDGECURVE") ? std::optional(edge[2].entity()) : std::nullopt;
        shape && !shape->is("IFCLINE")) {
      const bool closed = (from - to).length() < 1e-9;
      piece = is_conic(*shape) ? conic_between(*shape, {from, 0}, {to, 0}, edge[3].word() != "F")
                               : (closed ? curve(*shape) : part_between(curve(*shape), from, to));
    }
    if (oriented[3].word() == "F") std::ranges::reverse(piece);
    spend(piece.size(), given);
    path.insert(path.end(), piece.begin(), piece.end());
  }
  return path;
}

Faces Shapes::profile(const Entity& given) {
  const Level level(*this, given);
  const auto type_has = [&given](std::string_view part) { return given.type.find(part) != std::string_view::npos; };
  Faces faces;
  if (given.is("IFCARBITRARYCLOSEDPROFILEDEF") || given.is("IFCARBITRARYPROFILEDEFWITHVOIDS")) {
    faces = {{curve(given[2].entity())}};
    for (const Value& hole : given[3].items()) faces[0].push_back(curve(hole.entity()));
  } else if (type_has("RECTANGLE")) {
    const auto box = [place = transform_of(given[2])](double x, double y) {
      return place(Path{{-x, -y, 0}, {x, -y, 0}, {x, y, 0}, {-x, y, 0}});
    };
    faces = {{box(given[3].number() / 2, given[4].number() / 2)}};
    if (type_has("HOLLOW"))
      faces[0].push_back(box(given[3].number() / 2 - given[5].number(), given[4].number() / 2 - given[5].number()));
  } else if (given.is("IFCCIRCLEPROFILEDEF") || given.is("IFCELLIPSEPROFILEDEF")) {
    faces = {{ellipse_arc(transform_of(given[2]), {given[3].number(), given[type_has("CIRCLE") ? 3 : 4].number()}, 0,
                          kFullTurn)}};
  } else if (given.is("IFCTRAPEZIUMPROFILEDEF")) {
    const Vec half = {given[3].number() / 2, given[5].number() / 2};
    const double left = given[6].number() - half.x;
    faces = {{transform_of(given[2])(
        Path{{-half.x, -half.y, 0}, {half.x, -half.y, 0}, {left + given[4].number(), half.y, 0}, {left, half.y, 0}})}};
  } else if (given.is("IFCCOMPOSITEPROFILEDEF")) {
    for (const Value& part : given[2].items()) std::ranges::move(profile(part.entity()), std::back_inserter(faces));
  } else if (given.is("IFCDERIVEDPROFILEDEF") || given.is("IFCMIRROREDPROFILEDEF")) {
    const Transform change = type_has("MIRRORED") ? Transform{{-1, 0, 0}} : transform_of(given[3]);
    faces = profile(given[2].entity());
    for (Face& own : faces)
      std::ranges::transform(own, own.begin(), [&change](const Path& path) { return change(path); });
  } else {
    throw Unread(given.name());
  }
  return faces;
}

}  // namespace parti::ifc

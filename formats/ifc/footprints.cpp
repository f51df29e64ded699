#include <fmt/core.h>

#include <algorithm>

#include "formats/ifc/shapes.hpp"
#include "model/base/limits.hpp"
#include "model/geometry/arcs.hpp"

namespace parti::ifc {
namespace {

/// Rounding leaves cracks of this width between the shadows of faces.
constexpr double kCrack = 4;

Polygon shadow_of(const Path& path) {
  Ring ring;
  for (const Vec3 p : path) {
    if (!(std::abs(p.x) + std::abs(p.y) + std::abs(p.z) <= 2 * limits::kCoordinateMetres * kMetre))
      fail({}, fmt::format("a point is past the limit of {:.0f} m for a coordinate", limits::kCoordinateMetres));
    ring.push_back(rounded(p.flat()));
  }
  ring = simplified(ring);
  return ring.size() < 3 ? Polygon{} : tidied({ring});
}

Polygons without_cracks(const Polygons& polygons) { return offset(offset(unite(polygons), kCrack), -kCrack); }

Footprint footprint_of_faces(const Faces& faces) {
  Footprint footprint;
  Polygons shadows;
  for (const Face& face : faces) {
    if (face.empty()) continue;
    Polygons own = {shadow_of(face.front())};
    for (const Vec3 p : face.front()) {
      footprint.bottom = std::min(footprint.bottom, p.z);
      footprint.top = std::max(footprint.top, p.z);
    }
    if (own.front().outer.empty()) continue;
    for (std::size_t i = 1; i < face.size(); ++i) own = subtract(own, {shadow_of(face[i])});
    std::ranges::move(own, std::back_inserter(shadows));
  }
  footprint.floor = without_cracks(shadows);
  return footprint;
}

/// The parts of the faces on the side of a plane that its normal points to.
Faces clipped(const Faces& faces, Vec3 origin, Vec3 normal) {
  Faces kept;
  for (const Face& face : faces) {
    Face& own = kept.emplace_back();
    for (const Path& path : face) {
      Path& part = own.emplace_back();
      for (std::size_t i = 0, j = path.size() - 1; i < path.size(); j = i++) {
        const double before = (path[j] - origin).dot(normal);
        const double now = (path[i] - origin).dot(normal);
        if ((before >= 0) != (now >= 0)) part.push_back(path[j] + (path[i] - path[j]) * (before / (before - now)));
        if (now >= 0) part.push_back(path[i]);
      }
    }
  }
  return kept;
}

void add(Footprint& whole, const Footprint& part) {
  whole.floor.insert(whole.floor.end(), part.floor.begin(), part.floor.end());
  whole.bottom = std::min(whole.bottom, part.bottom);
  whole.top = std::max(whole.top, part.top);
}

/// Lines that are not closed are taken as if they were, and one within another is a hole.
Footprint footprint_of_lines(const std::vector<Path>& paths) {
  Footprint footprint;
  std::vector<Polyline> lines;
  for (const Path& path : paths) {
    shadow_of(path);
    std::ranges::transform(path, std::back_inserter(lines.emplace_back()), &Vec3::flat);
    if (!path.empty()) add(footprint, {{}, path.front().z, path.front().z});
  }
  for (const Polyline& line : joined(std::move(lines), kCentimetre)) {
    Path path;
    for (const Vec p : line) path.push_back({p.x, p.y, 0});
    const Polygons own = unite({shadow_of(path)});
    const Polygons common = intersect(footprint.floor, own);
    add(footprint, {own});
    footprint.floor = subtract(footprint.floor, common);
  }
  return footprint;
}

bool is_curve(const Entity& item) {
  return item.type.find("CURVE") != std::string_view::npos || item.is("IFCPOLYLINE") || item.is("IFCCIRCLE") ||
         item.is("IFCELLIPSE");
}

}  // namespace

/// Most cuts take only a slope off a room's top, and leave its footprint as it is.
Footprint Shapes::boolean_footprint(const Entity& item, const Transform& place) {
  Footprint first = footprint({item[1]}, place);
  const Entity second = item[2].entity();
  const std::string_view operation = item[0].word();
  if (second.type.find("HALFSPACE") != std::string_view::npos) {
    const Entity surface = second[0].entity();
    if (!surface.is("IFCPLANE")) return first;
    const Transform plane = place * transform_of(surface[0]);
    const bool keeps_above = (second[1].word() == "T") == (operation == "DIFFERENCE");
    Faces faces;
    add_faces(item[1].entity(), place, faces);
    Polygons lost =
        subtract(first.floor, footprint_of_faces(clipped(faces, plane.origin, plane.z * (keeps_above ? 1 : -1))).floor);
    if (second.is("IFCPOLYGONALBOUNDEDHALFSPACE"))
      lost = intersect(lost, {shadow_of((place * transform_of(second[2]))(curve(second[3].entity())))});
    first.floor = subtract(first.floor, offset(offset(lost, -kCrack), 2 * kCrack));
    return first;
  }
  const Footprint other = footprint({item[2]}, place);
  if (operation == "UNION") add(first, other);
  if (operation == "INTERSECTION")
    return {intersect(first.floor, other.floor), std::max(first.bottom, other.bottom), std::min(first.top, other.top)};
  if (operation == "DIFFERENCE" && other.bottom <= first.bottom + kCentimetre && other.top >= first.top - kCentimetre)
    first.floor = subtract(first.floor, other.floor);
  return first;
}

Footprint Shapes::footprint(const std::vector<Value>& items, const Transform& place) {
  Footprint whole;
  Faces faces;
  std::vector<Path> lines;
  for (const Value& given : items) {
    const Entity item = given.entity();
    const Level level(*this, item);
    if (item.is("IFCMAPPEDITEM")) {
      const auto [parts, within] = mapped_items(item);
      add(whole, footprint(parts, place * within));
    } else if (item.is("IFCGEOMETRICCURVESET") || item.is("IFCGEOMETRICSET") || item.is("IFCCSGSOLID")) {
      add(whole, footprint(item[0].is_list() ? item[0].items() : std::vector{item[0]}, place));
    } else if (item.type.starts_with("IFCBOOLEAN")) {
      add(whole, boolean_footprint(item, place));
    } else if (is_curve(item)) {
      lines.push_back(place(curve(item)));
    } else if (!item.is("IFCCARTESIANPOINT") && !item.type.starts_with("IFCTEXT")) {
      add_faces(item, place, faces);
    }
  }
  add(whole, footprint_of_faces(faces));
  add(whole, footprint_of_lines(lines));
  whole.floor = without_cracks(whole.floor);
  return whole;
}

Footprint Shapes::footprint_of(const Entity& product) {
  std::optional<std::string> unread;
  for (const Entity& representation : representations_of(product)) {
    points_ = 0;
    try {
      Footprint found = footprint(representation[3].items(), world_.placement_of(product));
      if (area_of(found.floor).m2 > 0) return found;
    } catch (const Unread& kind) {
      unread = unread.value_or(kind.entity);
    } catch (Failure& failure) {
      failure.place_at(product.span());
      throw;
    }
  }
  if (unread) throw Unread(*unread);
  return {};
}

}  // namespace parti::ifc

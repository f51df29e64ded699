#include <fmt/core.h>

#include "model/brief/shaped_rooms.hpp"
#include "model/geometry/gaps.hpp"
#include "model/verify/checks.hpp"

namespace parti::checks {
namespace {

/// What turning a room and rounding its corners may do to it.
constexpr double kShapeAreaSlack = 0.0095;
constexpr double kSideSlack = 2 * kCentimetre;

/// Whether one is the other moved and turned.
bool is_congruent(const Ring& a, const Ring& b) {
  for (std::size_t first = 0; first < b.size() && a.size() == b.size(); ++first) {
    const Axes own = {a[0], edge_of(a, 0).direction()};
    const Axes theirs = {b[first], edge_of(b, first).direction()};
    std::size_t same = 0;
    while (same < a.size() && (own.local(a[same]) - theirs.local(b[(first + same) % b.size()])).length() <= kSideSlack)
      ++same;
    if (same == a.size()) return true;
  }
  return false;
}

}  // namespace

void check_shapes(const Subject& subject) {
  const Zone& zone = subject.zone;
  for (std::size_t i = 0; i < zone.rooms.size(); ++i) {
    const RoomSpec& spec = zone.rooms[i];
    const Room& room = subject.storey.rooms[subject.placed[i]];
    if (!spec.shape) continue;
    const auto range = flex_range(spec);
    const Area area = area_of(room.polygon);
    if (spec.flex.value_or(0) == 0) {
      if (!room.polygon.holes.empty() ||
          !is_congruent(simplified(tidied({*spec.shape}).outer, kHair), simplified(room.polygon.outer, kHair)))
        subject.add("shape", fmt::format("`{}` does not have its shape", spec.name), spec.span, {subject.placed[i]});
    } else if (area.m2 < range->low.m2 - kShapeAreaSlack || area.m2 > range->high->m2 + kShapeAreaSlack) {
      subject.add(
          "area",
          fmt::format("the area of `{}` is {}, and its flex allows {}", spec.name, to_text(area), to_text(*range)),
          spec.span, {subject.placed[i]});
    }
    const auto other = spec.attached_to.empty() ? std::nullopt : zone.find(spec.attached_to);
    if (!other) continue;
    const double drawn = (centroid_of(*spec.shape) - centroid_of(*zone.rooms[*other].shape)).length();
    const double apart =
        (centroid_of(room.polygon.outer) - centroid_of(subject.storey.rooms[subject.placed[*other]].polygon.outer))
            .length();
    if (std::abs(apart - drawn) > kSideSlack || subject.graph.shared(subject.placed[i], subject.placed[*other]).empty())
      subject.add("shape", fmt::format("`{}` is not attached to `{}` as it is drawn", spec.name, spec.attached_to),
                  spec.span, {subject.placed[i], subject.placed[*other]});
  }
}

void check_on_site(const Zone& zone, const Storey& storey, std::vector<Fault>& faults) {
  const auto site = zone.floor ? zone.floor : storey.site;
  const Polygons beyond = site ? subtract({storey.outline}, {*site}) : Polygons{};
  if (offset(beyond, -kTolerance / 2.0).empty()) return;
  faults.push_back({"overflow",
                    fmt::format("the building overflows its site by {}, or {}% of its floor", to_text(area_of(beyond)),
                                decimal(100 * area_of(beyond).m2 / area_of(storey.outline).m2, 1)),
                    zone.floor_span});
}

}  // namespace parti::checks

#include <fmt/core.h>

#include <algorithm>

#include "model/verify/checks.hpp"
#include "model/verify/room_measures.hpp"

namespace parti::checks {
namespace {

// What rounding to the centimetre may do to a plan from another program.
constexpr double kAreaSlack = 0.0095;
constexpr double kAspectSlack = 0.0095;
constexpr double kOverlapSlack = 0.019;

/// A room may have this much floor in parts narrower than this: the tips of slanted corners.
struct SliverRule {
  Length width;
  double allowed;
};
constexpr std::array<SliverRule, 2> kSliverRules = {{{{kNarrowest}, 0.048}, {{20 * kCentimetre}, 0.0048}}};

bool within(Area area, const Limits<Area>& limits) {
  return area.m2 >= limits.low.m2 - kAreaSlack && (!limits.high || area.m2 <= limits.high->m2 + kAreaSlack);
}

bool within(Length length, const Limits<Length>& limits) {
  return length.ticks >= limits.low.ticks - kTolerance &&
         (!limits.high || length.ticks <= limits.high->ticks + kTolerance);
}

void check_sizes(const Subject& subject, const RoomSpec& spec, const Polygons& floor) {
  const auto check = [&](const char* what, auto size, const auto& limits) {
    if (!limits || within(size, *limits)) return;
    subject.add(what,
                fmt::format("the {} of `{}` is {}, and must be {}", what, spec.name, to_text(size), to_text(*limits)),
                spec.span);
  };
  const Rect box = bounds(floor);
  check("area", area_of(floor), spec.area_range);
  check("width", Length{box.width()}, spec.width_range);
  check("depth", Length{box.depth()}, spec.depth_range);
  if (spec.min_width && !is_wide(floor, *spec.min_width)) {
    subject.add("width", fmt::format("`{}` is narrower than {}", spec.name, to_text(*spec.min_width)), spec.span);
  }
  if (spec.narrowest && (wide_parts(floor, *spec.narrowest).size() != 1 ||
                         area_of(narrow_part(floor, *spec.narrowest)).m2 > kSliverRules[0].allowed)) {
    subject.add("width", fmt::format("`{}` has a part narrower than {}", spec.name, to_text(*spec.narrowest)),
                spec.span);
  }
  if (spec.max_aspect && aspect_of(box) > *spec.max_aspect + kAspectSlack) {
    subject.add("aspect",
                fmt::format("`{}` has an aspect of {}, and may have {}", spec.name, decimal(aspect_of(box), 2),
                            decimal(*spec.max_aspect, 2)),
                spec.span);
  }
}

void check_shape(const Subject& subject, const RoomSpec& spec, const Polygon& polygon) {
  if (spec.max_notches) {
    const int notches = notches_of(polygon, subject.site);
    if (notches > *spec.max_notches) {
      subject.add("notches",
                  fmt::format("`{}` has {} {}, and may have {}", spec.name, notches, notches == 1 ? "notch" : "notches",
                              *spec.max_notches),
                  spec.span);
    }
  }
  if ((spec.locked && !same_place(polygon, *spec.locked)) ||
      (spec.within && !offset(subtract({polygon}, {*spec.within}), -kTolerance).empty())) {
    subject.add("position",
                fmt::format("`{}` is not where it is locked, or where the other storeys can have it", spec.name),
                spec.span);
  }
  if (spec.at && !contains(polygon, *spec.at) && distance_to_boundary(*spec.at, polygon) > kTolerance) {
    subject.add("position", fmt::format("`{}` does not cover {}", spec.name, to_text(*spec.at)), spec.span);
  }
}

void check_outer_walls(const Subject& subject, const RoomSpec& spec, RoomId room) {
  const auto stands_on = [&](const std::vector<Segment>& stretches) {
    for (const Segment& wall : subject.graph.shared(room, kOutside)) {
      for (const Segment& stretch : stretches) {
        const auto part = common_part(wall, stretch);
        if (part && part->length() > kNarrowest - kTolerance) return true;
      }
    }
    return false;
  };
  if (spec.boundary && !stands_on(outer_walls_of(subject.brief, subject.site)))
    subject.add("boundary", fmt::format("`{}` has no outer wall", spec.name), spec.span);
  if (!spec.along.empty() && !stands_on(stretches_on(subject.site, spec.along))) {
    subject.add("boundary", fmt::format("`{}` stands along none of its edges", spec.name), spec.span);
  }
}

void check_slivers(const Subject& subject) {
  std::optional<Polygons> forced;
  for (const Room& room : subject.storey.rooms) {
    for (const SliverRule& rule : kSliverRules) {
      const Polygons narrow = narrow_part({room.polygon}, rule.width);
      if (narrow.empty()) continue;
      if (!forced) forced = offset(narrow_part({subject.site}, {kNarrowest}), kTolerance * 0.9);
      if (area_of(subtract(narrow, *forced)).m2 <= rule.allowed) continue;
      const auto stated = subject.brief.find(room.name);
      subject.add("sliver", fmt::format("`{}` has a part narrower than {}", room.name, to_text(rule.width)),
                  stated ? subject.brief.rooms[*stated].span : Span{});
      break;
    }
  }
}

void check_overlaps(const Subject& subject) {
  const std::vector<Room>& rooms = subject.storey.rooms;
  std::vector<std::pair<Rect, RoomId>> boxes;
  boxes.reserve(rooms.size());
  for (RoomId room = 0; room < count_of(rooms); ++room) boxes.emplace_back(bounds(rooms[room].polygon.outer), room);
  std::ranges::stable_sort(boxes, {}, [](const auto& entry) { return entry.first.low.x; });
  for (auto a = boxes.begin(); a != boxes.end(); ++a) {
    for (auto b = a + 1; b != boxes.end() && b->first.low.x < a->first.high.x; ++b) {
      if (b->first.low.y >= a->first.high.y || a->first.low.y >= b->first.high.y) continue;
      const Area common = area_of(intersect({rooms[a->second].polygon}, {rooms[b->second].polygon}));
      if (common.m2 <= kOverlapSlack) continue;
      subject.add("overlap", fmt::format("{} and {} overlap by {}", subject.name(a->second), subject.name(b->second),
                                         to_text(common)));
    }
  }
}

}  // namespace

void check_cover(const Subject& subject) {
  if (subject.graph.is_tiling() && subject.site == subject.storey.outline) return;
  check_overlaps(subject);
  Polygons rooms;
  for (const Room& room : subject.storey.rooms) rooms.push_back(room.polygon);
  const auto report = [&subject](const Polygons& wrong, const char* what) {
    const Polygons cores = offset(wrong, -kTolerance);
    if (cores.empty()) return;
    subject.add(
        "cover",
        fmt::format("{} {}, near {}", to_text(area_of(wrong)), what, to_text(bounds(cores.front().outer).centre())),
        subject.brief.outline ? subject.brief.outline->span : Span{});
  };
  report(subtract({subject.site}, rooms), "of the outline is in no room");
  report(subtract(rooms, {subject.site}), "of the rooms is outside the outline");
}

void check_rooms(const Subject& subject) {
  const ClearFloor clear(subject.brief.building.value_or(subject.site), subject.brief.walls);
  for (std::size_t i = 0; i < subject.placed.size(); ++i) {
    const RoomSpec& spec = subject.brief.rooms[i];
    const Room& room = subject.storey.rooms[subject.placed[i]];
    const bool has_limits =
        spec.area_range || spec.width_range || spec.depth_range || spec.min_width || spec.narrowest || spec.max_aspect;
    if (has_limits) check_sizes(subject, spec, measured_floor(room, subject.brief.measure, clear));
    check_shape(subject, spec, room.polygon);
    check_outer_walls(subject, spec, subject.placed[i]);
  }
  check_slivers(subject);
}

}  // namespace parti::checks

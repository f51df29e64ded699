#include "model/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

#include "model/limits.hpp"
#include "model/room_types.hpp"
#include "model/words.hpp"

namespace parti {
namespace {

void validate_holes(const Brief& brief) {
  std::size_t corners = brief.outline->value.size();
  for (std::size_t i = 0; i < brief.holes.size(); ++i) {
    const auto& [hole, span] = brief.holes[i];
    validate_ring(hole, span, "the hole");
    corners += hole.size();
    if (corners > limits::kCorners)
      fail(span, fmt::format("the site is past the limit of {} corners", limits::kCorners));
    if (const auto point = crossing(hole, brief.outline->value)) {
      fail(span, "the hole meets the outline at " + to_text(*point), "make a recess a part of the outline itself");
    }
    if (!contains({brief.outline->value}, hole.front())) fail(span, "the hole lies outside the outline");
    for (std::size_t j = 0; j < i; ++j) {
      const Ring& other = brief.holes[j].value;
      if (crossing(hole, other) || contains({other}, hole.front()) || contains({hole}, other.front())) {
        fail(span, "the hole meets another hole", "join them into one polygon");
      }
    }
  }
}

void validate_stretch(const Stated<Segment>& stretch, const Polygon& site, std::string_view what) {
  const std::vector<Segment> edges = edges_of(site);
  for (const Point end : {stretch.value.from, stretch.value.to}) {
    const Segment nearest = *std::ranges::min_element(edges, {}, [end](const Segment& e) { return distance(end, e); });
    if (distance(end, nearest) <= kOutlineReach) continue;
    fail(stretch.span, fmt::format("{} is not on the outline at {}", what, to_text(end)),
         "the nearest point on it is " + to_text(nearest.at(std::clamp(nearest.along(end), 0.0, nearest.length()))));
  }
  double covered = 0;
  for (const Segment& edge : edges) {
    if (const auto part = common_part(edge, stretch.value, kOutlineReach)) covered += part->length();
  }
  if (covered < stretch.value.length() - 4 * kOutlineReach) {
    fail(stretch.span, fmt::format("{} does not run along the outline", what), "both ends lie on one straight wall");
  }
}

void validate_site(const Brief& brief) {
  if (!brief.outline) {
    const char* hint = "add an outline, such as `outline rect(10m, 8m)`";
    if (!brief.holes.empty()) fail(brief.holes.front().span, "a hole needs an outline", hint);
    if (brief.entrance) fail(brief.entrance->span, "an entrance needs an outline", hint);
    if (brief.facade)
      fail(brief.facade->empty() ? brief.span : brief.facade->front().span, "a facade needs an outline", hint);
    for (const RoomSpec& room : brief.rooms) {
      if (room.at) fail(room.span, fmt::format("the position of `{}` needs an outline", room.name), hint);
    }
    return;
  }
  validate_ring(brief.outline->value, brief.outline->span, "the outline");
  validate_holes(brief);
  const Polygon site = *brief.site();
  if (brief.entrance) {
    validate_stretch(*brief.entrance, site, "the entrance");
    if (doorways_of(brief, site).empty()) {
      fail(brief.entrance->span, "the wall at the entrance is too short for a door",
           "a front door takes " + to_text(Length{kSmallestFrontDoor}));
    }
  }
  if (brief.facade) {
    for (const auto& stretch : *brief.facade) validate_stretch(stretch, site, "the facade");
  }
  for (const RoomSpec& room : brief.rooms) {
    if (room.at && !contains(site, *room.at)) {
      fail(room.span, fmt::format("`{}` is to be at {}, outside the outline", room.name, to_text(*room.at)));
    }
  }
}

bool too_large(Length length) { return length.ticks > limits::kSize; }
bool too_large(Area area) { return area.m2 > Length{limits::kSize}.metres() * Length{limits::kSize}.metres(); }

template <class T>
void validate_size(const std::optional<T>& size, const Span& span, const std::string& what) {
  if (!size) return;
  if (*size <= T{}) fail(span, fmt::format("{} must be more than zero, not {}", what, to_text(*size)));
  if (too_large(*size))
    fail(span, fmt::format("{} is past the limit of {} across", what, to_text(Length{limits::kSize})));
}

template <class T>
void validate_size(const std::optional<Limits<T>>& range, const Span& span, const std::string& what) {
  if (!range) return;
  if (range->low != T{}) validate_size(std::optional(range->low), span, what);
  if (!range->high) return;
  if (*range->high < range->low) {
    fail(span, fmt::format("{} is to be at least {} and at most {}", what, to_text(range->low), to_text(*range->high)),
         "a range has its smaller end first");
  }
  if (*range->high <= T{}) fail(span, what + " must be more than zero");
}

void validate_room(const RoomSpec& room) {
  if (room.name.empty()) fail(room.span, "a room needs a name");
  const auto size = [&room](const auto& value, const char* what) {
    if (value) validate_size(value, room.span, fmt::format("the {} of `{}`", what, room.name));
  };
  size(room.area, "area");
  size(room.area_range, "area");
  size(room.width, "width");
  size(room.width_range, "width");
  size(room.depth, "depth");
  size(room.depth_range, "depth");
  size(room.min_width, "least width");
  if (room.aspect.value_or(1) < 1 || room.max_aspect.value_or(1) < 1) {
    fail(room.span, fmt::format("the aspect of `{}` is less than 1", room.name),
         "an aspect is the long side over the short side");
  }
  if (room.max_notches.value_or(0) < 0)
    fail(room.span, fmt::format("`{}` cannot have fewer than 0 notches", room.name));
}

void validate_rooms(const Brief& brief) {
  if (count_of(brief.rooms) > limits::kRooms) {
    fail(brief.span, fmt::format("the brief is past the limit of {} rooms", limits::kRooms));
  }
  std::unordered_map<std::string_view, const RoomSpec*> seen;
  seen.reserve(brief.rooms.size());
  for (const RoomSpec& room : brief.rooms) {
    validate_room(room);
    const auto [first, is_new] = seen.emplace(room.name, &room);
    if (is_new) continue;
    throw Failure({{.span = room.span,
                    .message = fmt::format("there are two rooms named `{}`", room.name),
                    .notes = {{first->second->span, "the first is here"}}}});
  }
}

void validate_relation(const Brief& brief, const Relation& relation) {
  if (std::ranges::count(relation.to, relation.from) > 0) {
    fail(relation.span, fmt::format("`{}` is related to itself", brief.rooms[relation.from].name));
  }
  if (relation.width) validate_size(relation.width, relation.span, "the width");
  if (relation.width && !relation.is_contact()) fail(relation.span, "only a door or a shared wall has a width");
  if (relation.open && relation.kind != RelationKind::door) {
    fail(relation.span, "only a door can be open", "an open passage is written `a -- b { open }`");
  }
  if (relation.weight && !(*relation.weight > 0 && *relation.weight <= 1)) {
    fail(relation.span, "a weight is more than 0 and at most 1, not " + decimal(*relation.weight, 6));
  }
}

}  // namespace

void validate_ring(const Ring& ring, const Span& span, std::string_view what) {
  if (count_of(ring) > limits::kCorners) {
    fail(span, fmt::format("{} is past the limit of {} corners", what, limits::kCorners));
  }
  const Ring corners = simplified(ring);
  if (corners.size() < 3) fail(span, fmt::format("{} needs three corners that are not in line", what));
  if (const auto point = self_crossing(corners)) {
    fail(span, fmt::format("{} crosses itself at {}", what, to_text(*point)),
         "list the corners in the order in which a walk round it meets them");
  }
}

void validate_walls(const WallThickness& walls, const Span& span) {
  if (walls.inner.ticks < 0 || walls.outer.ticks > 2 * kMetre) fail(span, "a wall is from 0 to 2 m thick");
  if (walls.outer < walls.inner) {
    fail(span, fmt::format("the outer walls ({}) are thinner than the inner ones ({})", to_text(walls.outer),
                           to_text(walls.inner)));
  }
}

void check_type(const std::string& type, const Span& span, const Reporter& report) {
  if (room_type(type).name == type) return;
  if (const auto near = closest(type, names_in(room_types()))) {
    report(warning(span, fmt::format("`{}` is taken as a room type of your own", type),
                   fmt::format("did you mean `{}`?", *near)));
  }
}

void validate(const Brief& brief) {
  validate_walls(brief.walls, brief.span);
  validate_size(std::optional(brief.door_width), brief.span, "the door width");
  validate_rooms(brief);
  validate_site(brief);
  for (const Relation& relation : brief.relations) validate_relation(brief, relation);
}

}  // namespace parti

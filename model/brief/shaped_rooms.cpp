#include "model/brief/shaped_rooms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/base/limits.hpp"
#include "model/base/words.hpp"
#include "model/brief/validate.hpp"
#include "model/geometry/clipping.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {

std::optional<Limits<Area>> flex_range(const RoomSpec& room) {
  if (!room.shape && !(room.flex && room.area)) return std::nullopt;
  const double area = room.shape ? area_of(tidied({*room.shape})).m2 : room.area->m2;
  return Limits<Area>{{area * (1 - room.flex.value_or(0))}, Area{area * (1 + room.flex.value_or(0))}};
}

void validate_shapes(const Brief& brief) {
  for (const RoomSpec& room : brief.rooms) {
    if (room.shape) validate_ring(*room.shape, room.span, fmt::format("the shape of `{}`", room.name));
    if (room.shape && std::max(bounds(*room.shape).width(), bounds(*room.shape).depth()) > limits::kSize)
      fail(room.span,
           fmt::format("the shape of `{}` is past the limit of {} across", room.name, to_text(Length{limits::kSize})));
    if (room.flex && !(*room.flex >= 0 && *room.flex <= 1))
      fail(room.span, fmt::format("the flex of `{}` is from 0% to 100%", room.name));
    if (room.flex && !room.shape && !room.area)
      fail(room.span, fmt::format("`{}` has a flex, but no shape or area for it to apply to", room.name));
  }
  for (const RoomSpec& room : brief.rooms) {
    if (room.attached_to.empty()) continue;
    const RoomSpec* other = find_named(brief.rooms, room.attached_to);
    if (other == nullptr || other == &room)
      fail(room.span, fmt::format("there is no other room `{}` to attach `{}` to", room.attached_to, room.name));
    const char* hint = "both shapes are drawn in the same coordinates, edge to edge";
    if (!room.shape || !other->shape)
      fail(room.span, fmt::format("`{}` and `{}` need shapes to be attached", room.name, other->name), hint);
    const Polygon own = tidied({*room.shape});
    const Polygon theirs = tidied({*other->shape});
    if (!offset(intersect({own}, {theirs}), -kTolerance).empty() ||
        total_length(common_walls(own, theirs)) < kShortestContact)
      fail(room.span, fmt::format("the shapes of `{}` and `{}` overlap, or share no wall", room.name, other->name),
           hint);
  }
}

}  // namespace parti

#include "model/brief/room_limits.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/plan/room_measures.hpp"

namespace parti {
namespace {

using Breach = std::optional<std::string>;
using Sense = RoomLimit::Sense;

bool within(Area area, const Limits<Area>& limits) {
  return area.m2 >= limits.low.m2 - kAreaSlack && (!limits.high || area.m2 <= limits.high->m2 + kAreaSlack);
}

bool within(Length length, const Limits<Length>& limits) {
  return length.ticks >= limits.low.ticks - kTolerance &&
         (!limits.high || length.ticks <= limits.high->ticks + kTolerance);
}

template <class Size>
Breach check_range(std::string_view what, const MeasuredRoom& room, Size size, const Limits<Size>& limits) {
  if (within(size, limits)) return std::nullopt;
  return fmt::format("the {} of `{}` is {}, and must be {}", what, room.name, to_text(size), to_text(limits));
}

Length width_of(const MeasuredRoom& room) { return {bounds(room.floor).width()}; }
Length depth_of(const MeasuredRoom& room) { return {bounds(room.floor).depth()}; }

Breach check_min_width(const RoomSpec& spec, const MeasuredRoom& room) {
  if (is_wide(room.floor, *spec.min_width)) return std::nullopt;
  return fmt::format("`{}` is narrower than {}", room.name, to_text(*spec.min_width));
}

Breach check_narrowest(const RoomSpec& spec, const MeasuredRoom& room) {
  if (wide_parts(room.floor, *spec.narrowest).size() == 1 &&
      area_of(narrow_part(room.floor, *spec.narrowest)).m2 <= kNarrowTips)
    return std::nullopt;
  return fmt::format("`{}` has a part narrower than {}", room.name, to_text(*spec.narrowest));
}

Breach check_max_aspect(const RoomSpec& spec, const MeasuredRoom& room) {
  const double aspect = aspect_of(bounds(room.floor));
  if (!(aspect > *spec.max_aspect + kAspectSlack)) return std::nullopt;
  return fmt::format("`{}` has an aspect of {}, and may have {}", room.name, decimal(aspect, 2),
                     decimal(*spec.max_aspect, 2));
}

Breach check_max_notches(const RoomSpec& spec, const MeasuredRoom& room) {
  const int notches = notches_of(room.polygon, room.outline);
  if (notches <= *spec.max_notches) return std::nullopt;
  return fmt::format("`{}` has {} {}, and may have {}", room.name, notches, notches == 1 ? "notch" : "notches",
                     *spec.max_notches);
}

constexpr auto kRoomLimits = std::to_array<RoomLimit>({
    {.name = "area",
     .word = "area",
     .sense = Sense::wish,
     .field = &RoomSpec::area,
     .noun = "area",
     .help = "The floor area to aim at.",
     .measure = [](const MeasuredRoom& room) -> RoomLimit::Amount { return area_of(room.floor); }},
    {.name = "area_range",
     .word = "area",
     .sense = Sense::range,
     .field = &RoomSpec::area_range,
     .noun = "area",
     .help = "A range or a comparison limits it.",
     .statement = "has an area of {}",
     .fault = "area",
     .check =
         [](const RoomSpec& spec, const MeasuredRoom& room) {
           return check_range("area", room, area_of(room.floor), *spec.area_range);
         }},
    {.name = "width",
     .word = "width",
     .sense = Sense::wish,
     .field = &RoomSpec::width,
     .noun = "width",
     .help = "The size from west to east to aim at.",
     .measure = [](const MeasuredRoom& room) -> RoomLimit::Amount { return width_of(room); }},
    {.name = "width_range",
     .word = "width",
     .sense = Sense::range,
     .field = &RoomSpec::width_range,
     .noun = "width",
     .help = "A range or a comparison limits it.",
     .statement = "has a width of {}",
     .fault = "width",
     .check = [](const RoomSpec& spec,
                 const MeasuredRoom& room) { return check_range("width", room, width_of(room), *spec.width_range); }},
    {.name = "depth",
     .word = "depth",
     .sense = Sense::wish,
     .field = &RoomSpec::depth,
     .noun = "depth",
     .help = "The size from south to north to aim at.",
     .measure = [](const MeasuredRoom& room) -> RoomLimit::Amount { return depth_of(room); }},
    {.name = "depth_range",
     .word = "depth",
     .sense = Sense::range,
     .field = &RoomSpec::depth_range,
     .noun = "depth",
     .help = "A range or a comparison limits it.",
     .statement = "has a depth of {}",
     .fault = "depth",
     .check = [](const RoomSpec& spec,
                 const MeasuredRoom& room) { return check_range("depth", room, depth_of(room), *spec.depth_range); }},
    {.name = "min_width",
     .word = "min_width",
     .sense = Sense::least,
     .field = &RoomSpec::min_width,
     .noun = "least width",
     .help = "Three quarters of the room are at least this wide.",
     .statement = "is at least {} wide",
     .fault = "width",
     .check = check_min_width},
    {.name = "narrowest",
     .word = "narrowest",
     .sense = Sense::least,
     .field = &RoomSpec::narrowest,
     .noun = "narrowest part",
     .help = "No part of the room is narrower.",
     .statement = "is nowhere narrower than {}",
     .fault = "width",
     .check = check_narrowest},
    {.name = "aspect",
     .word = "aspect",
     .sense = Sense::wish,
     .field = &RoomSpec::aspect,
     .noun = "aspect",
     .help = "An aspect is the long side over the short side.",
     .lowest = 1,
     .measure = [](const MeasuredRoom& room) -> RoomLimit::Amount { return aspect_of(bounds(room.floor)); }},
    {.name = "max_aspect",
     .word = "aspect",
     .sense = Sense::most,
     .field = &RoomSpec::max_aspect,
     .noun = "aspect",
     .help = "With `<=`, the long side is at most so many times the short side.",
     .lowest = 1,
     .statement = "has an aspect of at most {}",
     .fault = "aspect",
     .check = check_max_aspect},
    {.name = "max_notches",
     .word = "notches",
     .sense = Sense::most,
     .field = &RoomSpec::max_notches,
     .noun = "number of notches",
     .help = "The most inward corners that the room may have: 0 for a rectangle, 1 for an L.",
     .statement = "has no more notches than {}",
     .fault = "notches",
     .check = check_max_notches},
});

}  // namespace

std::span<const RoomLimit> room_limits() { return kRoomLimits; }

const RoomLimit* limit_on(std::string_view word, Sense sense) {
  for (const RoomLimit& limit : kRoomLimits) {
    if (limit.word == word && limit.sense == sense) return &limit;
  }
  return nullptr;
}

bool RoomLimit::is_set(const RoomSpec& room) const {
  return on(room, [](const auto& value) { return value.has_value(); });
}

void RoomLimit::clear(RoomSpec& room) const {
  on(room, [](auto& value) { value.reset(); });
}

std::string RoomLimit::text(const RoomSpec& room) const {
  return on(room, []<class T>(const std::optional<T>& value) {
    if constexpr (std::is_arithmetic_v<T>) {
      return decimal(*value, 2);
    } else {
      return to_text(*value);
    }
  });
}

void add_implied_limits(RoomSpec& room) { room.min_width = std::max(room.min_width, room.narrowest); }

void keep_stricter_limits(RoomSpec& room, const RoomSpec& other) {
  for (const RoomLimit& limit : room_limits()) {
    const auto keep = [&]<class T>(RoomLimit::Member<T> member) {
      if constexpr (std::totally_ordered<T>) {
        const std::optional<T>& theirs = other.*member;
        std::optional<T>& own = room.*member;
        if (theirs && limit.sense == Sense::least) own = std::max(own.value_or(*theirs), *theirs);
        if (theirs && limit.sense == Sense::most) own = std::min(own.value_or(*theirs), *theirs);
      }
    };
    std::visit(keep, limit.field);
  }
}

}  // namespace parti

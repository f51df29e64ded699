#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "model/verify/checks.hpp"

namespace parti::checks {
namespace {

/// The storey as one brief sees it: the rooms that lie directly in `parent`, with each region among them as one room.
/// Whatever lies outside `parent` becomes the outside.
Storey view_of(const Storey& storey, const std::string& parent, const Polygon& outline) {
  std::map<std::string, const Room*> regions;
  for (const Room& region : storey.regions) regions[region.name] = &region;
  Storey view = {.outline = outline};
  std::map<const Room*, RoomId> numbers;
  std::vector<RoomId> owner;
  for (const Room& room : storey.rooms) {
    const Room* own = &room;
    for (std::size_t depth = 0; own != nullptr && own->region != parent; ++depth) {
      own = depth <= regions.size() && regions.contains(own->region) ? regions[own->region] : nullptr;
    }
    if (own != nullptr && numbers.emplace(own, count_of(view.rooms)).second) {
      view.rooms.push_back(*own);
      if (!parent.empty() && own->name.starts_with(parent + "_")) view.rooms.back().name.erase(0, parent.size() + 1);
    }
    owner.push_back(own != nullptr ? numbers[own] : kOutside);
  }
  const auto seen = [&owner](RoomId room) { return room == kOutside ? kOutside : owner[room]; };
  for (const Door& door : storey.doors) {
    if (seen(door.rooms[0]) != seen(door.rooms[1]))
      view.doors.push_back({{seen(door.rooms[0]), seen(door.rooms[1])}, door.at, door.kind, seen(door.into)});
  }
  for (const Window& window : storey.windows) {
    if (seen(window.room) != kOutside) view.windows.push_back({seen(window.room), window.at});
  }
  return view;
}

void check_opens_out(const Brief& brief, const Storey& view, const RoomSpec& spec, std::vector<Fault>& faults) {
  const RoomId region = *view.find(spec.name);
  const auto is_way_in = [&](const Door& door) {
    if (std::ranges::count(door.rooms, region) == 0) return false;
    const RoomId other = door.beyond(region);
    return other == kOutside ? !brief.aisles || spec.entry : !brief.rooms[*brief.find(view.rooms[other].name)].contains;
  };
  if (std::ranges::none_of(view.doors, is_way_in))
    faults.push_back({"reach", fmt::format("`{}` does not open onto an aisle or a common room", spec.name), spec.span});
}

}  // namespace

void check_regions(Brief brief, const Storey& storey, const std::string& parent, const Polygon& outline,
                   std::vector<Fault>& faults) {
  const Storey view = view_of(storey, parent, outline);
  if (brief.aisles) add_aisles(brief, count_of(view.rooms) - count_of(brief.rooms));
  if (!brief.outline) brief.outline = {outline.outer};
  const std::size_t before = faults.size();
  check_storey(brief, view, faults);
  for (std::size_t i = before; !parent.empty() && i < faults.size(); ++i)
    faults[i].message = fmt::format("in `{}`, {}", parent, faults[i].message);
  if (faults.size() > before) return;
  for (const RoomSpec& spec : brief.rooms) {
    if (!spec.contains) continue;
    check_opens_out(brief, view, spec, faults);
    const Polygon& shape = view.rooms[*view.find(spec.name)].polygon;
    Brief part = part_of(brief, *spec.contains, shape);
    part.must_be_entered = true;
    check_regions(std::move(part), storey, parent.empty() ? spec.name : parent + "_" + spec.name, shape, faults);
  }
}

void check_shared_rooms(const Brief& brief, const Plan& plan, std::vector<Fault>& faults) {
  for (const RoomSpec& spec : brief.rooms) {
    const Room* first = nullptr;
    for (const Storey& storey : plan.storeys) {
      const auto room = storey.find(spec.name);
      if (!room) continue;
      if (first == nullptr) first = &storey.rooms[*room];
      if (same_place(first->polygon, storey.rooms[*room].polygon)) continue;
      faults.push_back({"storeys",
                        fmt::format("`{}` stands at another place in the storey `{}`", spec.name, storey.name),
                        spec.span});
    }
  }
}

bool same_place(const Polygon& a, const Polygon& b) {
  return a == b || (offset(subtract({a}, {b}), -kTolerance).empty() && offset(subtract({b}, {a}), -kTolerance).empty());
}

}  // namespace parti::checks

#include "kernels/finish/openings/openings.hpp"
#include "model/plan/stairs.hpp"
#include "model/plan/wall_site.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

constexpr double kStairPassage = 90 * kCentimetre;

/// As near to the target as one of its walls allows.
Segment moved_toward(const std::vector<WallSite>& sites, const Segment& at, double width, Point target) {
  Segment best = at;
  for (const WallSite& site : sites) {
    if (site.last - site.first < width) continue;
    const Segment place =
        site.about(std::clamp(site.wall.along(target), site.first + width / 2, site.last - width / 2), width);
    if ((place.middle() - target).length() < (best.middle() - target).length()) best = place;
  }
  return best;
}

}  // namespace

Length stair_detour(const Plan& plan) {
  double sum = 0;
  for (const Storey& storey : plan.storeys) {
    for (RoomId room = 0; room < count_of(storey.rooms); ++room) {
      const auto stairs = stairs_in(plan, storey, room);
      double least = HUGE_VAL;
      for (const Door& door : storey.doors) {
        if (stairs && std::ranges::count(door.rooms, room) > 0)
          least = std::min(
              least, (door.at.middle() - (stairs->starts_here ? stairs->way.front() : stairs->way.back())).length());
      }
      if (least < HUGE_VAL) sum += std::max(0.0, least - 1.2 * kMetre);
    }
  }
  return {nearest_tick(sum)};
}

void lead_passages_to_stairs(const Zone& zone, Plan& plan) {
  const auto is_stairs = [](const Room& room) { return room.type == "stairs"; };
  if (std::ranges::none_of(plan.storeys,
                           [&](const Storey& storey) { return std::ranges::any_of(storey.rooms, is_stairs); }))
    return;
  // A narrower passage is better, unless the brief has stated its width.
  for (const bool narrows : {true, false}) {
    Plan changed = plan;
    for (Storey& storey : changed.storeys) {
      const WallGraph graph(storey);
      for (Door& door : storey.doors) {
        const RoomId room =
            door.is_front_door() || is_stairs(storey.rooms[door.rooms[1]]) ? door.served() : door.rooms[0];
        const auto stairs =
            door.kind == DoorKind::open && !door.is_front_door() ? stairs_in(changed, storey, room) : std::nullopt;
        if (!stairs) continue;
        const auto sites = sites_between(changed, storey, graph, room, door.beyond(room));
        const double width = narrows
                                 ? std::min(door.at.length(), std::max<double>(kStairPassage, zone.door_width.ticks))
                                 : door.at.length();
        door.at = moved_toward(sites, door.at, width, stairs->starts_here ? stairs->way.front() : stairs->way.back());
      }
    }
    if (changed == plan) return;
    if (!verify(zone, changed).empty()) continue;
    plan = std::move(changed);
    return;
  }
}

}  // namespace parti

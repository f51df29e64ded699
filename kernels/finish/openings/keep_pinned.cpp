#include <fmt/core.h>

#include "kernels/finish/openings/openings.hpp"
#include "model/plan/wall_site.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

/// One storey as it was and as it is.
class Carrier {
 public:
  Carrier(const Plan& earlier, const Plan& plan, std::size_t index)
      : earlier_(earlier),
        plan_(plan),
        old_(earlier.storeys[index]),
        new_(plan.storeys[index]),
        old_graph_(old_),
        new_graph_(new_) {}

  /// `kNobody` for a room that is gone.
  RoomId room(RoomId old) const {
    return old == kOutside ? kOutside : new_.find(old_.rooms[old].name).value_or(kNobody);
  }

  std::optional<Segment> place(const Segment& at, Compass end, RoomId own, RoomId other) const {
    const auto was = site_of(sites_between(earlier_, old_, old_graph_, own, other), at);
    if (!was) return std::nullopt;
    const auto is =
        site_like(sites_between(plan_, new_, new_graph_, room(own), room(other)), running_as(at, was->wall));
    if (!is) return std::nullopt;
    const Segment moved = is->from_end(end, was->offset_of(at, end), at.length());
    return is->holds(moved) ? std::optional(running_as(moved, at)) : std::nullopt;
  }

 private:
  const Plan& earlier_;
  const Plan& plan_;
  const Storey& old_;
  const Storey& new_;
  WallGraph old_graph_;
  WallGraph new_graph_;
};

void put_door(Storey& storey, const Door& door) {
  std::erase_if(storey.doors,
                [&door](const Door& other) { return !other.pinned && other.joins(door.rooms[0], door.rooms[1]); });
  std::erase_if(storey.windows,
                [&door](const Window& window) { return !window.pinned && common_part(window.at, door.at); });
  storey.doors.push_back(door);
}

/// It takes the place of the windows that the solver put into that side of the room.
void put_window(Storey& storey, const Window& window) {
  std::erase_if(storey.windows, [&window](const Window& other) {
    return !other.pinned && other.room == window.room &&
           std::abs(window.at.direction().cross(other.at.middle() - window.at.from)) < kTolerance;
  });
  storey.windows.push_back(window);
}

}  // namespace

void keep_pinned_openings(const Zone& zone, const Plan& earlier, Plan& plan, const Reporter& report) {
  for (std::size_t index = 0; index < std::min(earlier.storeys.size(), plan.storeys.size()); ++index) {
    const Storey& old = earlier.storeys[index];
    const Carrier carrier(earlier, plan, index);
    const auto attempt = [&](const std::optional<Segment>& at, const char* what, RoomId room, const auto& put) {
      const Storey before = plan.storeys[index];
      if (at) put(plan.storeys[index]);
      if (at && verify(zone, plan).empty()) return;
      plan.storeys[index] = before;
      report(warning({}, fmt::format("a pinned {} of `{}` has no place in the new plan", what, old.rooms[room].name)));
    };
    for (const Door& door : old.doors) {
      const std::array rooms = {carrier.room(door.rooms[0]), carrier.room(door.rooms[1])};
      if (!door.pinned || rooms[0] == kNobody || rooms[1] == kNobody) continue;
      const auto at = carrier.place(door.at, *door.pinned, door.served(), door.beyond(door.served()));
      attempt(at, "door", door.served(), [&](Storey& storey) {
        put_door(storey, {rooms, *at, door.kind, carrier.room(door.into), door.pinned});
      });
    }
    for (const Window& window : old.windows) {
      if (!window.pinned || carrier.room(window.room) == kNobody) continue;
      const auto at = carrier.place(window.at, *window.pinned, window.room, kOutside);
      attempt(at, "window", window.room, [&](Storey& storey) {
        put_window(storey, {carrier.room(window.room), *at, window.pinned});
      });
    }
  }
}

}  // namespace parti

#include "kernels/finish/openings/openings.hpp"

#include <algorithm>

#include "kernels/finish/openings/stages.hpp"

namespace parti {
namespace {

/// Rounding can leave a stated stretch a little off a slanted outline. An opening stands halfway between the two, so
/// that it is within the tolerance of both.
void split_difference(Segment& opening, std::span<const Stated<Segment>> stretches) {
  const Vec across = opening.direction().left();
  for (Point* end : {&opening.from, &opening.to}) {
    const auto nearest =
        std::ranges::min_element(stretches, {}, [end](const auto& stated) { return distance(*end, stated.value); });
    const Segment& stretch = nearest->value;
    const double off = (stretch.at(std::clamp(stretch.along(*end), 0.0, stretch.length())) - *end).dot(across);
    if (std::abs(off) > kTolerance / 2.0)
      *end = *end + across * std::clamp(off / 2, -0.9 * kTolerance, 0.9 * kTolerance);
  }
}

}  // namespace

void place_openings(const Zone& zone, Plan& plan) {
  Storey& storey = plan.storeys.front();
  if (std::ranges::any_of(storey.rooms, [](const Room& room) { return room.polygon.outer.size() < 3; })) return;
  const WallGraph graph(storey);
  openings::place_all({zone, storey, graph}, storey);
}

void openings::place_all(const Shell& shell, Storey& storey) {
  const Zone& zone = shell.zone;
  storey.doors = place_doors(shell, choose_doors(shell));
  storey.windows = place_windows(shell);
  for (Door& door : storey.doors) {
    const bool is_at_entrance =
        zone.entrance && door.is_front_door() && (zone.outer_doors.empty() || &door == storey.doors.data());
    if (is_at_entrance) split_difference(door.at, {&*zone.entrance, 1});
  }
  for (Window& window : storey.windows) {
    if (zone.facade) split_difference(window.at, *zone.facade);
  }
}

}  // namespace parti

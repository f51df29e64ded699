#include "kernels/corridors/earlier.hpp"

#include <algorithm>

#include "kernels/corridors/deal/dealer.hpp"
#include "model/geometry/axes.hpp"
#include "model/geometry/gaps.hpp"

namespace parti::corridor {
namespace {

constexpr double kOffWall = 0.01;

/// The strip between a wall of the corridors and the one that faces it, if that is no further away than the wall is
/// long.
std::optional<Strip> strip_along(const std::vector<Line>& walls, const Line& wall) {
  const Vec inward = wall.direction().left();
  double width = HUGE_VAL;
  for (const double share : {0.1, 0.5, 0.9})
    width = std::min(width,
                     kOffWall + free_run(walls, wall.from + (wall.to - wall.from) * share + inward * kOffWall, inward));
  if (width > wall.length() - kOffWall || width < to_metres(kNarrowest)) return std::nullopt;
  const Vec middle = wall.middle() + inward * (width / 2);
  Strip strip = strip_through(middle, wall.direction(), width);
  strip.ends = {strip.ends[0] - free_run(walls, middle, strip.direction * -1),
                strip.ends[1] + free_run(walls, middle, strip.direction)};
  return strip;
}

Extent extent_in(const Programme& programme, const Band& band, const Polygon& polygon) {
  const Vec first = band.front.local(programme.local(polygon.outer.front()));
  Extent extent = {first, first};
  for (const Point p : polygon.outer) extent.add(band.front.local(programme.local(p)));
  return extent;
}

}  // namespace

std::optional<System> system_of(const Programme& programme, const Storey& earlier, bool with_halls) {
  System system;
  Polygons halls;
  for (const Room& room : earlier.rooms) {
    const auto own = programme.zone.find(room.name);
    const bool is_loose = own && with_halls && std::ranges::count(programme.loose_halls, *own) > 0;
    if (is_loose) system.halls.push_back(*own);
    if (is_loose || (!own && room.type == "hall")) halls.push_back(room.polygon);
  }
  std::vector<Line> walls;
  each_edge(largest_smoothed(closed(halls, kHair)),
            [&](const Segment& edge) { walls.push_back(programme.local(edge)); });
  std::ranges::stable_sort(walls, {}, [](const Line& wall) { return -wall.length(); });
  for (const Line& wall : walls) {
    const auto strip = strip_along(walls, wall);
    const auto has_it = [&](const Strip& known) {
      return std::abs(known.direction.cross(wall.direction())) < 0.1 &&
             known.axis().distance_to(wall.middle()) < known.width / 2 + 5 * kOffWall;
    };
    if (strip && std::ranges::none_of(system.strips, has_it)) system.strips.push_back(*strip);
  }
  for (Strip& strip : system.strips) strip.width = std::max(strip.width, programme.width);
  return tidy(programme, system) ? std::optional(system) : std::nullopt;
}

Deal deal_like(const Programme& programme, const Storey& earlier, std::shared_ptr<const Scheme> scheme,
               Random& random) {
  const std::vector<Band>& bands = scheme->bands;
  Deal old = {scheme, std::vector<Row>(bands.size()), std::vector<Place>(programme.goals.size())};
  std::vector<const Room*> rooms;
  for (const Room& room : earlier.rooms) rooms.push_back(&room);
  std::ranges::stable_sort(rooms, {}, [](const Room* room) { return -area_of(room->polygon).m2; });
  for (const Room* room : rooms) {
    const auto id = programme.zone.find(room->name);
    if (!id || !scheme->is_dealt[*id]) continue;
    const auto band = std::ranges::max_element(bands, {}, [room](const Band& own) {
      return overlap(bounds(own.polygon.outer), bounds(room->polygon.outer), 0)
                 ? area_of(intersect({own.polygon}, {room->polygon})).m2
                 : 0;
    });
    const Extent extent = extent_in(programme, *band, room->polygon);
    Place& place = old.places[*id] = {.band = static_cast<int>(band - bands.begin()),
                                      .extent = {{extent.low.x, extent.high.x}, {extent.low.y, extent.high.y}}};
    Row& row = old.rows[place.band];
    const auto host = std::ranges::find_if(row, [&](const Slot& slot) {
      const Box& own = old.places[slot.host].extent;
      return extent.centre().x > own.x[0] && extent.centre().x < own.x[1] &&
             slot.insets.size() < slot.insets.capacity();
    });
    if (host == row.end()) {
      row.push_back({*id});
      continue;
    }
    const Box& whole = old.places[host->host].extent;
    host->insets.push_back(*id);
    std::ranges::stable_sort(host->insets, {}, [&old](RoomId inset) { return old.places[inset].extent.x[0]; });
    host->at_back = extent.centre().y > whole.centre().y;
    host->at_right = old.places[host->insets.front()].extent.x[0] > whole.x[0] + kOffWall;
    host->spans = extent.centre().y < whole.y[0] || extent.centre().y > whole.y[1];
  }
  return carried_over(programme, old, std::move(scheme), random);
}

}  // namespace parti::corridor

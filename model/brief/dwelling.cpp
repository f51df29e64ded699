#include "model/brief/dwelling.hpp"

#include "model/geometry/axes.hpp"
#include "model/plan/plan.hpp"

namespace parti {

Dwelling dwelling_of(const Storey& storey) {
  Dwelling dwelling = {.outline = storey.outline};
  for (const Room& room : storey.rooms)
    dwelling.rooms.push_back({room.type, area_of(room.polygon), room.polygon, room.name});
  for (const Door& door : storey.doors) {
    if (!door.is_front_door()) {
      dwelling.doors.emplace_back(door.rooms[0], door.rooms[1]);
    } else if (!dwelling.entry) {
      dwelling.entry = door.beyond(kOutside);
      dwelling.entrance = door.at;
    }
  }
  for (const Window& window : storey.windows) dwelling.windows.push_back(window.at);
  return dwelling;
}

Brief shell_of(const Dwelling& dwelling) {
  Brief brief = {.measure = Measure::centre, .outline = Stated<Ring>{dwelling.outline.outer}};
  for (const Ring& hole : dwelling.outline.holes) brief.holes.push_back({hole});
  if (dwelling.entrance) brief.entrance = {*dwelling.entrance};
  if (!dwelling.facade) return brief;
  brief.facade.emplace();
  for (const Segment& stretch : *dwelling.facade) brief.facade->push_back({stretch});
  return brief;
}

Dwelling varied(Dwelling dwelling, int symmetry, Vec stretch) {
  const Axes axes = axes_of(dwelling.outline);
  const Extent box = axes.extent(dwelling.outline.outer);
  const auto move = [&](Point& p) {
    const Vec at = axes.local(p);
    const Vec mirrored = {symmetry % 2 == 0 ? at.x - box.low.x : box.high.x - at.x,
                          symmetry / 2 % 2 == 0 ? at.y - box.low.y : box.high.y - at.y};
    const Vec turned = symmetry < 4 ? mirrored : Vec{mirrored.y, mirrored.x};
    p = rounded({turned.x * stretch.x, turned.y * stretch.y});
  };
  const auto move_polygon = [&move](Polygon& polygon) {
    each_corner(polygon, move);
    polygon = tidied(polygon);
  };
  const auto move_segment = [&move](Segment& segment) {
    move(segment.from);
    move(segment.to);
  };
  move_polygon(dwelling.outline);
  for (Dwelling::Room& room : dwelling.rooms) {
    move_polygon(room.polygon);
    room.area = area_of(room.polygon);
  }
  if (dwelling.entrance) move_segment(*dwelling.entrance);
  std::ranges::for_each(dwelling.windows, move_segment);
  if (dwelling.facade) std::ranges::for_each(*dwelling.facade, move_segment);
  return dwelling;
}

}  // namespace parti

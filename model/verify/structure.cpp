#include <fmt/core.h>

#include <algorithm>

#include "model/brief/structure.hpp"
#include "model/verify/checks.hpp"

namespace parti::checks {
namespace {

void check_window(const Subject& subject, const Stated<Segment>& fixed) {
  const auto is_it = [&fixed](const Window& window) {
    return lies_on(fixed.value, window.at, kOutlineReach) && lies_on(window.at, fixed.value, kOutlineReach);
  };
  if (std::ranges::any_of(subject.storey.windows, is_it)) return;
  const auto runs_in = [&](const Wall& wall) {
    const Segment middle = fixed.value.part(2 * kOutlineReach, fixed.value.length() - 2 * kOutlineReach);
    return wall.left != kOutside && wall.right != kOutside &&
           std::min(distance(subject.graph.junctions()[wall.from], middle),
                    distance(subject.graph.junctions()[wall.to], middle)) <= kOutlineReach;
  };
  subject.add("window",
              fmt::format("{} at {}",
                          std::ranges::any_of(subject.graph.walls(), runs_in) ? "a wall runs into the window"
                                                                              : "there is no window",
                          to_text(fixed.value.middle())),
              fixed.span, {});
}

/// The rooms whose inner walls are not in the storey, and are checked on their own.
Polygons regions_of(const Subject& subject) {
  Polygons regions;
  for (RoomId room = 0; room < count_of(subject.placed); ++room) {
    if (subject.zone.regions.contains(room) || subject.zone.undivided.contains(room))
      regions.push_back(subject.storey.rooms[subject.placed[room]].polygon);
  }
  return regions;
}

}  // namespace

void check_structure(const Subject& subject) {
  const Structure& structure = subject.zone.structure;
  if (structure.empty()) return;
  std::vector<Segment> walls;
  for (const Wall& wall : subject.graph.walls()) walls.push_back(subject.graph.segment(wall));
  const Polygons regions = regions_of(subject);
  const auto check_doors = [&](const Structure& one, const char* kind, std::string_view what, const Span& span) {
    for (const Door& door : subject.storey.doors) {
      // A stated entrance is leave to go through, and a region's doors are checked with the floor that it is on.
      if (door.is_front_door() && (subject.zone.entrance || subject.zone.building)) continue;
      if (total_length(parts_for_doors(one, door.at)) < door.at.length() - kOutlineReach)
        subject.add(kind,
                    fmt::format("the door between {} and {} goes through {}", subject.name(door.rooms[0]),
                                subject.name(door.rooms[1]), what),
                    span, {door.rooms[0], door.rooms[1]});
    }
  };
  for (const BearingWall& wall : structure.bearing) {
    std::vector<Segment> covered = walls;
    for (const Polygon& region : regions) std::ranges::copy(parts_within(region, wall.at), std::back_inserter(covered));
    const std::vector<Segment> bare = without(wall.at, covered, kOutlineReach);
    if (!bare.empty())
      subject.add("bearing", "no wall stands on the load-bearing wall at " + to_text(bare[0].middle()), wall.span, {});
    check_doors({.bearing = {wall}}, "bearing", "a load-bearing wall", wall.span);
  }
  for (const Stated<Point>& column : structure.columns) {
    const auto holds_it = [&column](const Polygon& region) { return contains(region, column.value); };
    if (std::ranges::none_of(regions, holds_it) && std::ranges::none_of(walls, [&column](const Segment& wall) {
          return distance(column.value, wall) <= kOutlineReach;
        }))
      subject.add("column", "no wall stands on the column at " + to_text(column.value), column.span, {});
    check_doors({.columns = {column}}, "column", "a column", column.span);
  }
  for (const Stated<Segment>& window : structure.windows) check_window(subject, window);
}

}  // namespace parti::checks

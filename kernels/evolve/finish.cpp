#include "kernels/evolve/assembly.hpp"
#include "kernels/evolve/breeding.hpp"
#include "model/brief/shaped_rooms.hpp"
#include "model/geometry/gaps.hpp"
#include "model/plan/plan.hpp"

namespace parti::evolving {
namespace {

Polygons polygons_of(const Assembly& layout) {
  Polygons polygons;
  for (const Ring& ring : layout.rings) polygons.push_back({ring});
  return polygons;
}

/// Puts the ring in the room's place, unless it overlaps another room or loses a wall that the room has.
bool replace(Assembly& layout, RoomId room, const std::function<Ring(const Ring&)>& change) {
  const Ring old = layout.rings[room];
  layout.take_out(room);
  Ring ring = change(old);
  bool better = !ring.empty() && ring != old && layout.cut_to_fit(room, ring) == ring;
  for (const RoomId other : better ? layout.near(bounds(old), -2 * kMetre) : std::vector<RoomId>{}) {
    const double wall = layout.problem.wall_for(room, other);
    const Contact was = contact_of(old, layout.rings[other]);
    const Contact is = contact_of(ring, layout.rings[other]);
    better = better && (layout.problem.desire(room, other) < 0 ? is.total <= was.total
                                                               : was.longest < wall || is.longest >= wall);
  }
  layout.add(room, better ? std::move(ring) : Ring(old));
  return better;
}

void line_up(Assembly& layout) {
  for (RoomId room = 0; room < layout.problem.rooms(); ++room) {
    const auto is_ragged = [&](const Edge& edge) {
      return edge.room == room && !layout.moves_for(edge.at, kNarrowestGap).empty();
    };
    if (!layout.problem.is_rigid(room) && std::ranges::any_of(layout.contour, is_ragged))
      replace(layout, room, [&](const Ring& ring) { return layout.snapped(room, ring); });
  }
}

/// A clear width depends on which walls have ended up as outer ones, so an exact one is made good last.
void meet_widths(Assembly& layout) {
  const Zone& zone = layout.problem.building;
  const ClearFloor clear(largest_smoothed(closed(polygons_of(layout), kHair)), zone.walls);
  for (RoomId room = 0; room < layout.problem.rooms(); ++room) {
    for (const bool across : {true, false}) {
      const auto& range = across ? zone.rooms[room].width_range : zone.rooms[room].depth_range;
      if (!range) continue;
      const Polygon own = {layout.rings[room]};
      const Rect box = bounds(zone.measure == Measure::clear ? clear.of(own) : Polygons{own});
      const Coord size = across ? box.width() : box.depth();
      const Coord missing =
          std::clamp(size, range->low.ticks,
                     std::max(range->low.ticks, range->high.value_or(Length{std::max(size, range->low.ticks)}).ticks)) -
          size;
      for (std::size_t edge = 0; edge < own.outer.size() && missing != 0; ++edge) {
        if ((std::abs(edge_of(own.outer, edge).direction().y) > 0.99) != across) continue;
        if (replace(layout, room,
                    [&](const Ring& ring) { return with_edge_moved(ring, edge, static_cast<double>(missing)); }))
          break;
      }
    }
  }
}

double overflow_at(const Axes& pose, const Polygon& contour, const Polygon& site) {
  Polygon placed = contour;
  for (Point& p : placed.outer) p = pose.world(to_vec(p));
  return area_of(subtract({placed}, {site})).m2;
}

/// Slides the layout in, by what its corners stand out on each side.
Axes pushed_in(Axes pose, const Ring& contour, const Polygon& site) {
  for (int round = 0; round < 8; ++round) {
    Extent pushes = {};
    for (const Point corner : contour) {
      const Point p = pose.world(to_vec(corner));
      if (contains(site, p)) continue;
      Vec least = {HUGE_VAL, 0};
      each_edge(site, [&](const Segment& edge) {
        const Vec push = edge.at(std::clamp(edge.along(p), 0.0, edge.length())) - p;
        if (push.length() < least.length()) least = push;
      });
      pushes.add(least);
    }
    if ((pushes.low + pushes.high).length() < 3) break;
    pose.origin =
        pose.origin + (pushes.low + pushes.high) * (pushes.low.length() > 0 && pushes.high.length() > 0 ? 0.7 : 1.0);
  }
  return pose;
}

/// The rigid transformation of Section 4.3.1: the centres of area are matched, and the best turn is taken.
Axes onto_site(const Assembly& layout, const Axes& pose) {
  const Polygon& site = *layout.problem.site;
  const Polygon contour = {largest_smoothed(closed(polygons_of(layout), kHair)).outer};
  const auto is_placed = [](const RoomSpec& room) { return room.at.has_value(); };
  Axes best = pose;
  double least = overflow_at(pose, contour, site);
  if (least < 1e-3 || std::ranges::any_of(layout.problem.building.rooms, is_placed)) return best;
  std::vector<Axes> poses = {pose};
  for (const Vec x : layout.problem.directions)
    poses.push_back({rounded(centroid_of(site.outer) - Axes{{}, x}.turned_back(centroid_of(contour.outer))), x});
  for (std::size_t i = 0; i < poses.size() && least > 1e-3; ++i) {
    const Axes own = pushed_in(poses[i], contour.outer, site);
    const double overflow = overflow_at(own, contour, site);
    if (overflow < 0.95 * least) std::tie(best, least) = std::pair(own, overflow);
  }
  return best;
}

}  // namespace

Layout finished(Assembly layout, Axes pose) {
  const Instance& problem = layout.problem;
  line_up(layout);
  if (problem.upright) meet_widths(layout);
  if (problem.site) layout.stand_at(pose = onto_site(layout, pose));
  Polygons rooms = polygons_of(layout);
  for (const Polygon& gap : small_gaps(rooms))
    absorb(gap, rooms, [&problem](int room, const Polygon& grown) {
      return grown.holes.empty() && problem.allows(room, grown.outer);
    });
  Layout done = {{}, pose};
  for (RoomId room = 0; room < problem.rooms(); ++room)
    layout.keep_to_site(room, done.rooms.emplace_back(std::move(rooms[room].outer)));
  return done;
}

}  // namespace parti::evolving

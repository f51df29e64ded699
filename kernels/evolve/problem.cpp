#include "kernels/evolve/problem.hpp"

#include <fmt/core.h>

#include <boost/pending/disjoint_sets.hpp>

#include "kernels/problem/problem.hpp"
#include "kernels/problem/target_areas.hpp"
#include "model/base/limits.hpp"
#include "model/brief/shaped_rooms.hpp"
#include "model/brief/structure.hpp"
#include "model/plan/room_measures.hpp"

namespace parti::evolving {
namespace {

constexpr double kSquareMetre = static_cast<double>(kMetre) * kMetre;
/// How far a room that states no flex strays from its area, on a tight site and on a roomy one.
constexpr double kTightFlex = 0.2;
constexpr double kRoomyFlex = 0.1;
/// Beside a door, for its frame and the walls that cross.
constexpr double kSpare = 30 * kCentimetre;
/// The prices of a shape's misfit: for each 100% off its area or beyond its aspect, and for each corner that it gains.
constexpr double kOffArea = 3;
constexpr double kTooLong = 1.5;
constexpr double kExtraCorner = 0.1;
constexpr double kExtraCornerIfPlain = 0.3;

bool within(double size, const std::optional<Limits<Length>>& range, double slack) {
  return !range || (size >= static_cast<double>(range->low.ticks) - slack &&
                    (!range->high || size <= static_cast<double>(range->high->ticks) + slack));
}

}  // namespace

Ring with_edge_moved(const Ring& ring, std::size_t edge, double by) {
  const std::size_t count = ring.size();
  const Vec out = edge_of(ring, edge).direction().left() * -1;
  Ring moved = ring;
  for (const auto& [corner, beside] :
       {std::pair(edge, (edge + count - 1) % count), {(edge + 1) % count, (edge + 1) % count}}) {
    const Vec along = edge_of(ring, beside).direction();
    if (std::abs(along.dot(out)) < 0.3) return {};
    moved[corner] = ring[corner] + along * (by / along.dot(out));
  }
  for (std::size_t i = 0; i < count; ++i) {
    if ((edge_of(moved, i).to - edge_of(moved, i).from).dot(edge_of(ring, i).direction()) < -2) return {};
  }
  return simplified(moved, 2);
}

Instance::Instance(const Brief& given) : zone(compile(given)), building(as_building(zone)), site(zone.floor) {
  require_searchable_outline(zone);
  add_units();
  add_sizes();
  add_desires();
  add_directions();
  for (const Size& size : sizes_) diagonal += 4 * size.target;
  diagonal = site ? (bounds(site->outer).high - bounds(site->outer).low).length() : std::sqrt(diagonal);
}

void Instance::add_units() {
  boost::disjoint_sets_with_storage<> attached(rooms());
  for (RoomId room = 0; room < rooms(); ++room) {
    const auto other = building.find(building.rooms[room].attached_to);
    if (other) attached.union_set(room, *other);
  }
  unit_of.resize(rooms());
  std::vector<int> unit_of_set(rooms(), -1);
  for (RoomId room = 0; room < rooms(); ++room) {
    int& unit = unit_of_set[attached.find_set(room)];
    if (unit < 0) {
      unit = count_of(units);
      units.emplace_back();
    }
    units[unit_of[room] = unit].push_back(room);
  }
}

void Instance::add_sizes() {
  const WallThickness& walls = building.walls;
  const double inset =
      building.measure == Measure::centre
          ? 0
          : (0.6 * static_cast<double>(walls.inner.ticks) + 0.4 * static_cast<double>(walls.outer.ticks)) / 2;
  // On a tight site the rooms aim at areas that fit.
  double wished = 0;
  for (const RoomSpec& room : building.rooms)
    wished += room.shape ? area_of(tidied({*room.shape})).m2 : 1.08 * likely_area(room).m2;
  const double squeeze = site ? std::min(1.0, 0.92 * area_of(*site).m2 / wished) : 1;
  const double flex = site && area_of(*site).m2 < 1.5 * wished ? kTightFlex : kRoomyFlex;
  for (RoomId id = 0; id < rooms(); ++id) {
    RoomSpec& room = building.rooms[id];
    upright = upright || room.width_range || room.depth_range;
    if (room.shape) room.shape = tidied({*room.shape}).outer;
    const double area = room.shape ? area_of({*room.shape}).m2 : likely_area(room).m2;
    Limits<Area> range = room.shape ? *flex_range(room) : room.area_range.value_or(Limits<Area>{});
    if (!room.shape && range.low.m2 == 0) range.low.m2 = area * (room.area ? 1 - flex : 0.6);
    const double most = range.high.value_or(Area{area * (room.area ? 1 + flex : 1.5)}).m2;
    const bool rigid = room.shape && (room.flex.value_or(0) == 0 || units[unit_of[id]].size() > 1);
    sizes_.push_back({std::max(area * squeeze, std::lerp(range.low.m2, area, 0.3)) * kSquareMetre,
                      range.low.m2 * kSquareMetre, most * kSquareMetre, room.shape ? 0 : inset, rigid});
  }
}

void Instance::add_desires() {
  // Attachment keeps a wall free for a desire of 1 or more, which these two therefore stay below.
  constexpr double kWish = 0.9;
  constexpr double kOneOfSeveral = 0.95;
  constexpr double kMust = 2;
  desires_.assign(static_cast<std::size_t>(rooms()) * rooms(), building.exact ? -kMust : 0);
  walls_.assign(desires_.size(), static_cast<double>(building.door_width.ticks) + kSpare);
  for (const Relation& relation : building.relations) {
    const double strength =
        relation.weight ? kWish * *relation.weight : (relation.to.size() > 1 ? kOneOfSeveral : kMust);
    for (const RoomId to : side_of(relation.kind) ? std::vector<RoomId>{} : relation.to) {
      for (const int index : {relation.from * rooms() + to, to * rooms() + relation.from}) {
        desires_[index] = relation.is_contact() ? std::max(desires_[index], strength) : -strength;
        walls_[index] = std::max(walls_[index], static_cast<double>(building.wall_needed(relation).ticks) + kSpare);
      }
    }
  }
}

void Instance::add_directions() {
  constexpr std::size_t kMost = 12;
  std::vector<Segment> edges = site && !upright ? edges_of({site->outer}) : std::vector<Segment>{{{}, {kMetre, 0}}};
  std::ranges::stable_sort(edges, std::greater(), &Segment::length);
  // People draw along the axes, so a site that has such an edge keeps to them.
  std::stable_partition(edges.begin(), edges.end(),
                        [](const Segment& edge) { return edge.from.x == edge.to.x || edge.from.y == edge.to.y; });
  for (const Segment& edge : edges) {
    Vec x = edge.direction();
    if (directions.size() == kMost || std::ranges::any_of(directions, [x](Vec other) { return other.dot(x) > 0.9999; }))
      continue;
    for (int quarter = 0; quarter < (upright ? 1 : 4); ++quarter, x = x.left()) directions.push_back(x + Vec{});
  }
}

double Instance::measured(RoomId room, const Ring& ring) const {
  double perimeter = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) perimeter += edge_of(ring, i).length();
  const double inset = sizes_[room].inset;
  return signed_area(ring) - inset * (perimeter - 4 * inset);
}

bool Instance::allows(RoomId room, const Ring& ring) const {
  const RoomSpec& spec = building.rooms[room];
  const Size& size = sizes_[room];
  if (ring.size() < 3 || size.rigid) return false;
  const double area = measured(room, ring);
  const int corners = count_of(ring) - (spec.shape ? count_of(*spec.shape) : 4);
  const Rect box = bounds(ring);
  const auto side = [&size](Coord length) { return static_cast<double>(length) - 2 * size.inset; };
  if (area < size.least || area > size.most || corners > 4 ||
      !within(side(box.width()), spec.width_range, size.inset) ||
      !within(side(box.depth()), spec.depth_range, size.inset))
    return false;
  if (ring.size() > 4 &&
      (self_crossing(ring) ||
       (spec.max_notches && notches_of({ring}, {ring_of({box.low + Vec{-kMetre, -kMetre},
                                                         box.high + Vec{kMetre, kMetre}})}) > *spec.max_notches)))
    return false;
  // A room keeps a body of about its type's width, and no part of it is a sliver.
  const double usual =
      spec.shape ? 0 : std::min(0.75 * room_type(spec.type).width * kMetre, 0.75 * std::sqrt(size.target));
  const double wide = std::max(usual, static_cast<double>(spec.min_width.value_or(Length{}).ticks) + 2.5 * size.inset);
  const Polygons shape = {{ring}};
  if (area_of(narrow_part(shape, {std::min<Coord>(nearest_tick(0.7 * std::sqrt(size.target)), 90 * kCentimetre)})).m2 >
      0.04)
    return false;
  return (wide == 0 || is_wide(shape, {nearest_tick(wide)})) &&
         (!spec.max_aspect || aspect_of(box) <= *spec.max_aspect);
}

double Instance::misfit(RoomId room, const Ring& ring) const {
  const RoomSpec& spec = building.rooms[room];
  const RoomType& type = room_type(spec.type);
  const double corners = std::max(0, count_of(ring) - (spec.shape ? count_of(*spec.shape) : 4));
  const double length = spec.shape ? 0 : std::max(0.0, aspect_of(bounds(ring)) / spec.aspect.value_or(type.aspect) - 1);
  return kOffArea * std::abs(measured(room, ring) / sizes_[room].target - 1) +
         corners * (kExtraCorner + kExtraCornerIfPlain * type.plainness) + kTooLong * length;
}

Ring Instance::rectangle(RoomId room, double side, bool level, Random& random) const {
  const RoomSpec& spec = building.rooms[room];
  const Size& size = sizes_[room];
  const double longest =
      std::min(spec.aspect.value_or(room_type(spec.type).aspect), spec.max_aspect.value_or(HUGE_VAL));
  const double area = std::clamp(size.target * random.between(0.97, 1.03), size.least * 1.005,
                                 std::max(size.least * 1.005, size.most * 0.995));
  const double aspect = std::pow(longest, random.between(-1, 1));
  Vec sides = {side > 0 && random.chance(0.5) ? side - 2 * size.inset : std::sqrt(area * aspect), 0};
  if (!(sides.x * sides.x > area / longest / 1.5 && sides.x * sides.x < area * longest * 1.5))
    sides.x = std::sqrt(area * aspect);
  const auto held = [&](double length, bool across) {
    const auto& range = across ? spec.width_range : spec.depth_range;
    const auto& wish = across ? spec.width : spec.depth;
    if (wish && random.chance(0.8)) length = static_cast<double>(wish->ticks);
    length = std::max(length, static_cast<double>(spec.min_width.value_or(Length{}).ticks) + size.inset);
    return range ? std::max(static_cast<double>(range->low.ticks),
                            std::min(length, static_cast<double>(range->high.value_or(Length{limits::kSize}).ticks)))
                 : length;
  };
  sides.y = held(area / held(sides.x, level), !level);
  sides.x = held(area / sides.y, level);
  const auto whole = [&size](double length) {
    return std::max<Coord>(kNarrowest, nearest_tick((length + 2 * size.inset) / kCentimetre) * kCentimetre);
  };
  return ring_of({{}, {whole(sides.x), whole(sides.y)}});
}

Ring Instance::deformed(RoomId room, double side, bool level, Random& random) const {
  const RoomSpec& spec = building.rooms[room];
  constexpr int kTries = 6;
  if (!spec.shape) {
    Ring ring = rectangle(room, side, level, random);
    for (int i = 0; i < kTries && !allows(room, ring); ++i) ring = rectangle(room, 0, level, random);
    return ring;
  }
  const Ring& shape = *spec.shape;
  if (is_rigid(room) || random.chance(0.4)) return shape;
  const std::size_t edge = random.below(shape.size());
  const double change =
      random.between(sizes_[room].least, sizes_[room].most) * 0.6 + sizes_[room].target * 0.4 - signed_area(shape);
  const Segment own = edge_of(shape, edge);
  Ring ring = with_edge_moved(shape, edge, std::round(change / own.length() / kCentimetre) * kCentimetre);
  // Only a corner that is not square is moved alone, along one of its edges.
  if (std::abs(own.direction().dot(edge_of(shape, (edge + 1) % shape.size()).direction())) > 0.05 &&
      random.chance(0.3)) {
    ring = shape;
    ring[(edge + 1) % shape.size()] = own.at(own.length() * (1 + random.between(-1, 1) * std::min(*spec.flex, 0.3)));
  }
  return allows(room, ring) ? ring : shape;
}

}  // namespace parti::evolving

#include "kernels/dual/sizes.hpp"

#include <algorithm>

#include "kernels/problem/target_areas.hpp"
#include "model/brief/contacts.hpp"
#include "model/brief/outer_walls.hpp"

namespace parti::duals {
namespace {

constexpr double kShortestWall = 0.1;

bool states_size(const RoomSpec& room) {
  return room.area || room.area_range || room.width || room.width_range || room.depth || room.depth_range ||
         room.aspect || room.max_aspect || room.at || !room.along.empty();
}

Stretch stretch_of(const Segment& local, Coord needed) {
  Compass side = Compass::north;
  while (!faces(local, side)) side = anticlockwise(side);
  const Vec from = to_vec(local.from) * (1.0 / kMetre);
  const Vec to = to_vec(local.to) * (1.0 / kMetre);
  const auto [low, high] = axis_of(side) == 0 ? std::minmax(from.y, to.y) : std::minmax(from.x, to.x);
  return {side, low, high, std::min(Length{needed}.metres(), high - low)};
}

}  // namespace

Sizes::Sizes(const Zone& given)
    : zone(given), graph_(contact_graph_of(given)), needed_(graph_.contacts().size(), kShortestWall) {
  if (const auto site = zone.floor) {
    frame = Frame(*site);
    const Rect box = bounds(frame.site().outer);
    outline = {Length{box.width()}.metres(), Length{box.depth()}.metres()};
    for (const Segment& part : facade_of(zone, *site)) {
      if (part.length() >= kSmallestWindow) facade.push_back(stretch_of(frame.to_local(part), kSmallestWindow));
    }
    for (const Doorway& way : doorways_of(zone, *site))
      doorways.push_back(stretch_of(frame.to_local(way.stretch), way.least_width));
  } else {
    for (const Compass side : kCompass) facade.push_back({side, -HUGE_VAL, HUGE_VAL, 0});
    doorways = facade;
  }
  const std::vector<TargetArea> targets = target_areas(zone);
  rooms.reserve(targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i)
    rooms.push_back({&room_type(zone.rooms[i].type), targets[i].measured.m2, targets[i].gross.m2});
  for (std::size_t i = 0; i < rooms.size(); ++i) {
    const RoomSpec& spec = zone.rooms[i];
    if (spec.along.empty()) continue;
    for (const Segment& part : stretches_on(*zone.floor, spec.along))
      rooms[i].along.push_back(stretch_of(frame.to_local(part), kNarrowest));
  }
  for (const Relation& relation : zone.relations) {
    if (!relation.is_fixed_contact()) continue;
    // A door stands between the faces of the walls at its ends.
    const double walls = relation.kind == RelationKind::door ? zone.walls.inner.metres() : 0;
    float& needed = needed_[*graph_.find(relation.from, relation.to[0])];
    needed = std::max(needed, static_cast<float>(zone.wall_needed(relation).metres() + walls));
  }
  needs_program = zone.entrance || zone.facade || std::ranges::any_of(zone.rooms, states_size);
}

double Sizes::wall_needed(RoomId a, RoomId b) const {
  const auto number = graph_.find(a, b);
  return number ? std::round(needed_[*number] * kMetre) / kMetre : kShortestWall;
}

}  // namespace parti::duals

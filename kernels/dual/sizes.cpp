#include "kernels/dual/sizes.hpp"

#include <algorithm>

#include "kernels/problem/target_areas.hpp"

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

Sizes::Sizes(const Brief& given) : brief(given), graph_(given), needed_(graph_.contacts().size(), kShortestWall) {
  if (const auto site = brief.site()) {
    frame = Frame(*site);
    if (!is_box(tidied(frame.site()))) {
      fail(brief.holes.empty() ? brief.outline->span : brief.holes[0].span,
           "a rectangular dual fills a rectangle, and this site is none",
           "the default method of `solve` takes any outline");
    }
    const Rect box = bounds(frame.site().outer);
    outline = {Length{box.width()}.metres(), Length{box.depth()}.metres()};
    for (const Segment& part : facade_of(brief, *site)) {
      if (part.length() >= kSmallestWindow) facade.push_back(stretch_of(frame.to_local(part), kSmallestWindow));
    }
    for (const Doorway& way : doorways_of(brief, *site))
      doorways.push_back(stretch_of(frame.to_local(way.stretch), way.least_width));
  } else {
    for (const Compass side : kCompass) facade.push_back({side, -HUGE_VAL, HUGE_VAL, 0});
    doorways = facade;
  }
  const std::vector<TargetArea> targets = target_areas(brief);
  rooms.reserve(targets.size());
  for (std::size_t i = 0; i < targets.size(); ++i)
    rooms.push_back({&room_type(brief.rooms[i].type), targets[i].measured.m2, targets[i].gross.m2});
  for (std::size_t i = 0; i < rooms.size(); ++i) {
    const RoomSpec& spec = brief.rooms[i];
    if (spec.shared)
      fail(spec.span, "the dual method cannot keep a room at one place in several storeys",
           "the search and miqp methods can");
    if (spec.along.empty()) continue;
    for (const Segment& part : stretches_on(*brief.site(), spec.along))
      rooms[i].along.push_back(stretch_of(frame.to_local(part), kNarrowest));
  }
  for (const Relation& relation : brief.relations) {
    if (!relation.is_fixed_contact()) continue;
    // A door stands between the faces of the walls at its ends.
    const double walls = relation.kind == RelationKind::door ? brief.walls.inner.metres() : 0;
    float& needed = needed_[*graph_.find(relation.from, relation.to[0])];
    needed = std::max(needed, static_cast<float>(brief.wall_needed(relation).metres() + walls));
  }
  needs_program = brief.entrance || brief.facade || std::ranges::any_of(brief.rooms, states_size);
}

double Sizes::wall_needed(RoomId a, RoomId b) const {
  const auto number = graph_.find(a, b);
  return number ? std::round(needed_[*number] * kMetre) / kMetre : kShortestWall;
}

}  // namespace parti::duals

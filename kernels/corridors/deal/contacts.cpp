#include "kernels/corridors/deal/contacts.hpp"

#include <algorithm>

#include "kernels/corridors/deal/places.hpp"
#include "kernels/corridors/prices.hpp"

namespace parti::corridor {
namespace {

/// The wall that a door and a plain contact need beyond their own widths.
constexpr double kBesideDoorway = 0.25;
constexpr double kBesideContact = 0.1;

/// What a room has of the band's depth at one of its cross walls.
std::array<double, 2> side_of(const Band& band, const Place& place, int end) {
  const double x = place.box.x[end] + (end == 0 ? kTouching : -kTouching);
  const Slab& slab = band.slabs[band.slab_at(x)];
  std::array<double, 2> y = {std::max(place.box.y[0], slab.bottom_at(x)), std::min(place.box.y[1], slab.top_at(x))};
  if (x > place.cut.x[0] && x < place.cut.x[1])
    y = place.cut.y[0] == -kBeyond ? std::array{place.cut.y[1], y[1]} : std::array{y[0], place.cut.y[0]};
  return y;
}

/// Between their bounding boxes, if the bands are square to each other, and but for what insets take.
double wall_between_bands(const Deal& deal, const Place& own, const Place& theirs) {
  const Front& front = deal.scheme->bands[own.band].front;
  const Front& other = deal.scheme->bands[theirs.band].front;
  if (std::abs(front.x.dot(other.x) * front.x.cross(other.x)) > kTouching) return 0;
  const auto seen = [&](const Box& box) {
    const Vec a = front.local(other.global({box.x[0], box.y[0]}));
    const Vec b = front.local(other.global({box.x[1], box.y[1]}));
    return Box{{std::min(a.x, b.x), std::max(a.x, b.x)}, {std::min(a.y, b.y), std::max(a.y, b.y)}};
  };
  const auto shared = [](const Box& a, const Box& b) {
    const auto [less, more] = std::minmax({overlap_of(a.x, b.x), overlap_of(a.y, b.y)});
    return std::abs(less) < to_metres(kTolerance) ? std::max(0.0, more) : 0;
  };
  const auto notch = [](const Place& place) {
    return Box{place.cut.x, {std::max(place.cut.y[0], place.extent.y[0]), std::min(place.cut.y[1], place.extent.y[1])}};
  };
  const Box box = seen(theirs.extent);
  const double wall = shared(own.extent, box);
  if (wall == 0) return 0;
  return wall - (notch(own).depth() > 0 ? shared(notch(own), box) : 0) -
         (notch(theirs).depth() > 0 ? shared(own.extent, seen(notch(theirs))) : 0);
}

double wall_with_fixed(const Programme& programme, const Deal& deal, RoomId room, RoomId fixed) {
  Polygon extent;
  for (const Vec corner : corners_of(deal.scheme->bands[deal.places[room].band], deal.places[room]))
    extent.outer.push_back(programme.world(corner));
  return to_metres(total_length(common_walls(extent, *programme.goals[fixed].spec->locked)));
}

}  // namespace

double common_wall(const Deal& deal, RoomId a, RoomId b) {
  const Place* left = &deal.places[a];
  const Place* right = &deal.places[b];
  if (left->band < 0 || right->band < 0) return 0;
  if (left->band != right->band) return wall_between_bands(deal, *left, *right);
  if (overlap_of(left->box.x, right->box.x) > kTouching) return (left->cut.width() > 0 ? right : left)->box.width();
  if (left->box.x[0] > right->box.x[0]) std::swap(left, right);
  if (right->box.x[0] - left->box.x[1] > kTouching) return 0;
  const Band& band = deal.scheme->bands[left->band];
  return std::max(0.0, overlap_of(side_of(band, *left, 1), side_of(band, *right, 0)));
}

bool crosses_bands(const Deal& deal, const Relation& relation) {
  const int band = deal.places[relation.from].band;
  return band >= 0 && std::ranges::any_of(relation.to, [&](RoomId to) {
           return deal.places[to].band >= 0 && deal.places[to].band != band;
         });
}

double shortfall_of(const Programme& programme, const Deal& deal, const Relation& relation, RoomId room, RoomId other) {
  const auto& locked = programme.goals[other].spec->locked;
  const double wall = locked ? wall_with_fixed(programme, deal, room, other) : common_wall(deal, room, other);
  if (relation.kind == RelationKind::apart) return wall;
  const double needed = programme.zone.wall_needed(relation).metres() +
                        (relation.kind == RelationKind::door ? kBesideDoorway : kBesideContact);
  if (wall >= needed) return 0;
  const Place& own = deal.places[room];
  const Place& theirs = deal.places[other];
  const Vec there = locked ? programme.local(bounds(locked->outer).centre()) : deal.centre_of(other);
  const double gap =
      own.band == theirs.band ? -overlap_of(own.box.x, theirs.box.x) : (deal.centre_of(room) - there).length() / 2;
  return std::min(std::max(gap, 0.0) + needed - wall, kFurthestPartner);
}

Cost price_of(const Relation& relation, double shortfall, double share) {
  if (shortfall <= 0) return {};
  if (relation.weight) return {0, share * prices::kRelationWish * *relation.weight};
  return {share * (prices::kNoDoor + prices::kPerMetre * shortfall), 0};
}

}  // namespace parti::corridor

#include "kernels/dual/closets.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "kernels/problem/target_areas.hpp"
#include "model/brief/contacts.hpp"
#include "model/graph/plane_graph.hpp"

namespace parti::duals {
namespace {

/// A closet is at most this share of its host.
constexpr double kSmallShare = 0.4;
/// What a closet leaves of its host, beside it, is wide enough to pass.
constexpr Coord kPassage = 90 * kCentimetre;

Coord overlap(Coord low, Coord high, Coord other_low, Coord other_high) {
  return std::min(high, other_high) - std::max(low, other_low);
}

/// The length of wall that two rectangles share.
Coord shared(const Rect& a, const Rect& b) {
  const Coord x = overlap(a.low.x, a.high.x, b.low.x, b.high.x);
  const Coord y = overlap(a.low.y, a.high.y, b.low.y, b.high.y);
  return std::min(x, y) == 0 ? std::max(x, y) : 0;
}

/// A room with no type and no size says nothing of being small. It is a closet if that alone spoils the graph.
bool is_blank(const RoomSpec& spec) { return spec.type == "other" && !spec.area && !spec.area_range; }

}  // namespace

Closets::Closets(const Zone& zone, const ContactGraph& graph, bool is_ptp) : zone_(zone) {
  if (is_ptp) return;
  const std::vector<TargetArea> targets = target_areas(zone);
  std::vector<bool> tied(zone.rooms.size());
  for (const Relation& relation : zone.relations) {
    if (relation.is_fixed_contact() || relation.kind == RelationKind::apart) continue;
    tied[relation.from] = true;
    for (const RoomId to : relation.to) tied[to] = true;
  }
  std::vector<Closet> blank;
  std::vector<int> notches(zone.rooms.size());
  for (RoomId room = 0; room < graph.rooms(); ++room) {
    const RoomSpec& spec = zone.rooms[room];
    if (graph.neighbours(room).size() != 1 || tied[room] || spec.entry || spec.at || !spec.faces.empty()) continue;
    const RoomId host = graph.neighbours(room)[0];
    if (graph.neighbours(host).size() == 1 || notches[host] >= std::min(zone.rooms[host].max_notches.value_or(2), 2))
      continue;
    const double area = targets[room].measured.m2;
    if (area <= kSmallShare * targets[host].measured.m2 ||
        (spec.type == "storage" && area < targets[host].measured.m2)) {
      closets_.push_back({room, host, area});
      ++notches[host];
    } else if (is_blank(spec) && !zone.exact && notches[host] == 0) {
      blank.push_back({room, host, room_type("storage").area});
      ++notches[host];
    }
  }
  const auto set_aside = [&zone](const std::vector<Closet>& closets, std::vector<RoomId>& ids) {
    std::vector<bool> gone(zone.rooms.size());
    for (const Closet& closet : closets) gone[closet.room] = true;
    Zone core = zone;
    ids = remove_rooms(core, gone);
    return core;
  };
  if (!blank.empty()) {
    blank.insert(blank.end(), closets_.begin(), closets_.end());
    const ContactGraph rest = contact_graph_of(set_aside(blank, core_ids_));
    if (count_of(rest.contacts()) >= rest.rooms() && parti::is_ptp(rest)) closets_ = blank;
  }
  if (closets_.empty()) return;
  core_ = set_aside(closets_, core_ids_);
  const auto plane = zone.exact ? embed(contact_graph_of(*core_)) : std::nullopt;
  const std::vector<int> outer = plane ? boundary_counts(plane->rooms, plane->blocks) : std::vector<int>{};
  for (const Closet& closet : closets_) {
    RoomSpec& host = core_->rooms[core_ids_[closet.host]];
    const double walls = zone.measure == Measure::clear ? 2 * std::sqrt(closet.area) * zone.walls.inner.metres() : 0;
    const double more = closet.area + walls;
    host.area = Area{host.area.value_or(targets[closet.host].measured).m2 + more};
    // In an inner room of an exact brief a closet must stand free, with a passage on each side.
    const int passages = plane && outer[core_ids_[closet.host]] == 0 ? 2 : 1;
    const Length needed = {to_ticks(std::sqrt(closet.area * (passages == 2 ? 1.3 : 0.5))) + passages * kPassage +
                           zone.walls.outer.ticks};
    host.min_width = std::max(host.min_width.value_or(Length{}), needed);
    if (host.area_range) host.area_range->low.m2 += more;
    if (host.area_range && host.area_range->high) host.area_range->high->m2 += more;
    host.window = host.window || zone.rooms[closet.room].window;
    host.boundary = host.boundary || zone.rooms[closet.room].boundary;
  }
}

/// Finds the places of closets in one dual.
class Closets::Cutter {
 public:
  Cutter(const Closets& owner, const Sizes& sizes, const Dissection& dual, const std::vector<Rect>& rects)
      : owner_(owner), sizes_(sizes), rects_(rects) {
    for (const Rect& rect : rects) all_.high = {std::max(all_.high.x, rect.high.x), std::max(all_.high.y, rect.high.y)};
    for (const Closet& closet : owner.closets_) neighbours_[owner.core_ids_[closet.host]];
    for (const Dissection::Neighbours& pair : dual.neighbours) {
      if (neighbours_.contains(pair.low)) neighbours_[pair.low].push_back(pair.high);
      if (neighbours_.contains(pair.high)) neighbours_[pair.high].push_back(pair.low);
    }
    for (const Relation& relation : owner.zone_.relations) {
      if (relation.kind != RelationKind::apart) continue;
      for (const RoomId to : relation.to)
        apart_.insert({{relation.from, owner.core_ids_[to]}, {to, owner.core_ids_[relation.from]}});
    }
  }

  /// In a corner if it can be, else against a wall, else free-standing.
  std::optional<Rect> place(const Closet& closet) {
    const RoomId host = owner_.core_ids_[closet.host];
    std::optional<Rect> best;
    double least = HUGE_VAL;
    for (const double proportion : {1.3, 1 / 1.3, 2.2, 1 / 2.2}) {
      for (int spot = 0; spot < 9; ++spot) {
        const std::array<int, 2> ends = {spot % 3 - 1, spot / 3 - 1};
        const auto rect = rect_at(closet, rects_[host], ends, proportion);
        const double cost = rect ? cost_of(closet, *rect) + 1.5 * static_cast<double>(std::ranges::count(ends, 0)) +
                                       0.2 * std::abs(std::log(proportion))
                                 : HUGE_VAL;
        if (cost >= least) continue;
        least = cost;
        best = rect;
      }
    }
    if (best) taken_[host].push_back(*best);
    return best;
  }

 private:
  /// `ends` has, for each axis, -1 for the host's low side, 1 for its high side and 0 for its middle.
  std::optional<Rect> rect_at(const Closet& closet, const Rect& host, std::array<int, 2> ends,
                              double proportion) const {
    const Zone& zone = owner_.zone_;
    const RoomSpec& spec = zone.rooms[closet.room];
    Rect rect;
    double size = std::sqrt(closet.area * proportion);
    for (const int axis : {0, 1}) {
      const auto along = axis == 0 ? &Point::x : &Point::y;
      const auto& range = axis == 0 ? spec.width_range : spec.depth_range;
      size = std::max({std::round(size * 20) / 20, 0.7, spec.min_width.value_or(Length{}).metres(),
                       range ? range->low.metres() : 0});
      if (range && range->high) size = std::min(size, range->high->metres());
      const bool outer =
          (ends[axis] < 0 && host.low.*along == 0) || (ends[axis] > 0 && host.high.*along == all_.high.*along);
      const Coord walls = zone.walls.inner.ticks + (outer ? (zone.walls.outer.ticks - zone.walls.inner.ticks) / 2 : 0);
      const Coord length = to_ticks(size) + (zone.measure == Measure::clear ? walls : 0);
      const Coord spare = host.high.*along - host.low.*along - length;
      if (spare < kPassage * (ends[axis] == 0 ? 2 : 1)) return std::nullopt;
      rect.low.*along = host.low.*along + spare * (ends[axis] + 1) / 2;
      rect.high.*along = rect.low.*along + length;
      size = closet.area / size;
    }
    return rect;
  }

  double cost_of(const Closet& closet, const Rect& rect) {
    const RoomId host = owner_.core_ids_[closet.host];
    const RoomSpec& spec = owner_.zone_.rooms[closet.room];
    const bool outer = rect.low.x == 0 || rect.low.y == 0 || rect.high.x == all_.high.x || rect.high.y == all_.high.y;
    if ((spec.window || spec.boundary) && !outer) return HUGE_VAL;
    for (const Rect& other : taken_[host]) {
      if (std::min(overlap(rect.low.x, rect.high.x, other.low.x, other.high.x),
                   overlap(rect.low.y, rect.high.y, other.low.y, other.high.y)) > -kPassage)
        return HUGE_VAL;
    }
    double cost = outer ? 0.05 : 0;
    for (const RoomId neighbour : neighbours_[host]) {
      const Coord taken = shared(rect, rects_[neighbour]);
      if (taken == 0) continue;
      const Coord left = shared(rects_[host], rects_[neighbour]) - taken;
      if (owner_.zone_.exact || apart_.contains({closet.room, neighbour}) ||
          left < to_ticks(sizes_.wall_needed(host, neighbour)))
        return HUGE_VAL;
      cost += 0.3;
    }
    return cost;
  }

  const Closets& owner_;
  const Sizes& sizes_;
  const std::vector<Rect>& rects_;
  Rect all_;
  std::map<RoomId, std::vector<RoomId>> neighbours_;
  std::map<RoomId, std::vector<Rect>> taken_;
  std::set<std::pair<RoomId, RoomId>> apart_;  ///< A room of the brief, and one of the core.
};

std::optional<Polygons> Closets::cut(const Sizes& sizes, const Dissection& dual, const std::vector<Rect>& rects) const {
  Polygons polygons(zone_.rooms.size());
  for (RoomId room = 0; room < count_of(polygons); ++room) {
    if (in_core(room) != kOutside) polygons[room].outer = ring_of(rects[in_core(room)]);
  }
  if (closets_.empty()) return polygons;
  Cutter cutter(*this, sizes, dual, rects);
  for (const Closet& closet : closets_) {
    const auto rect = cutter.place(closet);
    if (!rect) return std::nullopt;
    polygons[closet.room].outer = ring_of(*rect);
    polygons[closet.host] = subtract({polygons[closet.host]}, {polygons[closet.room]}).front();
  }
  return polygons;
}

}  // namespace parti::duals

#include "kernels/evolve/assembly.hpp"

#include "model/geometry/gaps.hpp"
#include "model/geometry/quad.hpp"

namespace parti::evolving {
namespace {

constexpr double kSnapReach = 1.3 * kMetre;

/// As `common_part`, after a quick test that most pairs fail.
std::optional<Segment> shared_part(const Segment& edge, const Segment& other) {
  const Vec run = edge.to - edge.from;
  const double off = run.cross(other.from - edge.from);
  return run.dot(other.to - other.from) < 0 && off * off <= 4.0 * kTolerance * kTolerance * run.dot(run)
             ? common_part(edge, other)
             : std::nullopt;
}

void cut_out(std::vector<Edge>& edges, const Ring& ring) {
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (std::size_t k = 0, count = edges.size(); k < count; ++k) {
      const auto part = edges[k].at.from != edges[k].at.to ? shared_part(edges[k].at, edge_of(ring, i)) : std::nullopt;
      if (!part) continue;
      edges.push_back({edges[k].room, {part->to, edges[k].at.to}});
      edges[k].at.to = part->from;
    }
  }
  std::erase_if(edges, [](const Edge& edge) { return edge.at.length() <= kTolerance; });
}

/// What is left in one piece, if that is a change of more than rounding.
std::optional<Ring> remainder(const Ring& ring, const Polygons& rest) {
  const Rect box = bounds(ring);
  if (signed_area(ring) - area_of(rest).m2 * kMetre * kMetre < 4.0 * static_cast<double>(box.width() + box.depth()))
    return std::nullopt;
  const Polygon largest = largest_smoothed(rest.size() == 1 && is_box(rest.front()) ? rest : opened(rest, kHair));
  return largest.holes.empty() ? largest.outer : Ring{};
}

}  // namespace

Contact contact_of(const Ring& a, const Ring& b) {
  Contact contact;
  for (std::size_t i = 0; i < a.size(); ++i) {
    for (std::size_t k = 0; k < b.size(); ++k) {
      const auto part = shared_part(edge_of(a, i), edge_of(b, k));
      if (part) contact = {std::max(contact.longest, part->length()), contact.total + part->length()};
    }
  }
  return contact;
}

void Assembly::add(RoomId room, Ring ring) {
  std::vector<Edge> own;
  for (std::size_t i = 0; i < ring.size(); ++i) own.push_back({room, edge_of(ring, i)});
  boxes_[room] = bounds(ring);
  for (const RoomId other : near(boxes_[room], -kTolerance)) cut_out(own, rings[other]);
  cut_out(contour, ring);
  contour.insert(contour.end(), own.begin(), own.end());
  rings[room] = std::move(ring);
  rooms.push_back(room);
}

void Assembly::take_out(RoomId room) {
  std::erase(rooms, room);
  rings[room].clear();
  const std::vector<RoomId> beside = near(boxes_[room], -kTolerance);
  std::erase_if(contour,
                [&](const Edge& edge) { return edge.room == room || std::ranges::count(beside, edge.room) > 0; });
  for (const RoomId other : beside) {
    std::erase(rooms, other);
    add(other, Ring(rings[other]));
  }
}

void Assembly::stand_at(const Axes& place) {
  pose = place;
  if (!problem.site) return;
  site = problem.site;
  each_corner(*site, [&place](Point& p) { p = rounded(place.local(p)); });
  site_edges_ = edges_of(*site);
}

std::vector<RoomId> Assembly::near(const Rect& box, Coord least) const {
  std::vector<RoomId> found;
  std::ranges::copy_if(rooms, std::back_inserter(found),
                       [&](RoomId room) { return overlap(box, boxes_[room], least); });
  return found;
}

std::vector<double> Assembly::moves_for(const Segment& edge, double reach) const {
  const double length = edge.length();
  const Vec along = edge.direction();
  const Vec out = along.left() * -1;
  std::vector<double> moves;
  bool is_settled = false;
  const auto consider = [&](const Segment& other) {
    const double by = (other.from - edge.from).dot(out);
    if (std::abs(by) > reach || std::abs((other.to - other.from).dot(out)) > 4) return;
    const double start = (other.from - edge.from).dot(along);
    const double end = (other.to - edge.from).dot(along);
    const bool faces = end < start && std::min(start, length) - std::max(end, 0.0) > kShortestContact;
    const bool goes_on = end > start && (std::abs(end) <= kTolerance || std::abs(start - length) <= kTolerance);
    if (faces || goes_on) moves.push_back(by);
    is_settled = is_settled || ((faces || goes_on) && std::abs(by) <= 3);
  };
  for (const Edge& other : contour) consider(other.at);
  for (const Segment& other : site_edges_) consider(other.reversed());
  if (is_settled) return {};
  std::ranges::sort(moves, {}, [](double by) { return std::pair(std::abs(by), by); });
  return moves;
}

Ring Assembly::snapped(RoomId room, Ring ring) const {
  for (std::size_t i = 0; i < ring.size() && !problem.is_rigid(room); ++i) {
    for (const double by : moves_for(edge_of(ring, i), kSnapReach)) {
      Ring moved = with_edge_moved(ring, i, by);
      // What a room gains on one side, it may have to give up on another that is still free.
      for (std::size_t k = 0; k < moved.size() && !problem.allows(room, moved); ++k) {
        const Segment other = edge_of(moved, k);
        const auto stands_on_it = [&other](const Edge& wall) { return shared_part(other, wall.at).has_value(); };
        if (k <= i || std::ranges::any_of(contour, stands_on_it)) continue;
        Ring evened = with_edge_moved(
            moved, k,
            std::round((signed_area(ring) - signed_area(moved)) / other.length() / kCentimetre) * kCentimetre);
        if (problem.allows(room, evened)) moved = std::move(evened);
      }
      if (!problem.allows(room, moved)) continue;
      ring = std::move(moved);
      break;
    }
  }
  return ring;
}

Ring Assembly::cut_to_fit(RoomId room, Ring ring) const {
  Polygons others;
  for (const RoomId other : near(bounds(ring), 3)) others.push_back({rings[other]});
  const auto rest = others.empty() ? std::nullopt : remainder(ring, subtract({{ring}}, others));
  if (!rest) return ring;
  return problem.allows(room, *rest) ? *rest : Ring{};
}

double Assembly::keep_to_site(RoomId room, Ring& ring) const {
  const Rect box = bounds(ring);
  if (!site || lies_in(Extent{to_vec(box.low), to_vec(box.high)}.corners(), *site, 3)) return 0;
  const Polygons inside = intersect({{ring}}, {*site});
  const auto rest = remainder(ring, inside);
  if (rest && !problem.allows(room, *rest)) return 1 - area_of(inside).m2 / area_of({ring}).m2;
  if (rest) ring = *rest;
  return 0;
}

}  // namespace parti::evolving

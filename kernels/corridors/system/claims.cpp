#include "kernels/corridors/system/claims.hpp"

#include <algorithm>

#include "model/geometry/gaps.hpp"

namespace parti::corridor {
namespace {

constexpr double kOnEdge = 0.02;
/// A claim goes this far past a wall, so that rounding leaves no hair of floor along it.
constexpr double kOvershoot = 0.05;
/// A shorter or shallower band would hold no room.
constexpr double kSmallestBand = 1.8;
/// A side keeps floor that is up to this many times as far from it as from another.
constexpr double kHeadStart = 1.15;
constexpr double kFar = 20'000;

/// An edge of the piece that lies along a corridor, or across its end.
struct Frontage {
  int edge;
  Line line;
  Front front;
  const Strip* strip;
  double pull;
  int end = -1;
};

class Division {
 public:
  Division(const Programme& programme, const System& system, const Polygon& piece)
      : programme_(programme), rest_({piece}) {
    each_edge(piece, [&](const Segment& edge) { edges_.push_back(programme.local(edge)); });
    for (int edge = 0; edge < count_of(edges_); ++edge) {
      for (const Strip& strip : system.strips) {
        if (add_frontage(edge, strip)) break;
      }
    }
    std::ranges::stable_sort(sides_, {}, [](const Frontage& side) { return -side.pull * side.line.length(); });
    fallback_ = {edges_.front().from, system.strips[strip_near(system, edges_.front().from)].direction};
  }

  std::vector<Claim> run() {
    for (const Frontage& side : sides_) claim_before(side);
    for (const Polygon& part : Polygons(rest_)) {
      const auto end = std::ranges::find_if(ends_, [&](const Frontage& own) { return touches(part, own); });
      if (end == ends_.end()) {
        give_away(part);
      } else if (end->strip->capped[end->end]) {
        claims_.push_back({part, end->front});
      } else {
        // The rooms on one side of the corridor go straight on, and those on the other wrap round its end.
        const Strip& strip = *end->strip;
        const double edge = (strip.pull[1] > strip.pull[0] ? -1 : 1) * strip.width / 2;
        const Polygon half = area_within({strip.at(strip.ends[end->end], edge), strip.direction},
                                         {{-kFar, 0}, {kFar, 0}, {kFar, kFar}, {-kFar, kFar}});
        for (const Polygon& own : intersect({part}, {half})) give_away(own);
        for (const Polygon& own : subtract({part}, {half})) give_away(own);
      }
    }
    for (Claim& claim : claims_) claim.polygon = largest_smoothed({claim.polygon});
    std::erase_if(claims_, [](const Claim& claim) { return claim.polygon.outer.size() < 3; });
    return std::move(claims_);
  }

 private:
  bool add_frontage(int edge, const Strip& strip) {
    const Line& line = edges_[edge];
    if (line.length() < kOnEdge) return false;
    const double aside = line.middle().dot(strip.normal()) - strip.offset;
    const double t = line.middle().dot(strip.direction);
    const double along = line.direction().dot(strip.direction);
    if (std::abs(along) > 0.999 && std::abs(aside * along - strip.width / 2) < kOnEdge &&
        t > strip.ends[0] - strip.width && t < strip.ends[1] + strip.width) {
      sides_.push_back(
          {edge, line, {line.from, strip.direction * (along > 0 ? 1 : -1)}, &strip, strip.pull[aside > 0 ? 1 : 0]});
      return true;
    }
    const int end = line.direction().left().dot(strip.direction) > 0 ? 1 : 0;
    if (std::abs(along) > 0.01 || std::abs(aside) > strip.width / 2 || std::abs(t - strip.ends[end]) > kOnEdge)
      return false;
    ends_.push_back({edge, line, {line.from, strip.normal() * (end == 1 ? -1 : 1)}, &strip, 1, end});
    return true;
  }

  bool touches(const Polygon& part, const Frontage& frontage) const {
    return contains(part, programme_.world(frontage.line.middle() + frontage.front.x.left() * kOnEdge));
  }

  Polygon area_within(const Front& front, const std::vector<Vec>& corners) const {
    Polygon polygon;
    for (const Vec corner : corners) polygon.outer.push_back(programme_.world(front.global(corner)));
    return tidied(polygon);
  }

  /// The floor straight before a side, as far as one can see, with one slab for each edge that one sees.
  std::vector<Slab> view_from(const Frontage& side) const {
    std::vector<Line> edges;
    edges.reserve(edges_.size());
    for (const Line& edge : edges_) edges.push_back({side.front.local(edge.from), side.front.local(edge.to)});
    std::vector<Slab> view;
    for (const Slab& slab : slabs_of(edges)) {
      const double middle = (slab.x[0] + slab.x[1]) / 2;
      if (middle < 0 || middle > side.line.length() || std::abs(slab.bottom_at(middle)) > 2 * kOnEdge) continue;
      if (view.empty() || view.back().top_edge != slab.top_edge) view.push_back(slab);
      view.back().x[1] = slab.x[1];
      view.back().top[1] = slab.top[1];
    }
    return view;
  }

  /// Lowers the slab's top to what the side gets of it. Returns whether it gets any.
  bool settle(const Frontage& side, Slab& slab) const {
    const auto facing = std::ranges::find(sides_, slab.top_edge, &Frontage::edge);
    double overshoot = kOvershoot;
    if (facing != sides_.end()) {
      if (facing->front.x.dot(side.front.x) > -0.9) return false;
      const double gap = std::min(slab.top[0], slab.top[1]);
      double share = side.pull / (side.pull + facing->pull);
      const bool is_first = &side < &*facing;
      if (std::min(share, 1 - share) * gap < kSmallestBand) share = share > 0.5 || (share == 0.5 && is_first) ? 1 : 0;
      if (share == 0) return false;
      for (double& top : slab.top) top *= share;
      if (is_first && share < 1) overshoot = 0;
    }
    const double depth = (slab.top[0] + slab.top[1]) / 2;
    const Vec far = side.front.global({(slab.x[0] + slab.x[1]) / 2, depth});
    for (double& top : slab.top) top += overshoot;
    return std::ranges::none_of(sides_, [&](const Frontage& other) {
      return &other != &side && other.edge != slab.top_edge && other.line.length() > kSmallestBand &&
             other.front.local(far).y > kOnEdge &&
             kHeadStart * other.line.distance_to(far) / other.pull < depth / side.pull;
    });
  }

  void claim_before(const Frontage& side) {
    std::vector<Vec> tops;
    const auto finish_run = [&] {
      if (!tops.empty() && tops.back().x - tops.front().x >= kSmallestBand) {
        tops.insert(tops.end(), {{tops.back().x, -kOvershoot}, {tops.front().x, -kOvershoot}});
        const Polygon taken = largest(intersect(rest_, {area_within(side.front, tops)}));
        if (area_of(taken).m2 > kSmallestBand) {
          claims_.push_back({taken, side.front, side.pull});
          rest_ = subtract(rest_, {taken});
        }
      }
      tops.clear();
    };
    for (Slab slab : view_from(side)) {
      if (!settle(side, slab)) {
        finish_run();
        continue;
      }
      tops.insert(tops.end(), {{slab.x[0], slab.top[0]}, {slab.x[1], slab.top[1]}});
    }
    finish_run();
    // A hair would join corners that have nothing to do with each other.
    for (Polygon& part : rest_) part = largest_smoothed({part});
    std::erase_if(rest_, [](const Polygon& part) { return part.outer.size() < 3; });
  }

  /// To the claim that it has the most wall with. One that it makes longer is better than one that it makes deeper.
  void give_away(const Polygon& part) {
    Claim* best = nullptr;
    double most = 0;
    for (Claim& claim : claims_) {
      if (!overlap(bounds(part.outer), bounds(claim.polygon.outer), -kTolerance)) continue;
      double shared = 0;
      for (const Segment& wall : common_walls(part, claim.polygon))
        shared += wall.length() * claim.pull * (std::abs(wall.direction().dot(claim.front.x)) < 0.5 ? 1 : 0.7);
      if (shared > 1.01 * most) std::tie(best, most) = std::pair(&claim, shared);
    }
    if (best != nullptr) {
      best->polygon = largest(closed({best->polygon, part}, kHair));
      return;
    }
    const auto side = std::ranges::find_if(sides_, [&](const Frontage& own) { return touches(part, own); });
    if (area_of(part).m2 > kOnEdge) claims_.push_back({part, side != sides_.end() ? side->front : fallback_});
  }

  const Programme& programme_;
  std::vector<Line> edges_;
  std::vector<Frontage> sides_;
  std::vector<Frontage> ends_;
  Front fallback_;
  Polygons rest_;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> claims_on(const Programme& programme, const System& system, const Polygon& piece) {
  return Division(programme, system, piece).run();
}

}  // namespace parti::corridor

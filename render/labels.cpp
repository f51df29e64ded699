#include <fmt/core.h>

#include <algorithm>

#include "render/storey_drawing.hpp"
#include "render/typeface.hpp"

namespace parti::render {
namespace {

constexpr double kNameSize = 2.8;
constexpr double kAreaSize = 2.3;
constexpr double kLeading = 1.2;
constexpr double kPadding = 0.5;
/// Text is not shrunk below this share of its size, since nobody could read it.
constexpr double kSmallest = 0.3;
constexpr int kSamples = 14;

using Edges = std::vector<std::pair<Vec, Vec>>;

void add_edges(const Path& path, Edges& edges) {
  for (std::size_t i = 0; i < path.size(); ++i) edges.emplace_back(path[i], path[(i + 1) % path.size()]);
}

bool encloses(const Edges& edges, Vec p) {
  bool inside = false;
  for (const auto& [a, b] : edges) {
    if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y)) inside = !inside;
  }
  return inside;
}

/// By what factor a box with these half sides can grow about its centre before it meets an edge.
double clearance(const Edges& edges, Vec centre, Vec half) {
  double least = HUGE_VAL;
  for (const auto& [from, to] : edges) {
    const Vec a = {(from.x - centre.x) / half.x, (from.y - centre.y) / half.y};
    const Vec run = {(to.x - from.x) / half.x, (to.y - from.y) / half.y};
    // The box first meets an edge at one of the edge's ends, or with one of its own corners.
    for (const double t : {0.0, 1.0, (a.y - a.x) / (run.x - run.y), -(a.x + a.y) / (run.x + run.y)}) {
      if (t >= 0 && t <= 1) least = std::min(least, std::max(std::abs(a.x + t * run.x), std::abs(a.y + t * run.y)));
    }
  }
  return least;
}

struct Spot {
  Vec at;
  double shrink = 0;
  double worth = 0;
};

Spot best_spot(const Edges& walls, const Edges& obstacles, Vec low, Vec high, Vec half) {
  Spot best;
  for (int row = 1; row < kSamples; ++row) {
    for (int column = 1; column < kSamples; ++column) {
      const Vec at = low + Vec{(high.x - low.x) * column, (high.y - low.y) * row} * (1.0 / kSamples);
      if (!encloses(walls, at) || encloses(obstacles, at)) continue;
      const double shrink = std::min({1.0, clearance(walls, at, half), clearance(obstacles, at, half)});
      const double off_centre = (at - (low + high) * 0.5).length();
      const double worth = 100 * shrink + clearance(walls, at, {1, 1}) - 0.3 * off_centre;
      if (best.shrink == 0 || worth > best.worth) best = {at, shrink, worth};
    }
  }
  return best;
}

std::string area_text(Area area, UnitSystem units) {
  if (units == UnitSystem::metric) return fmt::format("{:.1f} m²", area.m2);
  return fmt::format("{:.0f} ft²", area.m2 / Area::from_square_ticks(kFoot * kFoot).m2);
}

}  // namespace

void draw_label(const Figure& figure, const Room& room, const Polygons& floor, const std::vector<Path>& obstacles,
                Page& page) {
  const Rect box = bounds(floor);
  const Vec low = figure.place(Point{box.low.x, box.high.y});
  const Vec high = figure.place(Point{box.high.x, box.low.y});
  const double height = (kNameSize + kAreaSize) * kLeading;
  if (std::min(high.x - low.x, high.y - low.y) < kSmallest * height) return;

  Edges walls;
  Edges others;
  for (const Polygon& polygon : floor) {
    for (const Ring* ring : rings_of(polygon)) add_edges(figure.place(*ring), walls);
  }
  for (const Path& obstacle : obstacles) add_edges(obstacle, others);
  const std::string area = area_text(room.clear_area, figure.units);
  const double width = std::max(text_width(room.caption(), kNameSize, true), text_width(area, kAreaSize));
  const Vec half = {width / 2 + kPadding, height / 2 + kPadding / 2};

  Spot spot = best_spot(walls, others, low, high, half);
  bool upright = false;
  if (spot.shrink < 0.75) {
    const Spot turned = best_spot(walls, others, low, high, {half.y, half.x});
    upright = turned.shrink > 1.25 * spot.shrink;
    if (upright) spot = turned;
  }
  if (spot.shrink < kSmallest) return;
  const Vec down = (upright ? Vec{1, 0} : Vec{0, 1}) * (spot.shrink * kLeading / 2);
  page.commands.emplace_back(
      Text{room.caption(), spot.at - down * kAreaSize, kNameSize * spot.shrink, kInk, Align::centre, true, upright});
  page.commands.emplace_back(
      Text{area, spot.at + down * kNameSize, kAreaSize * spot.shrink, kGrey, Align::centre, false, upright});
}

}  // namespace parti::render

#include <fmt/core.h>

#include <algorithm>

#include "model/wall_graph.hpp"
#include "render/storey_drawing.hpp"
#include "render/typeface.hpp"

namespace parti::render {
namespace {

constexpr double kFigureSize = 2.2;
constexpr double kFirstChain = 7;
constexpr double kChainPitch = 6;
constexpr double kTick = 0.7;

std::string figure_text(Coord from, Coord to, UnitSystem units) {
  // The ends are rounded, not the difference, so that a chain's figures add up to its total.
  const Coord step = units == UnitSystem::metric ? kCentimetre : kInch / 2;
  const Length length = {((to + step / 2) / step - (from + step / 2) / step) * step};
  return units == UnitSystem::metric ? fmt::format("{:.2f}", length.metres()) : to_text(length, units);
}

/// Where walls meet the outer walls that look straight to one side, from the low end of the building.
std::vector<Coord> stations(const Storey& storey, const WallGraph& graph, Compass side, const Rect& all) {
  const bool level = side == Compass::north || side == Compass::south;
  const auto position = [&](Point p) { return level ? p.x - all.low.x : p.y - all.low.y; };
  std::vector<Coord> found = {0, position(all.high)};
  for (RoomId room = 0; room < count_of(storey.rooms); ++room) {
    for (const Run& run : graph.runs(room)) {
      if (run.neighbour != kOutside || run.along.direction().left().dot(direction_of(side)) > -0.95) continue;
      if (!storey.outline.holes.empty() &&
          distance_to_boundary(run.along.middle(), {storey.outline.outer}) > kTolerance)
        continue;
      found.push_back(position(run.along.from));
      found.push_back(position(run.along.to));
    }
  }
  std::ranges::sort(found);
  found.erase(std::unique(found.begin(), found.end(), [](Coord a, Coord b) { return b - a < 2 * kCentimetre; }),
              found.end());
  found.back() = position(all.high);
  return found;
}

void draw_chain(const Figure& figure, const Rect& all, Compass side, int row, const std::vector<Coord>& stops,
                Page& page) {
  const bool level = side == Compass::north || side == Compass::south;
  const Vec out = {direction_of(side).x, -direction_of(side).y};
  const Point start = {side == Compass::east ? all.high.x : all.low.x, side == Compass::north ? all.high.y : all.low.y};
  const double away =
      figure.place.length(static_cast<double>(figure.walls.outer.ticks) / 2) + kFirstChain + row * kChainPitch;
  const Vec along = level ? Vec{1, 0} : Vec{0, -1};
  const auto at = [&](Coord stop) {
    return figure.place(start) + out * away + along * figure.place.length(static_cast<double>(stop));
  };

  page.commands.emplace_back(Line{{at(0) - along * 1.5, at(stops.back()) + along * 1.5}, 0.1, kGrey});
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const Vec p = at(stops[i]);
    page.commands.emplace_back(Line{{p - out * 2.2, p + out * 1.2}, 0.1, kGrey});
    page.commands.emplace_back(Line{{p + Vec{-kTick, kTick}, p + Vec{kTick, -kTick}}, 0.28});
    if (i == 0) continue;
    const std::string text = figure_text(stops[i - 1], stops[i], figure.units);
    const double room = (p - at(stops[i - 1])).length() - 0.6;
    const double size = std::min(kFigureSize, room / text_width(text, 1));
    const Vec above = level ? Vec{0, -1} : Vec{-1, 0};
    if (size < kFigureSize / 2) continue;
    page.commands.emplace_back(
        Text{text, (p + at(stops[i - 1])) * 0.5 + above * (0.5 + size / 2), size, kInk, Align::centre, false, !level});
  }
}

}  // namespace

void draw_dimensions(const Figure& figure, bool detailed, Page& page) {
  // More stations than this to a millimetre of paper would be a smear.
  constexpr double kDensest = 0.25;
  const Rect all = bounds(figure.storey.outline.outer);
  const std::optional<WallGraph> graph = detailed ? std::optional(WallGraph(figure.storey)) : std::nullopt;
  for (const Compass side : {Compass::south, Compass::west, Compass::north, Compass::east}) {
    const Coord total = side == Compass::north || side == Compass::south ? all.width() : all.depth();
    int row = 0;
    if (graph) {
      const std::vector<Coord> stops = stations(figure.storey, *graph, side, all);
      const bool legible = count_of(stops) <= kDensest * figure.place.length(static_cast<double>(total));
      if (stops.size() > 2 && legible) draw_chain(figure, all, side, row++, stops, page);
    }
    if (side == Compass::south || side == Compass::west) draw_chain(figure, all, side, row, {0, total}, page);
  }
}

}  // namespace parti::render

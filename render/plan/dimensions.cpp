#include "render/plan/dimensions.hpp"

#include "render/cairo/typeface.hpp"
#include "render/plan/chains.hpp"

namespace parti::render {
namespace {

constexpr double kFigureSize = 2.2;
constexpr double kSmallFigure = 1.6;
constexpr double kFirstChain = 7;
constexpr double kChainPitch = 6.6;
constexpr double kTick = 0.55;
/// How far a small figure may stand from what it measures.
constexpr double kFurthestAside = 2.5;

/// A figure that has no room between its ticks, and stands on the other side of the line.
struct Aside {
  std::string text;
  double wanted;
  double half;
  double at;
};

/// Pushes them apart, and says whether each is still near its place.
bool spread(std::vector<Aside>& figures) {
  for (int round = 0; round < 60; ++round) {
    bool moved = false;
    for (std::size_t i = 1; i < figures.size(); ++i) {
      const double overlap = figures[i - 1].half + figures[i].half - (figures[i].at - figures[i - 1].at);
      if (overlap <= 0.05) continue;
      figures[i - 1].at -= overlap / 2;
      figures[i].at += overlap / 2;
      moved = true;
    }
    if (!moved)
      return std::ranges::all_of(figures, [](const Aside& f) { return std::abs(f.at - f.wanted) <= kFurthestAside; });
  }
  return false;
}

/// Draws all of the chain, or nothing if some figure has no place, since the rest would not add up.
bool draw_chain(const Placement& place, const Chain& chain, int row, UnitSystem units, Page& page) {
  const Vec along = place.direction(chain.along);
  const Vec out = place.direction(chain.out);
  const Vec reads = along.x < -0.01 ? along * -1 : along;
  const Vec above = reads.left() * -1;
  const Vec start = place(chain.start) + out * (kFirstChain + row * kChainPitch);
  const auto position = [&](std::size_t i) { return place.length(static_cast<double>(chain.stops[i])); };

  std::vector<Text> figures;
  std::vector<Aside> asides;
  for (std::size_t i = 1; i < chain.stops.size(); ++i) {
    const std::string text = figure_text(chain.stops[i] - chain.stops[i - 1], units);
    const double middle = (position(i - 1) + position(i)) / 2;
    const double size = std::min(kFigureSize, (position(i) - position(i - 1) - 2 * kTick - 0.4) / text_width(text, 1));
    if (size >= kSmallFigure) {
      figures.push_back(
          {text, start + along * middle + above * (0.45 + size / 2), size, kInk, Align::centre, false, reads});
    } else {
      asides.push_back({text, middle, text_width(text, kSmallFigure) / 2 + 0.4, middle});
    }
  }
  if (!spread(asides)) return false;
  for (const Aside& aside : asides)
    figures.push_back(
        {aside.text, start + along * aside.at - above * 2.1, kSmallFigure, kGrey, Align::centre, false, reads});
  std::ranges::stable_sort(figures, {}, [along](const Text& text) { return text.at.dot(along); });

  page.add(Line{{start - along * 1.2, start + along * (position(chain.stops.size() - 1) + 1.2)}, 0.1, kGrey});
  for (std::size_t i = 0; i < chain.stops.size(); ++i) {
    const Vec p = start + along * position(i);
    page.add(Line{{p - above, p + above * 1.4}, 0.1, kGrey});
    page.add(Line{{p - (reads + above) * kTick, p + (reads + above) * kTick}, kMediumLine});
  }
  std::ranges::move(figures, std::back_inserter(page.commands));
  return true;
}

}  // namespace

void draw_dimensions(const Figure& figure, Measure measure, UnitSystem units, bool detailed, Page& page) {
  const std::array<Side, 4> sides = chains_of(figure.plan, figure.storey, measure, units);
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Side& side = sides.at(i);
    const bool has_chain =
        detailed && side.rooms.stops.size() > 2 && draw_chain(figure.place, side.rooms, 0, units, page);
    if (i < 2) draw_chain(figure.place, side.total, has_chain ? 1 : 0, units, page);
  }
}

}  // namespace parti::render

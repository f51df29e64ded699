#include "render/title_block.hpp"

#include <fmt/core.h>

#include "model/words.hpp"
#include "render/typeface.hpp"

namespace parti::render {
namespace {

constexpr double kLongestBar = 50;
constexpr int kBarParts = 5;

/// Returns where the bar starts.
double draw_scale_bar(const TitleBlock& block, Vec end, Page& page) {
  const bool metric = block.units == UnitSystem::metric;
  const double per_unit = static_cast<double>(metric ? kMetre : kFoot) / kMillimetre / block.scale;
  const double most = kLongestBar / kBarParts / per_unit;
  double step = std::pow(10, std::floor(std::log10(most) + 1e-9));
  step *= most >= 5 * step ? 5 : (most >= 2 * step ? 2 : 1);
  const double part = step * per_unit;
  const Vec start = end - Vec{kBarParts * part, 0};
  const Vec down = {0, 1};
  page.commands.emplace_back(Line{{start, end, end + down, start + down, start}, 0.13});
  for (int i = 0; i <= kBarParts; ++i) {
    const Vec at = start + Vec{i * part, 0};
    if (i % 2 == 0) page.commands.emplace_back(Fill{{{at, at + Vec{part, 0}, at + Vec{part, 1}, at + down}}, kInk});
    const char* unit = i < kBarParts ? "" : (metric ? " m" : " ft");
    page.commands.emplace_back(Text{decimal(i * step, 3) + unit, at - down * 2, 2, kGrey});
  }
  return start.x;
}

void draw_north_arrow(Vec at, Page& page) {
  const Vec tip = at + Vec{0, -2.6};
  const Vec notch = at + Vec{0, 2.4};
  page.commands.emplace_back(Fill{{{tip, at + Vec{2, 3.8}, notch}}, kInk});
  page.commands.emplace_back(Line{{notch, at + Vec{-2, 3.8}, tip, notch}, 0.13});
  page.commands.emplace_back(Text{"N", at + Vec{0, -4.3}, 2.4, kInk, Align::centre, true});
}

std::string summary_of(const TitleBlock& block) {
  std::string text = "1:" + decimal(block.scale, 2);
  if (block.storey == nullptr) return text;
  Area total;
  for (const Room& room : block.storey->rooms) total.m2 += room.clear_area.m2;
  return fmt::format("{}  ·  {}  ·  {} clear", text, counted(block.storey->rooms.size(), "room"),
                     to_text(Area{std::round(total.m2 * 10) / 10}, block.units));
}

}  // namespace

void draw_title_block(const TitleBlock& block, double margin, Page& page) {
  const double top = page.size.y - margin - kTitleBlock.y + 2;
  const double right = page.size.x - margin;
  page.commands.emplace_back(Line{{{margin, top}, {right, top}}, 0.25});
  draw_north_arrow({right - 2.5, top + 7.6}, page);
  const double room = draw_scale_bar(block, {right - 13, top + 8.5}, page) - margin - 4;
  const double size = std::min(4.5, room / std::max(text_width(block.title, 1, true), 1.0));
  page.commands.emplace_back(Text{block.title, {margin, top + 4.6}, size, kInk, Align::left, true});
  page.commands.emplace_back(Text{summary_of(block), {margin, top + 10}, 2.5, kGrey, Align::left});
}

}  // namespace parti::render

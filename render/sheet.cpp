#include "render/sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/words.hpp"
#include "render/storey_drawing.hpp"
#include "render/title_block.hpp"

namespace parti::render {
namespace {

struct Paper {
  std::string_view name;
  Vec size;
};
/// The A series comes first, from which a paper is chosen when none is named.
constexpr std::size_t kIsoPapers = 5;
constexpr std::array<Paper, 9> kPapers = {{{"A4", {297, 210}},
                                           {"A3", {420, 297}},
                                           {"A2", {594, 420}},
                                           {"A1", {841, 594}},
                                           {"A0", {1189, 841}},
                                           {"A5", {210, 148}},
                                           {"letter", {279.4, 215.9}},
                                           {"legal", {355.6, 215.9}},
                                           {"tabloid", {431.8, 279.4}}}};
constexpr std::array<double, 13> kMetricScales = {20,   50,   100,    200,    250,    500,    1000,
                                                  2000, 5000, 10'000, 20'000, 50'000, 200'000};
constexpr std::array<double, 13> kImperialScales = {24,   48,   96,   192,    240,    384,    600,
                                                    1200, 2400, 6000, 24'000, 63'360, 240'000};

constexpr double kMargin = 10;
constexpr double kCaption = 8;
constexpr std::size_t kPanelsInPrint = 6;

struct Panel {
  const Plan* plan;
  const Storey* storey;
  std::string caption;
};

std::vector<Panel> panels_of(std::span<const Plan* const> plans) {
  std::vector<Panel> panels;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    for (const Storey& storey : plans[i]->storeys) {
      std::string caption = plans.size() > 1 ? std::to_string(i + 1) : "";
      if (plans[i]->name != plans.front()->name || plans[i]->name != plans.back()->name)
        caption += "  " + plans[i]->name;
      if (plans[i]->storeys.size() > 1) caption += (caption.empty() ? "" : "  ") + storey.name;
      panels.push_back({plans[i], &storey, caption});
    }
  }
  if (panels.empty()) fail({}, "there is no plan to draw");
  return panels;
}

/// Equal cells for some panels.
struct Grid {
  Vec building;  ///< The largest, in millimetres at full size.
  int panels;
  bool captioned;
  double scale = 1;
  int columns = 1;
  Vec page{};
  double legend = 0;  ///< The height of the list of faults under each panel.

  bool detailed() const { return panels == 1; }
  int rows() const { return (panels + columns - 1) / columns; }
  Vec cell() const {
    const double margins = 2 * dimension_margin(detailed());
    return building * (1 / scale) + Vec{margins, margins + legend + (captioned ? kCaption : 0)};
  }
  Vec needed() const {
    return {std::max(cell().x * columns, kTitleBlock.x) + 2 * kMargin, cell().y * rows() + kTitleBlock.y + 2 * kMargin};
  }

  /// Finds the columns and the turn of the paper that leave the most to spare, and says whether they fit.
  bool fit(Vec paper) {
    Grid best = *this;
    double most = 0;
    for (const Vec turned : {paper, Vec{paper.y, paper.x}}) {
      for (columns = 1; columns <= panels; ++columns) {
        const double spare = std::min(turned.x / needed().x, turned.y / needed().y);
        if (spare <= most) continue;
        most = spare;
        best = *this;
        best.page = turned;
      }
    }
    *this = best;
    return most >= 1;
  }
};

Grid grid_for(std::span<const Panel> panels, std::size_t on_a_page) {
  Grid grid = {{}, static_cast<int>(std::min(panels.size(), on_a_page)), !panels.front().caption.empty()};
  for (const Panel& panel : panels) {
    const Rect box = bounds(panel.storey->outline.outer);
    grid.legend = std::max(grid.legend, kMarkPitch * count_of(panel.plan->making.faults));
    const Coord wall = panel.plan->walls.outer.ticks;
    const Vec size = to_vec({box.width() + wall, box.depth() + wall}) * (1.0 / kMillimetre);
    grid.building = {std::max(grid.building.x, size.x), std::max(grid.building.y, size.y)};
  }
  return grid;
}

const auto& scales_for(UnitSystem units) { return units == UnitSystem::metric ? kMetricScales : kImperialScales; }

const Paper& paper_named(const std::string& name) {
  for (const Paper& paper : kPapers) {
    if (lower_case(paper.name) == lower_case(name)) return paper;
  }
  fail({}, fmt::format("there is no paper `{}`", name), "the papers are " + listed(names_in(kPapers)));
}

bool fit_scale(Grid& grid, const Paper& paper, UnitSystem units, double smallest = HUGE_VAL) {
  return std::ranges::any_of(scales_for(units), [&](double scale) {
    grid.scale = scale;
    return scale <= smallest && grid.fit(paper.size);
  });
}

void fit_on_paper(Grid& grid, const SheetOptions& options) {
  // Room names cannot be read at a smaller scale, so a larger paper is taken first.
  constexpr double kLegibleScale = 200;
  const std::span<const Paper> papers =
      options.paper ? std::span(&paper_named(*options.paper), 1) : std::span(kPapers).first(kIsoPapers);
  for (const Paper& paper : papers) {
    grid.scale = options.scale.value_or(1);
    if (options.scale ? grid.fit(paper.size) : fit_scale(grid, paper, options.units, kLegibleScale)) return;
  }
  const bool fits = fit_scale(grid, papers.back(), options.units);
  if (fits && !options.scale) return;
  fail({},
       fmt::format("the drawing does not fit on {}{}", papers.back().name,
                   options.scale ? " at 1:" + decimal(*options.scale, 2) : ""),
       fits ? fmt::format("it fits at 1:{}", grid.scale) : "draw fewer plans, or name no paper");
}

void fit_page_to_drawing(Grid& grid, const SheetOptions& options) {
  // A drawing of about this size, in millimetres, has labels that look right on a screen.
  const double longest = std::max(grid.building.x, grid.building.y);
  const double wanted = std::max(grid.detailed() ? 210.0 : 150.0, std::min(longest / 200, 900.0));
  const auto& scales = scales_for(options.units);
  const auto* suited =
      std::find_if(scales.begin() + 1, scales.end() - 1, [&](double scale) { return longest / scale <= wanted; });
  grid.scale = options.scale.value_or(*suited);
  const double ideal = std::sqrt(1.5 * grid.panels * grid.cell().y / grid.cell().x);
  grid.columns = std::clamp(static_cast<int>(std::lround(ideal)), 1, grid.panels);
  grid.columns = (grid.panels + grid.rows() - 1) / grid.rows();
  grid.page = grid.needed();
}

Page draw_page(std::span<const Panel> panels, const Grid& grid, const SheetOptions& options) {
  Page page = {grid.page};
  const Vec cell = grid.cell();
  const Vec corner = (grid.page - Vec{cell.x * grid.columns, cell.y * grid.rows() + kTitleBlock.y}) * 0.5;
  for (int i = 0; i < count_of(panels); ++i) {
    const Panel& panel = panels[i];
    const int row = i / grid.columns;
    const Vec at = corner + Vec{cell.x * (i % grid.columns), cell.y * row};
    const Vec centre = at + Vec{cell.x, cell.y - grid.legend + (grid.captioned ? kCaption : 0)} * 0.5;
    const Figure figure = {*panel.storey,
                           panel.plan->walls,
                           {bounds(panel.storey->outline.outer).centre(), centre, grid.scale},
                           options.units};
    draw_storey(figure, page);
    draw_dimensions(figure, grid.detailed(), page);
    if (grid.legend > 0) draw_marks(figure, panel.plan->making.faults, at + Vec{0, cell.y - grid.legend}, cell.x, page);
    if (!grid.captioned) continue;
    const Vec caption = at + Vec{dimension_margin(grid.detailed()), grid.detailed() ? kCaption / 2 : kCaption + 3};
    page.commands.emplace_back(Text{panel.caption, caption, 4.5, kInk, Align::left, true});
  }
  const std::string& name = panels.front().plan->name;
  const bool one_name = !name.empty() && name == panels.back().plan->name;
  draw_title_block({options.title.value_or(one_name ? name : "Floor plan"),
                    panels.size() == 1 ? panels.front().storey : nullptr, grid.scale, options.units},
                   kMargin, page);
  return page;
}

}  // namespace

std::vector<Page> print_pages(std::span<const Plan* const> plans, const SheetOptions& options) {
  const std::vector<Panel> panels = panels_of(plans);
  Grid grid = grid_for(panels, plans.size() == 1 ? 1 : kPanelsInPrint);
  fit_on_paper(grid, options);
  std::vector<Page> pages;
  for (int first = 0; first < count_of(panels); first += grid.panels) {
    pages.push_back(
        draw_page(std::span(panels).subspan(first, std::min(grid.panels, count_of(panels) - first)), grid, options));
  }
  return pages;
}

Page one_page(std::span<const Plan* const> plans, const SheetOptions& options) {
  const std::vector<Panel> panels = panels_of(plans);
  Grid grid = grid_for(panels, panels.size());
  (options.paper ? fit_on_paper : fit_page_to_drawing)(grid, options);
  return draw_page(panels, grid, options);
}

}  // namespace parti::render

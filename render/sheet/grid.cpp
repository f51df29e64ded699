#include "render/sheet/grid.hpp"

#include <fmt/core.h>

#include "render/sheet/paper.hpp"
#include "render/sheet/title_block.hpp"

namespace parti::render {
namespace {

/// Between a drawing and its schedule, and after that.
constexpr double kGap = 3;

std::span<const Paper> papers_for(const SheetOptions& options) {
  return options.paper ? std::span(&paper_named(*options.paper), 1) : usual_papers();
}

}  // namespace

Grid::Grid(std::span<const Panel> panels, std::vector<Schedule> schedules, int on_a_page, const SheetOptions& options)
    : schedules_(std::move(schedules)), options_(options), panels_(std::min(count_of(panels), on_a_page)) {
  for (const Panel& panel : panels) {
    building_ = {std::max(building_.x, panel.size.x), std::max(building_.y, panel.size.y)};
    margin_ = std::max(margin_, panel.margin);
    legend_ = std::max(legend_, panel.legend);
    if (!panel.caption.empty()) caption_ = kCaption;
  }
}

Vec Grid::drawing() const { return building_ * (1 / scale_) + Vec{2 * margin_, 2 * margin_}; }

int Grid::rows_in_column(const Schedule& schedule) const {
  constexpr double kShortestColumn = 60;
  if (!beside_) return schedule.rows_within_width(std::max(drawing().x - 2 * kGap, panels_ == 1 ? kTitleBlock.x : 0));
  const int most = Schedule::rows_within_height(std::max(drawing().y - 2 * kGap, kShortestColumn));
  const int columns = std::max(1, (schedule.rows() + most - 1) / most);
  return std::max(1, (schedule.rows() + columns - 1) / columns);
}

Vec Grid::tables() const {
  Vec most;
  for (const Schedule& schedule : schedules_) {
    if (schedule.rows() == 0) continue;
    const Vec size = schedule.size(rows_in_column(schedule)) + Vec{2 * kGap, 2 * kGap};
    most = {std::max(most.x, size.x), std::max(most.y, size.y)};
  }
  return most;
}

Vec Grid::cell_size() const {
  const Vec figure = drawing() + Vec{0, legend_};
  const Vec table = tables();
  return Vec{0, caption_} + (beside_ ? Vec{figure.x + table.x, std::max(figure.y, table.y)}
                                     : Vec{std::max(figure.x, table.x), figure.y + table.y});
}

double Grid::foot() const { return options_.title_block ? kTitleBlock.y : 0; }

Vec Grid::needed() const {
  const Vec cell = cell_size();
  if (!options_.title_block) return {cell.x * columns_, cell.y * rows()};
  return {std::max(cell.x * columns_, kTitleBlock.x) + 2 * kMargin, cell.y * rows() + foot() + 2 * kMargin};
}

Vec Grid::corner(int position) const {
  const Vec cell = cell_size();
  const int row = position / columns_;
  return (page_ - Vec{cell.x * columns_, cell.y * rows() + foot()}) * 0.5 +
         Vec{cell.x * (position % columns_), cell.y * row};
}

Cell Grid::cell(int position) const {
  const Vec top = corner(position) + Vec{beside_ ? 0 : (cell_size().x - drawing().x) / 2, caption_};
  return {top + drawing() * 0.5, scale_, top + Vec{0, drawing().y}, drawing().x};
}

void Grid::draw_schedule(int panel, Page& page) const {
  const Schedule& schedule = schedules_[panel];
  const int rows = rows_in_column(schedule);
  const Vec size = schedule.size(rows);
  const Vec at = beside_
                     ? Vec{drawing().x + kGap, std::clamp(drawing().y - size.y - kGap, kGap, std::max(margin_, kGap))}
                     : Vec{(cell_size().x - size.x) / 2, drawing().y + legend_ + kGap};
  schedule.draw(corner(panel % panels_) + Vec{0, caption_} + at, rows, 0, schedule.rows(), page);
}

/// Finds the columns, the side for the schedule and the turn of the paper that leave the most to spare.
bool Grid::fit(Vec paper) {
  std::tuple best = {columns_, beside_, paper};
  double most = 0;
  for (const Vec turned : {paper, Vec{paper.y, paper.x}}) {
    for (const bool beside : {true, false}) {
      beside_ = beside;
      for (columns_ = 1; columns_ <= panels_; ++columns_) {
        const Vec size = needed();
        const double spare = std::min(turned.x / size.x, turned.y / size.y);
        if (spare > most) best = {columns_, beside_, turned};
        most = std::max(most, spare);
      }
    }
  }
  std::tie(columns_, beside_, page_) = best;
  return most >= 1;
}

bool Grid::fit_scale(Vec paper, double smallest) {
  return std::ranges::any_of(scales_for(options_.units), [&](double scale) {
    scale_ = scale;
    return scale <= smallest && fit(paper);
  });
}

bool Grid::fit_on_paper() {
  // Room names cannot be read at a smaller scale, so a larger paper is taken first.
  constexpr double kLegibleScale = 200;
  for (const Paper& paper : papers_for(options_)) {
    scale_ = options_.scale.value_or(1);
    if (options_.scale ? fit(paper.size) : fit_scale(paper.size, kLegibleScale)) return true;
  }
  return !options_.scale && fit_scale(papers_for(options_).back().size, HUGE_VAL);
}

void Grid::does_not_fit() {
  const Paper& paper = papers_for(options_).back();
  const bool fits = fit_scale(paper.size, HUGE_VAL);
  fail({},
       fmt::format("the drawing does not fit on {}{}", paper.name,
                   options_.scale ? " at 1:" + decimal(*options_.scale, 2) : ""),
       fits ? fmt::format("it fits at 1:{}", scale_) : "draw fewer plans, or name no paper");
}

void Grid::fit_page() {
  // A drawing of about this size, in millimetres, has labels that look right on a screen.
  const double longest = std::max(building_.x, building_.y);
  const bool is_overview = panels_ > 12 || (panels_ > 1 && !options_.title_block);
  const double wanted =
      is_overview ? 135
                  : std::max(panels_ == 1 && options_.title_block ? 210.0 : 180.0, std::min(longest / 200, 900.0));
  const std::span<const double> scales = scales_for(options_.units);
  scale_ = options_.scale.value_or(
      *std::find_if(scales.begin() + 1, scales.end() - 1, [&](double scale) { return longest / scale <= wanted; }));
  beside_ = panels_ == 1 && drawing().x < 1.8 * drawing().y;
  const double ideal = std::sqrt(1.5 * panels_ * cell_size().y / cell_size().x);
  columns_ = std::clamp(static_cast<int>(std::lround(ideal)), 1, panels_);
  columns_ = (panels_ + rows() - 1) / rows();
  page_ = needed();
}

}  // namespace parti::render

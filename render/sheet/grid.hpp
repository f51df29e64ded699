#pragma once

#include "render/sheet/panel.hpp"
#include "render/sheet/schedule.hpp"

namespace parti::render {

constexpr double kMargin = 10;
constexpr double kCaption = 8;

/// Equal cells for the panels of a page, each with its caption, its list of faults and its schedule.
class Grid {
 public:
  Grid(std::span<const Panel> panels, std::vector<Schedule> schedules, int on_a_page, const SheetOptions& options);

  /// Chooses the paper and the scale that the options leave open, and says whether all fits.
  bool fit_on_paper();
  /// Fails with what would fit.
  [[noreturn]] void does_not_fit();
  /// Makes the page as large as the drawing.
  void fit_page();

  int on_a_page() const { return panels_; }
  double scale() const { return scale_; }
  Vec page() const { return page_; }
  /// For the panel at this position on its page.
  Cell cell(int position) const;
  Vec caption_at(int position) const { return corner(position) + Vec{std::min(margin_, 10.0), kCaption / 2 + 1}; }
  void draw_schedule(int panel, Page& page) const;

 private:
  Vec drawing() const;
  int rows_in_column(const Schedule& schedule) const;
  Vec tables() const;
  Vec cell_size() const;
  Vec needed() const;
  Vec corner(int position) const;
  int rows() const { return (panels_ + columns_ - 1) / columns_; }
  double foot() const;
  bool fit(Vec paper);
  bool fit_scale(Vec paper, double smallest);

  std::vector<Schedule> schedules_;
  const SheetOptions& options_;
  int panels_;
  Vec building_;  ///< The largest, in millimetres at full size.
  double margin_ = 0;
  double legend_ = 0;
  double caption_ = 0;
  double scale_ = 1;
  int columns_ = 1;
  bool beside_ = true;  ///< Else the schedules stand below.
  Vec page_;
};

}  // namespace parti::render

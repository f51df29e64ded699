#include <fmt/core.h>

#include "model/base/words.hpp"
#include "render/sheet/panel.hpp"

namespace parti::render {
namespace {

/// A chart has no size of its own, so it takes one that the usual scales bring onto a page.
constexpr Vec kChart = {18'000, 11'000};

/// 1, 2 or 5 times a power of ten, of which the range has at most eight.
double step_for(double range) {
  double step = std::pow(10, std::floor(std::log10(range / 8)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= range / step > 8 ? factor : 1;
  return step;
}

void draw_chart(const Population& population, const Cell& cell, Page& page) {
  const std::vector<Fitnesses>& history = population.history;
  double low = 1;
  double high = 0;
  for (const Fitnesses& own : history)
    std::tie(low, high) = std::pair(std::min(low, std::max(0.0, own.worst)), std::max(high, std::min(1.0, own.best)));
  const double step = step_for(std::max(high - low, 0.02));
  const int first = static_cast<int>(std::floor(low / step));
  const int rows = std::max(1, static_cast<int>(std::ceil(high / step)) - first);
  const int last = std::max(1, population.generation());
  const Vec size = kChart * (1 / cell.scale);
  const auto at = [&](double generation, double fitness) {
    return cell.centre + Vec{size.x * (generation / last - 0.5), size.y * (0.5 - (fitness / step - first) / rows)};
  };
  for (int row = 0; row <= rows; ++row) {
    const double fitness = (first + row) * step;
    page.add(Line{{at(0, fitness), at(last, fitness)}, row == 0 ? kMediumLine : 0.05, kGrey});
    page.add(Text{decimal(fitness, 3), at(0, fitness) - Vec{2, 0}, 2.6, kGrey, Align::right});
  }
  for (int generation = 0; generation <= last; generation += std::max(1, static_cast<int>(step_for(last))))
    page.add(Text{std::to_string(generation), at(generation, first * step) + Vec{0, 3.5}, 2.6, kGrey});
  page.add(Text{"generation", at(last / 2.0, first * step) + Vec{0, 9}, 2.8});
  for (const Rating& rating : population.ratings) {
    const double generation = std::clamp(rating.generation, 0, last);
    page.add(Line{{at(generation, first * step), at(generation, (first + rows) * step)}, kFineLine, kGrey, true});
  }
  double label = -HUGE_VAL;
  for (const auto& [name, member, colour] : {std::tuple("best", &Fitnesses::best, kGlass),
                                             {"mean", &Fitnesses::mean, kInk},
                                             {"worst", &Fitnesses::worst, kRed}}) {
    Path path;
    for (int generation = 0; generation < count_of(history); ++generation)
      path.push_back(at(generation, history[generation].*member));
    if (path.size() == 1) path.push_back(at(last, history.front().*member));
    page.add(Line{path, 0.5, colour, member == &Fitnesses::mean});
    label = std::max(label + 3.4, path.back().y);
    page.add(Text{name, {path.back().x + 2, label}, 2.8, colour, Align::left, true});
  }
}

}  // namespace

Panel fitness_panel(const Population& population) {
  return {.size = kChart,
          .margin = 15,
          .to_scale = false,
          .summary = fmt::format("the fitness of {} over {}", counted(population.layouts.size(), "layout"),
                                 counted(population.generation(), "generation")),
          .key = population.ratings.empty() ? "" : "upright lines: ratings",
          .draw = [&population](const Cell& cell, const std::vector<Caption>& /*captions*/, Page& page) {
            draw_chart(population, cell, page);
            return std::vector<int>{};
          }};
}

}  // namespace parti::render

#include <fmt/core.h>

#include <algorithm>

#include "render/cairo/typeface.hpp"
#include "render/plan/figure.hpp"

namespace parti::render {

void draw_marks(const Figure& figure, const std::vector<Mark>& marks, Vec legend, double width, Page& page) {
  constexpr double kSize = 2.6;
  std::vector<std::string> numbers(figure.storey.rooms.size());
  for (int i = 0; i < count_of(marks); ++i) {
    for (const std::string& name : marks[i].rooms) {
      if (const auto room = figure.storey.find(name)) numbers[*room] += fmt::format("{} ", i + 1);
    }
    std::string text = fmt::format("{}  {}", i + 1, marks[i].text);
    std::erase(text, '`');
    page.add(Text{text, legend + Vec{0, (i + 0.5) * kMarkPitch}, std::min(kSize, width / text_width(text, 1)), kRed,
                  Align::left});
  }
  for (std::size_t room = 0; room < numbers.size(); ++room) {
    Path path = figure.place(figure.storey.rooms[room].polygon.outer);
    if (numbers[room].empty() || path.empty()) continue;
    const Vec corner = *std::ranges::min_element(path, {}, [](Vec p) { return p.x + p.y; });
    path.push_back(path.front());
    page.add(Line{path, 0.7, kRed});
    const double wall = figure.place.length(static_cast<double>(figure.plan.walls.outer.ticks) / 2);
    page.add(Text{numbers[room], corner + Vec{wall + 1, wall + 2.2}, 3.2, kRed, Align::left, true});
  }
}

}  // namespace parti::render

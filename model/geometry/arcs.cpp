#include "model/geometry/arcs.hpp"

#include <algorithm>
#include <map>
#include <numbers>

namespace parti {

std::vector<double> arc_angles(double start, double sweep) {
  constexpr double kStep = std::numbers::pi / 32;
  const int steps = static_cast<int>(std::clamp(std::ceil(std::abs(sweep) / kStep), 4.0, 64.0));
  std::vector<double> angles;
  for (int step = 0; step <= steps; ++step) angles.push_back(start + sweep * step / steps);
  return angles;
}

Polyline arc_between(Vec from, Vec to, double sweep) {
  if (!(std::abs(sweep) > 1e-4 && std::abs(sweep) < 2 * std::numbers::pi - 1e-4)) return {from, to};
  const Vec centre = (from + to) * 0.5 + (to - from).left() * (0.5 / std::tan(sweep / 2));
  Polyline arc;
  for (const double angle : arc_angles(0, sweep))
    arc.push_back(centre + (from - centre) * std::cos(angle) + (from - centre).left() * std::sin(angle));
  arc.back() = to;
  return arc;
}

std::vector<Polyline> joined(std::vector<Polyline> lines, double reach) {
  std::erase_if(lines, [](const Polyline& line) { return line.size() < 2; });
  const auto is_closed = [reach](const Polyline& line) { return (line.front() - line.back()).length() <= reach; };
  std::multimap<std::pair<double, double>, std::size_t> ends;
  const auto cell = [reach](Vec p) { return std::pair(std::floor(p.x / reach), std::floor(p.y / reach)); };
  for (std::size_t i = 0; i < lines.size(); ++i) {
    for (const Vec end : {lines[i].front(), lines[i].back()}) {
      if (!is_closed(lines[i])) ends.emplace(cell(end), i);
    }
  }
  const auto extend = [&](Polyline& line) {
    const auto [x, y] = cell(line.back());
    for (int around = 0; around < 9; ++around) {
      const int row = around / 3;
      for (auto [end, last] = ends.equal_range({x + around % 3 - 1, y + row - 1}); end != last;) {
        Polyline& next = lines[end->second];
        end = next.empty() ? ends.erase(end) : std::next(end);
        if (!next.empty() && (next.back() - line.back()).length() <= reach) std::ranges::reverse(next);
        if (next.empty() || (next.front() - line.back()).length() > reach) continue;
        line.insert(line.end(), next.begin() + 1, next.end());
        next.clear();
        return true;
      }
    }
    return false;
  };
  std::vector<Polyline> whole;
  for (Polyline& first : lines) {
    if (first.empty()) continue;
    Polyline& line = whole.emplace_back();
    line.swap(first);
    for (int end = 0; end < 2; ++end, std::ranges::reverse(line)) {
      while (!is_closed(line) && extend(line)) {
      }
    }
  }
  return whole;
}

}  // namespace parti

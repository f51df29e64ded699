#include "render/terminal/text_grid.hpp"

#include <glib.h>

#include <algorithm>

namespace parti::render {
namespace {

/// By the arms to the north, east, south and west as digits in base 3: none, light or heavy. Each takes three bytes.
constexpr std::string_view kJunctions =
    "╵╹╶└┖╺┕┗╷│╿┌├┞┍┝┡╻╽┃┎┟┠┏┢┣╴┘┚─┴┸╼┶┺┐┤┦┬┼"
    "╀┮┾╄┒┧┨┰╁╂┲╆╊╸┙┛╾┵┹━┷┻┑┥┩┭┽╃┯┿╇┓┪┫┱╅╉┳╈╋";

}  // namespace

int columns_of(const std::string& text) {
  int columns = 0;
  for (const char* at = text.c_str(); at < text.c_str() + text.size(); at = g_utf8_next_char(at)) {
    const gunichar character = g_utf8_get_char(at);
    if (g_unichar_iszerowidth(character) == 0) columns += g_unichar_iswide(character) != 0 ? 2 : 1;
  }
  return columns;
}

void TextGrid::line(Point from, Point to, bool heavy) {
  const auto arm = [&](Point p, Compass side) {
    int& weight = at(p).arms.at(static_cast<std::size_t>(side));
    weight = std::max(weight, heavy ? 2 : 1);
  };
  // A slanted wall is a staircase.
  for (Point p = from; p != to;) {
    const Point level = {p.x + (to.x > p.x ? 1 : -1), p.y};
    const Point upright = {p.x, p.y + (to.y > p.y ? 1 : -1)};
    const bool goes_level =
        p.y == to.y || (p.x != to.x && distance(level, {from, to}) <= distance(upright, {from, to}));
    const Point next = goes_level ? level : upright;
    arm(std::min(p, next), goes_level ? Compass::east : Compass::south);
    arm(std::max(p, next), goes_level ? Compass::west : Compass::north);
    p = next;
  }
}

void TextGrid::replace(Point from, Point to, const char* level, const char* upright) {
  const Rect box = bounds(Ring{from, to});
  const auto put = [&](Point p) {
    if (p.x < 0 || p.y < 0 || p.x >= columns_ || p.y >= rows_ || at(p).text) return false;
    const auto& [north, east, south, west] = at(p).arms;
    if (north + south == 0 && east * west > 0) at(p).text = level;
    if (east + west == 0 && north * south > 0) at(p).text = upright;
    return at(p).text.has_value();
  };
  bool shows = false;
  for (Coord y = box.low.y; y <= box.high.y; ++y) {
    for (Coord x = box.low.x; x <= box.high.x; ++x) {
      // Both ends would make it a character too long.
      if ((box.width() > 1 && x == box.high.x) || (box.depth() > 0 && y == box.high.y && shows)) continue;
      shows = put({x, y}) || shows;
    }
  }
  const Point step = box.width() >= box.depth() ? Point{1, 0} : Point{0, 1};
  if (!shows && !put({box.high.x + step.x, box.high.y + step.y})) put({box.low.x - step.x, box.low.y - step.y});
}

bool TextGrid::write(const Polygon& room, const Words& lines) {
  int width = 1;
  for (const std::string& line : lines) width = std::max(width, columns_of(line));
  const Rect box = bounds(room.outer);
  const auto is_free = [&](Coord left, Coord top) {
    for (Coord y = top; y < top + count_of(lines); ++y) {
      for (Coord x = left; x < left + width; ++x) {
        if (at({x, y}).text || at({x, y}).arms != Cell{}.arms) return false;
      }
    }
    return contains(room, {left, top});
  };
  std::optional<Point> best;
  double most = -HUGE_VAL;
  for (Coord top = box.low.y + 1; top + count_of(lines) <= box.high.y; ++top) {
    for (Coord left = box.low.x + 1; left + width <= box.high.x; ++left) {
      if (!is_free(left, top)) continue;
      const Vec off = to_vec({2 * left + width - 1 - box.low.x - box.high.x,
                              2 * (2 * top + count_of(lines) - 1 - box.low.y - box.high.y)});
      const double worth = (is_free(left - 1, top) && is_free(left + 1, top) ? 20 : 0) - off.length();
      if (worth > most) best = {left, top};
      most = std::max(most, worth);
    }
  }
  for (int row = 0; best && row < count_of(lines); ++row) {
    const int own = columns_of(lines[row]);
    for (int x = 0; x < own; ++x) at({best->x + (width - own) / 2 + x, best->y + row}).text = x == 0 ? lines[row] : "";
  }
  return best.has_value();
}

Words TextGrid::lines() const {
  Words lines(rows_);
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const auto& [north, east, south, west] = cells_[i].arms;
    const int junction = north + 3 * east + 9 * south + 27 * west;
    lines[i / columns_] +=
        cells_[i].text.value_or(junction == 0 ? " " : std::string(kJunctions.substr(3 * (junction - 1), 3)));
  }
  return lines;
}

}  // namespace parti::render

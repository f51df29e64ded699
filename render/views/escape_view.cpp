#include <algorithm>

#include "model/plan/escape.hpp"
#include "render/cairo/typeface.hpp"
#include "render/plan/figure.hpp"

namespace parti::render {
namespace {

constexpr Colour kWayOut = {0x1E8A4C};
constexpr Colour kDeadEnd = {0xD97A00};
constexpr double kRouteLine = 0.2;
constexpr double kWorstLine = 0.7;
constexpr double kTagText = 2.6;
constexpr double kExitRadius = 1.5;

/// Writes texts on white, within the drawing and clear of each other.
class Tags {
 public:
  Tags(const Figure& figure, Page& page) : page_(page) {
    const Path outline = figure.place(figure.storey.outline.outer);
    bounds_ = {outline.front(), outline.front()};
    for (const Vec corner : outline) bounds_.add(corner);
  }

  void add(const std::string& text, Vec near, Colour colour) {
    const Vec half = {text_width(text, kTagText) * 0.55 + 1, kTagText * 0.8};
    Vec at = {std::max(bounds_.low.x + half.x, std::min(near.x, bounds_.high.x - half.x)), near.y};
    const double inward = near.y < bounds_.centre().y ? 1 : -1;
    at.y += inward * (half.y + 1);
    const auto is_in_the_way = [&](const Extent& other) {
      const Vec apart = other.centre() - at;
      return std::abs(apart.x) < half.x + other.size().x / 2 && std::abs(apart.y) < half.y + other.size().y / 2;
    };
    while (std::ranges::any_of(taken_, is_in_the_way)) at.y += inward * half.y;
    const std::array<Vec, 4> corners = taken_.emplace_back(Extent{at - half, at + half}).corners();
    const Path box(corners.begin(), corners.end());
    page_.add(Fill{{box}, kPaper});
    page_.add(Line{closed(box), kMediumLine, colour});
    page_.add(Text{text, at, kTagText, colour, Align::centre, true});
  }

 private:
  Page& page_;
  Extent bounds_{};
  std::vector<Extent> taken_;
};

/// The middle of its longest leg, which mostly lies in a corridor and hides no room's name.
Vec tag_place(const Path& path) {
  std::size_t longest = 0;
  for (std::size_t i = 1; i + 1 < path.size(); ++i) {
    if ((path[i + 1] - path[i]).length() > (path[longest + 1] - path[longest]).length()) longest = i;
  }
  return path.size() < 2 ? path.front() : (path[longest] + path[longest + 1]) * 0.5;
}

void draw_route(const Path& path, double width, Colour colour, bool dashed, Page& page) {
  if (path.empty()) return;
  page.add(Line{path, width, colour, dashed});
  page.add(Fill{{circle(path.front(), 0.25 + width)}, colour});
}

}  // namespace

std::vector<int> draw_escape(const Figure& figure, UnitSystem units, Page& page) {
  const Escape escape = escape_of(figure.storey);
  const std::vector<LabelSpace> spaces = draw_unlabelled_storey(figure, page);
  const WayOut* longest = nullptr;
  for (const std::optional<WayOut>& way : escape.rooms) {
    if (!way || way->route.empty()) continue;
    draw_route(figure.place(way->route), kRouteLine, kWayOut, false, page);
    if (longest == nullptr || way->length > longest->length) longest = &*way;
  }
  const auto deepest = std::ranges::max_element(escape.dead_ends, {}, &DeadEnd::length);
  const bool has_dead_end = escape.dead_end.ticks > 0;
  if (longest != nullptr) draw_route(figure.place(longest->route), kWorstLine, kRed, false, page);
  if (has_dead_end) draw_route(figure.place(deepest->route), kWorstLine, kDeadEnd, true, page);
  for (const Exit& exit : escape.exits) {
    for (const int door : exit.doors) {
      const Vec at = figure.place(figure.storey.doors[door].at.middle());
      page.add(Fill{{circle(at, kExitRadius)}, kWayOut});
      page.add(Line{closed(circle(at, kExitRadius)), kMediumLine, kWayOut});
      page.add(Line{closed(circle(at, kExitRadius / 2)), kMediumLine, kWayOut});
      page.add(Fill{{circle(at, kExitRadius / 2)}, kPaper});
    }
  }
  const std::vector<RoomId> shut_in = shut_in_rooms(figure.storey, escape.rooms);
  for (const RoomId room : shut_in)
    page.add(Line{closed(figure.place(figure.storey.rooms[room].polygon.outer)), kWorstLine, kRed, true});
  std::vector<int> unnamed = draw_labels(spaces, figure.captions, page);

  const auto text_of = [units](Length length) { return to_text(rounded_up(length, 10 * kCentimetre), units); };
  Tags tags(figure, page);
  if (longest != nullptr) tags.add("travel " + text_of(longest->length), tag_place(figure.place(longest->route)), kRed);
  if (has_dead_end) tags.add("dead end " + text_of(deepest->length), tag_place(figure.place(deepest->route)), kDeadEnd);
  if (!shut_in.empty())
    tags.add("no way out", figure.place(bounds(figure.storey.rooms[shut_in.front()].polygon.outer).centre()), kRed);
  return unnamed;
}

}  // namespace parti::render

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

/// Writes texts on white beside their routes, within the drawing, where they hide least.
class Tags {
 public:
  Tags(const Figure& figure, Page& page) : page_(page) {
    const Path outline = figure.place(figure.storey.outline.outer);
    bounds_ = {outline.front(), outline.front()};
    for (const Vec corner : outline) bounds_.add(corner);
  }

  void keep_clear_of(const Extent& box) { taken_.push_back(box); }

  void keep_clear_of(const Path& corners) {
    keep_clear_of(Extent{corners.front(), corners.front()});
    for (const Vec corner : corners) taken_.back().add(corner);
  }

  void add(const std::string& text, const Path& route, Colour colour) {
    const Vec half = {text_width(text, kTagText) * 0.55 + 1, kTagText * 0.8};
    for (const Vec bend : route) keep_clear_of(Extent{bend, bend}.grown(kWorstLine));
    Extent best = {};
    double least = HUGE_VAL;
    for (std::size_t leg = 0; leg < route.size(); ++leg) {
      const Vec run = route[std::min(leg + 1, route.size() - 1)] - route[leg];
      for (const double share : {0.5, 0.25, 0.75, 0.0}) {
        for (const double side : {-1.0, 1.0, -2.0, 2.0}) {
          const Vec near = route[leg] + run * share;
          const Vec at = {std::max(bounds_.low.x + half.x, std::min(near.x, bounds_.high.x - half.x)),
                          near.y + side * (half.y + 1)};
          // Of two places that hide nothing, the one that is near a long leg is better.
          const double cost = hidden_by({at - half, at + half}) + std::abs(side) + 1 / (1 + run.length());
          if (cost >= least) continue;
          least = cost;
          best = {at - half, at + half};
        }
      }
    }
    keep_clear_of(best);
    const std::array<Vec, 4> corners = best.corners();
    const Path box(corners.begin(), corners.end());
    page_.add(Fill{{box}, kPaper});
    page_.add(Line{closed(box), kMediumLine, colour});
    page_.add(Text{text, best.centre(), kTagText, colour, Align::centre, true});
  }

 private:
  /// In mm².
  double hidden_by(const Extent& box) const {
    double area = 0;
    for (const Extent& other : taken_) {
      area += std::max(0.0, std::min(box.high.x, other.high.x) - std::max(box.low.x, other.low.x)) *
              std::max(0.0, std::min(box.high.y, other.high.y) - std::max(box.low.y, other.low.y));
    }
    return area;
  }

  Page& page_;
  Extent bounds_{};
  std::vector<Extent> taken_;
};

void draw_route(const Path& path, double width, Colour colour, bool dashed, Page& page) {
  if (path.empty()) return;
  page.add(Line{path, width, colour, dashed});
  page.add(Fill{{circle(path.front(), 0.25 + width)}, colour});
}

/// Routes cross the middles of rooms, so each label stands on a patch of its room's floor.
std::vector<int> draw_labels_over_routes(const Figure& figure, const std::vector<LabelSpace>& spaces, Tags& tags,
                                         Page& page) {
  std::vector<int> unnamed;
  for (int room = 0; room < count_of(spaces); ++room) {
    Label label = label_for(spaces[room], figure.captions[room], room + 1);
    if (!label.named) unnamed.push_back(room);
    if (label.commands.empty()) continue;
    if (!label.box.empty()) {
      page.add(Fill{{label.box}, tint_of(figure.storey.rooms[room].type)});
      tags.keep_clear_of(label.box);
    }
    for (Command& command : label.commands) page.add(std::move(command));
  }
  return unnamed;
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
  Tags tags(figure, page);
  for (const Exit& exit : escape.exits) {
    for (const int door : exit.doors) {
      const Vec at = figure.place(figure.storey.doors[door].at.middle());
      tags.keep_clear_of(Extent{at, at}.grown(kExitRadius));
      page.add(Fill{{circle(at, kExitRadius)}, kWayOut});
      // Without colour, only the lines are left of the ring.
      page.add(Line{closed(circle(at, kExitRadius)), kMediumLine, kWayOut});
      page.add(Line{closed(circle(at, kExitRadius / 2)), kMediumLine, kWayOut});
      page.add(Fill{{circle(at, kExitRadius / 2)}, kPaper});
    }
  }
  const std::vector<RoomId> shut_in = shut_in_rooms(figure.storey, escape.rooms);
  for (const RoomId room : shut_in)
    page.add(Line{closed(figure.place(figure.storey.rooms[room].polygon.outer)), kWorstLine, kRed, true});
  std::vector<int> unnamed = draw_labels_over_routes(figure, spaces, tags, page);

  const auto text_of = [units](Length length) { return to_text(rounded_up(length, 10 * kCentimetre), units); };
  if (longest != nullptr) tags.add("travel " + text_of(longest->length), figure.place(longest->route), kRed);
  if (has_dead_end) tags.add("dead end " + text_of(deepest->length), figure.place(deepest->route), kDeadEnd);
  if (!shut_in.empty())
    tags.add("no way out", {figure.place(bounds(figure.storey.rooms[shut_in.front()].polygon.outer).centre())}, kRed);
  return unnamed;
}

}  // namespace parti::render

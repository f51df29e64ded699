#include <set>
#include <utility>

#include "model/graph/contact_graph.hpp"
#include "model/plan/wall_graph.hpp"
#include "model/plan/wall_sketch.hpp"
#include "render/plan/figure.hpp"

namespace parti::render {
namespace {

void dot(Vec at, double radius, Colour colour, Page& page) { page.add(Fill{{circle(at, radius)}, colour}); }

/// Turns the walls that have been drawn since `first` grey, so that the graph stands out.
void fade(Page& page, std::size_t first) {
  constexpr Colour kFaded = {0xA4A9B1};
  for (std::size_t i = first; i < page.commands.size(); ++i) {
    std::visit([&](auto& command) { command.colour = command.colour.rgb == kInk.rgb ? kFaded : command.colour; },
               page.commands[i]);
  }
}

/// The shortest way between two points of a room, which keeps off its inward corners.
Path way_within(const Polygon& room, const Placement& place, Vec from, Vec to) {
  constexpr std::size_t kMostCorners = 40;
  if (room.outer.size() <= 4 || room.outer.size() > kMostCorners) return {from, to};
  Path stops = {from, to};
  for (const Path& path : place(offset({room}, -kNarrowest / 2.5))) stops.insert(stops.end(), path.begin(), path.end());
  const Path walls = place(room.outer);
  const auto in_sight = [&walls](Vec a, Vec b) {
    for (std::size_t i = 0, j = walls.size() - 1; i < walls.size(); j = i++) {
      const Vec run = walls[i] - walls[j];
      const double share = (walls[j] - a).cross(run) / (b - a).cross(run);
      if (share > 0.01 && share < 0.99 && (b - a).cross(walls[i] - a) * (b - a).cross(walls[j] - a) <= 0) return false;
    }
    return true;
  };
  std::vector<double> length(stops.size(), HUGE_VAL);
  std::vector<std::size_t> next(stops.size(), 1);
  length[1] = 0;
  for (bool shortened = true; std::exchange(shortened, false);) {
    for (std::size_t a = 0; a < stops.size(); ++a) {
      for (std::size_t b = 0; b < stops.size(); ++b) {
        const double through = length[b] + (stops[a] - stops[b]).length() + 0.01;
        if (through >= length[a] || !in_sight(stops[a], stops[b])) continue;
        length[a] = through;
        next[a] = b;
        shortened = true;
      }
    }
  }
  Path way = {from};
  for (std::size_t at = 0; at != 1;) way.push_back(stops[at = next[at]]);
  return way;
}

}  // namespace

std::vector<int> draw_adjacency(const Figure& figure, Page& page) {
  const std::size_t first = page.commands.size();
  const std::vector<LabelSpace> spaces = draw_walls(figure, page);
  fade(page, first);
  const Storey& storey = figure.storey;
  std::vector<Label> nodes;
  for (RoomId room = 0; room < count_of(spaces); ++room) {
    Caption caption = figure.captions[room];
    caption.area.clear();
    Label& node = nodes.emplace_back(label_for(spaces[room], caption, room + 1));
    if (node.commands.empty()) node.centre = figure.place(bounds(storey.rooms[room].polygon.outer).centre());
  }

  const auto join = [&](std::array<RoomId, 2> rooms, Point through, Line line) {
    for (const RoomId room : rooms) {
      if (room == kOutside) continue;
      line.path = way_within(storey.rooms[room].polygon, figure.place, figure.place(through), nodes[room].centre);
      page.add(line);
    }
  };
  std::set<Contact> joined;
  for (const Door& door : storey.doors) joined.insert(contact(door.rooms[0], door.rooms[1]));
  const WallGraph graph(storey);
  for (RoomId room = 0; room < count_of(nodes); ++room) {
    for (const RoomId other : graph.neighbours(room)) {
      if (other < room || joined.contains({room, other})) continue;
      const Segment wall = std::ranges::max(graph.shared(room, other), {}, &Segment::length);
      join({room, other}, wall.middle(), {{}, kMediumLine, kGrey, true});
    }
  }
  for (const Door& door : storey.doors) {
    join(door.rooms, door.at.middle(), {{}, 0.55, kRed});
    dot(figure.place(door.at.middle()), 0.6, kRed, page);
  }

  std::vector<int> unnamed;
  for (RoomId room = 0; room < count_of(nodes); ++room) {
    const Label& node = nodes[room];
    if (!node.named) unnamed.push_back(room);
    if (node.commands.empty()) dot(node.centre, 0.5, kInk, page);
    page.add(Fill{{node.box}, kPaper});
    page.add(Line{closed(node.box), kFineLine});
    std::ranges::copy(node.commands, std::back_inserter(page.commands));
  }
  return unnamed;
}

std::vector<int> draw_wall_graph(const Figure& figure, Page& page) {
  constexpr double kJunction = 0.8;
  const Storey& storey = figure.storey;
  std::vector<LabelSpace> spaces;
  for (const Room& room : storey.rooms) {
    page.add(Fill{figure.place(Polygons{room.polygon}), tint_of(room.type)});
    spaces.push_back({figure.place(offset({room.polygon}, -kJunction / figure.place.length(1))),
                      {},
                      figure.place.direction(axes_of(room.polygon).x)});
  }
  const WallGraph graph(storey);
  const WallSketch* sketch = figure.plan.making.sketch.get();
  for (std::size_t i = 0; sketch != nullptr && i < sketch->segments.size(); ++i)
    page.add(Line{figure.place(Ring{sketch->segment(i).from, sketch->segment(i).to}), 0.45});
  for (const Wall& wall : sketch != nullptr ? std::vector<Wall>{} : graph.walls()) {
    const bool outer = wall.left == kOutside || wall.right == kOutside;
    page.add(Line{figure.place(Ring{graph.junctions()[wall.from], graph.junctions()[wall.to]}), outer ? 0.6 : 0.35});
  }
  const auto mark = [&](const Segment& at, Colour colour, bool dashed) {
    page.add(Line{figure.place(Ring{at.from, at.to}), 0.9, kPaper});
    page.add(Line{figure.place(Ring{at.from, at.to}), 0.9, colour, dashed});
  };
  for (const Window& window : storey.windows) mark(window.at, kGlass, false);
  for (const Door& door : storey.doors) mark(door.at, kRed, true);
  for (const Point junction : sketch != nullptr ? sketch->junctions : graph.junctions()) {
    dot(figure.place(junction), kJunction, kInk, page);
    dot(figure.place(junction), kJunction - 0.3, kPaper, page);
  }
  for (const Point source : sketch != nullptr ? sketch->sources : Ring{})
    dot(figure.place(source), kJunction, kRed, page);
  return draw_labels(spaces, figure.captions, page);
}

}  // namespace parti::render

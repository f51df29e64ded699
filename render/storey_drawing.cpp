#include "render/storey_drawing.hpp"

#include <numbers>

#include "model/words.hpp"

namespace parti::render {
namespace {

constexpr double kFineLine = 0.13;
constexpr double kMediumLine = 0.25;
constexpr Colour kGlass = {0x4A86B4};
/// A patch over an opening runs this far into the floor, in millimetres, so that no seam shows.
constexpr double kSeam = 0.12;

struct Tint {
  std::string_view name;
  Colour colour;
};
constexpr std::array<Tint, 11> kTints = {{{"living", {0xFBEBCB}},
                                          {"kitchen", {0xF8DCC8}},
                                          {"dining", {0xF7E3BE}},
                                          {"bedroom", {0xDFEAD5}},
                                          {"bathroom", {0xD5E8F2}},
                                          {"hall", {0xF3F0EA}},
                                          {"storage", {0xE4DFD8}},
                                          {"balcony", {0xEDF5E6}},
                                          {"stairs", {0xE3E4E8}},
                                          {"office", {0xE4E0F0}},
                                          {"other", {0xECE9E4}}}};

Colour tint_of(const std::string& type) {
  constexpr std::array<Colour, 6> kOwnTints = {
      {{0xF4DFE3}, {0xD9EEE8}, {0xF3F0C9}, {0xDDE2F4}, {0xEEDFEE}, {0xE6E8CF}}};
  if (const Tint* tint = find_named(kTints, type)) return tint->colour;
  unsigned hash = 0;
  for (const char c : type) hash = hash * 31 + static_cast<unsigned char>(c);
  return kOwnTints.at(hash % kOwnTints.size());
}

/// An opening on paper, with the direction into one of its rooms.
struct Gap {
  Vec from;
  Vec to;
  Vec in;
  double half;  ///< Half the wall's thickness.

  Path line(double depth) const { return {from + in * depth, to + in * depth}; }
  Path band(double near, double far) const {
    return {from + in * near, to + in * near, to + in * far, from + in * far};
  }
  double width() const { return (to - from).length(); }
  Vec along() const { return (to - from) * (1 / width()); }
};

class StoreyPainter {
 public:
  StoreyPainter(const Figure& figure, Page& page)
      : figure_(figure), storey_(figure.storey), page_(page), swings_(figure.storey.rooms.size()) {}

  /// The whole building is inked, and floors and openings are painted over it. What stays is wall, with clean joins.
  void run() {
    fill(offset({storey_.outline}, static_cast<double>(figure_.walls.outer.ticks) / 2), kInk);
    const ClearFloor clear(storey_.outline, figure_.walls);
    draw_voids();
    std::vector<Polygons> floors;
    for (const Room& room : storey_.rooms) {
      fill(floors.emplace_back(clear.of(room.polygon)), tint_of(room.type));
      if (figure_.place.length(static_cast<double>(figure_.walls.inner.ticks)) < kFineLine) outline(room.polygon);
    }
    for (const Window& window : storey_.windows) draw_window(window);
    for (const Door& door : storey_.doors) draw_doorway(door);
    for (const Door& door : storey_.doors) draw_leaf(door);
    for (std::size_t room = 0; room < floors.size(); ++room)
      draw_label(figure_, storey_.rooms[room], floors[room], swings_[room], page_);
  }

 private:
  void add(Command command) { page_.commands.push_back(std::move(command)); }

  void fill(const Polygons& polygons, Colour colour) {
    Fill shape = {{}, colour};
    for (const Polygon& polygon : polygons) {
      for (const Ring* ring : rings_of(polygon)) shape.paths.push_back(figure_.place(*ring));
    }
    add(std::move(shape));
  }

  /// Obstacles, and floor that is in no room, as at a coarse level of the miqp method.
  void draw_voids() {
    constexpr Colour kGap = {0xE8665A};
    for (const Ring& obstacle : storey_.obstacles) {
      const Polygons solid = {tidied({obstacle})};
      fill(offset(solid, static_cast<double>(figure_.walls.outer.ticks) / 2), kInk);
      fill(offset(solid, static_cast<double>(figure_.walls.outer.ticks) / -2), kGrey);
    }
    double empty = area_of(storey_.outline).m2;
    for (const Room& room : storey_.rooms) empty -= area_of(room.polygon).m2;
    if (empty < 0.01 + 1e-6 * area_of(storey_.outline).m2) return;
    Polygons rooms;
    for (const Room& room : storey_.rooms) rooms.push_back(room.polygon);
    fill(subtract({storey_.outline}, rooms), kGap);
  }

  void outline(const Polygon& polygon) {
    Path path = figure_.place(polygon.outer);
    path.push_back(path.front());
    add(Line{path, kFineLine});
  }

  Gap gap(const Segment& at, RoomId room, bool outer) const {
    const Vec in = inward(at, storey_.rooms[room].polygon);
    const Length wall = outer ? figure_.walls.outer : figure_.walls.inner;
    return {figure_.place(at.from),
            figure_.place(at.to),
            {in.x, -in.y},
            figure_.place.length(static_cast<double>(wall.ticks) / 2)};
  }

  void draw_window(const Window& window) {
    const Room& room = storey_.rooms[window.room];
    const Gap g = gap(window.at, window.room, true);
    const double face = g.half - kFineLine / 2;
    add(Fill{{g.band(-g.half - kSeam, g.half)}, kPaper});
    add(Line{g.line(-face), kFineLine});
    if (room.type == "balcony") {
      add(Fill{{g.band(-g.half / 3, g.half + kSeam)}, tint_of(room.type)});
      add(Line{g.line(-g.half / 3), kFineLine});
      return;
    }
    add(Line{g.line(face), kFineLine});
    for (const double side : {-0.22, 0.22}) add(Line{g.line(side * g.half), kFineLine, kGlass});
  }

  void draw_doorway(const Door& door) {
    const RoomId inside = door.rooms[0] == kOutside ? door.rooms[1] : door.rooms[0];
    const RoomId other = door.beyond(inside);
    const Gap g = gap(door.at, inside, door.is_front_door());
    add(Fill{{g.band(-g.half - kSeam, kSeam)}, other == kOutside ? kPaper : tint_of(storey_.rooms[other].type)});
    add(Fill{{g.band(other == kOutside ? -g.half : 0, g.half + kSeam)}, tint_of(storey_.rooms[inside].type)});
    if (other != kOutside) return;
    add(Line{g.line(-g.half + kFineLine / 2), kFineLine});
    const double size = std::min(1.3, g.width() / 5);
    const Vec tip = (g.from + g.to) * 0.5 - g.in * (g.half + size * 0.7);
    add(Fill{{{tip, tip - g.in * (1.5 * size) + g.along() * size, tip - g.in * (1.5 * size) - g.along() * size}},
             kInk});
  }

  void draw_leaf(const Door& door) {
    const bool outward = door.into == kOutside;
    Gap g = gap(door.at, outward ? door.beyond(kOutside) : door.into, door.is_front_door());
    if (outward) g.in = g.in * -1;
    if (door.kind == DoorKind::open) {
      add(Line{g.line(0), kFineLine, kGrey, true});
    } else if (door.kind == DoorKind::sliding) {
      const Vec leaf = (g.to - g.from) * 0.56;
      add(Line{{g.from + g.in * (g.half / 2), g.from + leaf + g.in * (g.half / 2)}, kMediumLine});
      add(Line{{g.to - g.in * (g.half / 2), g.to - leaf - g.in * (g.half / 2)}, kMediumLine});
    } else {
      constexpr int kArcSteps = 20;
      const Vec hinge = g.from + g.in * g.half;
      Path arc;
      for (int step = 0; step <= kArcSteps; ++step) {
        const double angle = std::numbers::pi / 2 * step / kArcSteps;
        arc.push_back(hinge + (g.along() * std::cos(angle) + g.in * std::sin(angle)) * g.width());
      }
      const double leaf = std::max(kMediumLine, figure_.place.length(3 * kCentimetre));
      add(Line{arc, kFineLine, kGrey});
      add(Line{{hinge + g.along() * (leaf / 2), arc.back() + g.along() * (leaf / 2)}, leaf});
      if (!outward) swings_[door.into].push_back({hinge, arc[0], arc[5], arc[10], arc[15], arc[kArcSteps]});
    }
  }

  const Figure& figure_;
  const Storey& storey_;
  Page& page_;
  std::vector<std::vector<Path>> swings_;
};

}  // namespace

void draw_storey(const Figure& figure, Page& page) { StoreyPainter(figure, page).run(); }

}  // namespace parti::render

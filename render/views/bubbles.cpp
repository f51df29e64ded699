#include <fmt/core.h>

#include <numbers>

#include "model/base/limits.hpp"
#include "model/base/words.hpp"
#include "render/sheet/panel.hpp"
#include "render/views/bubble_layout.hpp"

namespace parti::render {
namespace {

struct Bubble {
  std::string type;
  bool window;
  bool entry;
};

struct Link {
  Contact rooms;
  RelationKind kind;
  bool open;
  bool firm;  ///< Neither a wish nor one of several choices.
};

/// In ticks, as if the rooms were round.
struct Diagram {
  std::vector<Bubble> bubbles;
  std::vector<double> radii;
  std::vector<Link> links;
  std::vector<Vec> centres;

  void add(Bubble bubble, Area area) {
    // A cupboard's bubble must still hold its name.
    constexpr double kLeastArea = 2;
    bubbles.push_back(std::move(bubble));
    radii.push_back(std::sqrt(std::max(area.m2, kLeastArea) / std::numbers::pi) * kMetre);
  }
};

/// From centre to centre, bowed as little as lets it pass the other bubbles.
Path path_between(Contact rooms, const std::vector<Vec>& centres, const std::vector<double>& radii) {
  constexpr int kSteps = 24;
  const Vec from = centres[rooms.first];
  const Vec run = centres[rooms.second] - from;
  for (const double bow : {0.0, 0.4, -0.4, 0.8, -0.8, 1.4, -1.4}) {
    Path path;
    bool passes = true;
    for (int step = 0; step <= kSteps; ++step) {
      const double t = static_cast<double>(step) / kSteps;
      path.push_back(from + run * t + run.left() * (bow * t * (1 - t)));
      for (int i = 0; i < count_of(centres) && passes; ++i)
        passes = i == rooms.first || i == rooms.second || (path.back() - centres[i]).length() > radii[i] + 0.8;
    }
    if (passes) return path;
  }
  return {from, from + run * 0.5, from + run};
}

void draw_link(const Link& link, const Path& path, Page& page) {
  if (link.kind == RelationKind::apart) {
    page.add(Line{path, kMediumLine, kRed, true});
    const Vec middle = path[path.size() / 2];
    for (const Vec arm : {Vec{0.9, 0.9}, Vec{0.9, -0.9}}) page.add(Line{{middle - arm, middle + arm}, 0.4, kRed});
    return;
  }
  const bool door = link.kind == RelationKind::door;
  page.add(Line{path, link.open ? 1.6 : (door && link.firm ? 0.6 : kMediumLine), link.firm ? kInk : kGrey, !door});
  if (link.open) page.add(Line{path, 0.9, kPaper});
}

/// It comes from the side on which the other bubbles leave the most room.
void draw_entry_arrow(const std::vector<Vec>& centres, const std::vector<double>& radii, std::size_t room, Page& page) {
  const Path around = circle({}, 1);
  const Vec out = *std::ranges::max_element(around, {}, [&](Vec direction) {
    double nearest = HUGE_VAL;
    for (std::size_t i = 0; i < centres.size(); ++i) {
      if (i != room)
        nearest = std::min(nearest, (centres[room] + direction * (radii[room] + 2) - centres[i]).length() - radii[i]);
    }
    return nearest;
  });
  const Vec tip = centres[room] + out * (radii[room] + 0.7);
  page.add(Fill{{{tip, tip + out * 3 + out.left(), tip + out * 3 - out.left()}}, kInk});
}

std::vector<int> draw_diagram(const Diagram& diagram, const Placement& place, const std::vector<Caption>& captions,
                              Page& page) {
  std::vector<Vec> centres;
  std::vector<double> radii;
  for (std::size_t i = 0; i < diagram.radii.size(); ++i) {
    centres.push_back(place(rounded(diagram.centres[i])));
    radii.push_back(place.length(diagram.radii[i]));
  }
  for (const Link& link : diagram.links) draw_link(link, path_between(link.rooms, centres, radii), page);
  std::vector<LabelSpace> spaces;
  for (std::size_t i = 0; i < centres.size(); ++i) {
    const Bubble& bubble = diagram.bubbles[i];
    const Path ring = circle(centres[i], radii[i]);
    page.add(Fill{{ring}, tint_of(bubble.type)});
    page.add(Line{closed(ring), bubble.window ? 0.7 : kMediumLine, bubble.window ? kGlass : kInk});
    if (bubble.entry) draw_entry_arrow(centres, radii, i, page);
    spaces.push_back({{circle(centres[i], std::max(radii[i] - 0.4, 0.01))}});
  }
  return draw_labels(spaces, captions, page);
}

Panel panel_of(Diagram diagram, std::vector<Caption> rooms) {
  if (rooms.empty()) fail({}, "there are no rooms to draw as bubbles");
  if (count_of(rooms) > limits::kBubbles)
    fail({}, fmt::format("this is past the limit of {} rooms for a bubble diagram", limits::kBubbles));
  std::vector<Contact> contacts;
  for (const Link& link : diagram.links) {
    if (link.kind != RelationKind::apart) contacts.push_back(link.rooms);
  }
  diagram.centres = lay_out_bubbles(diagram.radii, ContactGraph(count_of(rooms), contacts));
  Extent box = {};
  for (std::size_t i = 0; i < rooms.size(); ++i) {
    for (const double side : {-1.0, 1.0}) box.add(diagram.centres[i] + Vec{side, side} * diagram.radii[i]);
  }
  const std::string summary = counted(rooms.size(), "room");
  return {
      .size = box.size() * (1.0 / kMillimetre),
      .to_scale = false,
      .rooms = std::move(rooms),
      .summary = summary,
      .key = "solid: a door, double: open, dashed: a shared wall, crossed: apart, broad ring: a window",
      .draw = [diagram = std::move(diagram), box](const Cell& cell, const std::vector<Caption>& captions, Page& page) {
        return draw_diagram(diagram, {rounded(box.centre()), cell.centre, cell.scale}, captions, page);
      }};
}

}  // namespace

Panel bubble_panel(const Brief& brief, UnitSystem units) {
  Diagram diagram;
  std::vector<Caption> captions;
  for (const RoomSpec& room : brief.rooms) {
    Area area = room.area.value_or(Area{room_type(room.type).area});
    std::string text = room.area ? area_text(area, units) : "";
    if (const auto& range = room.area_range; range && !room.area) {
      area.m2 = range->high ? (range->low.m2 + range->high->m2) / 2 : std::max(area.m2, range->low.m2);
      const std::string low = to_text(range->low, units);
      text = range->high ? low.substr(0, low.find(' ')) + "–" + to_text(*range->high, units) : "≥ " + low;
    }
    diagram.add({room.type, room.needs_window(), room.entry}, area);
    captions.push_back({room.label.empty() ? room.name : room.label, text});
  }
  for (const Relation& relation : brief.relations) {
    if (side_of(relation.kind)) continue;
    for (const RoomId to : relation.to) {
      if (to != relation.from)
        diagram.links.push_back(
            {contact(relation.from, to), relation.kind, relation.open, relation.is_hard() && relation.to.size() == 1});
    }
  }
  return panel_of(std::move(diagram), std::move(captions));
}

Panel bubble_panel(const Storey& storey, UnitSystem units) {
  Diagram diagram;
  std::vector<Caption> captions;
  for (const Room& room : storey.rooms) {
    diagram.add({room.type, false, false}, room.clear_area);
    captions.push_back({room.caption(), area_text(room.clear_area, units)});
  }
  for (const Window& window : storey.windows) diagram.bubbles[window.room].window = true;
  for (const Door& door : storey.doors) {
    if (door.is_front_door()) {
      diagram.bubbles[door.served()].entry = true;
    } else {
      diagram.links.push_back(
          {contact(door.rooms[0], door.rooms[1]), RelationKind::door, door.kind == DoorKind::open, true});
    }
  }
  return panel_of(std::move(diagram), std::move(captions));
}

}  // namespace parti::render

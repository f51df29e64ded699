#include "kernels/problem/statements.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "model/base/words.hpp"

namespace parti {
namespace {

void add_room_statements(const RoomSpec& room, RoomId id, Statements& out) {
  const auto add = [&](bool stated, const auto& text, auto member) {
    if (!stated) return;
    out.push_back({fmt::format("`{}` {}", room.name, text()), room.span,
                   [id, member](Brief& brief) { brief.rooms[id].*member = {}; }});
  };
  add(
      room.area_range.has_value(), [&] { return "has an area of " + to_text(*room.area_range); },
      &RoomSpec::area_range);
  add(
      room.width_range.has_value(), [&] { return "has a width of " + to_text(*room.width_range); },
      &RoomSpec::width_range);
  add(
      room.depth_range.has_value(), [&] { return "has a depth of " + to_text(*room.depth_range); },
      &RoomSpec::depth_range);
  add(
      room.min_width.has_value(), [&] { return "is at least " + to_text(*room.min_width) + " wide"; },
      &RoomSpec::min_width);
  add(
      room.narrowest.has_value(), [&] { return "is nowhere narrower than " + to_text(*room.narrowest); },
      &RoomSpec::narrowest);
  add(
      room.max_aspect.has_value(), [&] { return "has an aspect of at most " + decimal(*room.max_aspect, 2); },
      &RoomSpec::max_aspect);
  add(
      room.max_notches.has_value(), [&] { return "has no more notches than " + std::to_string(*room.max_notches); },
      &RoomSpec::max_notches);
  add(
      room.window, [] { return "has a window"; }, &RoomSpec::window);
  add(
      room.entry, [] { return "has the front door"; }, &RoomSpec::entry);
  add(
      room.boundary, [] { return "has an outer wall"; }, &RoomSpec::boundary);
  add(
      !room.along.empty(), [] { return "stands along one of its edges"; }, &RoomSpec::along);
  add(
      room.at.has_value(), [&] { return "covers " + to_text(*room.at); }, &RoomSpec::at);
  add(
      room.locked.has_value(), [] { return "is locked in place"; }, &RoomSpec::locked);
  for (const Compass side : room.faces) {
    out.push_back({fmt::format("`{}` faces {}", room.name, name_of(side)), room.span,
                   [id, side](Brief& brief) { std::erase(brief.rooms[id].faces, side); }});
  }
}

void add_structure_statements(const Structure& structure, Statements& out) {
  const auto add = [&](std::string text, const Span& span, auto list, auto is_it) {
    out.push_back({std::move(text), span, [=](Brief& brief) { std::erase_if(brief.structure.*list, is_it); }});
  };
  for (const BearingWall& wall : structure.bearing)
    add("a load-bearing wall stands at " + to_text(wall.at.middle()), wall.span, &Structure::bearing,
        [at = wall.at](const BearingWall& own) { return own.at == at; });
  for (const Stated<Point>& column : structure.columns)
    add("a column stands at " + to_text(column.value), column.span, &Structure::columns,
        [at = column.value](const Stated<Point>& own) { return own.value == at; });
  for (const Stated<Segment>& window : structure.windows)
    add("a window is at " + to_text(window.value.middle()), window.span, &Structure::windows,
        [at = window.value](const Stated<Segment>& own) { return own.value == at; });
}

}  // namespace

Statements statements_of(const Brief& brief) {
  Statements out;
  for (std::size_t i = 0; i < brief.relations.size(); ++i) {
    const Relation& relation = brief.relations[i];
    if (!relation.is_hard()) continue;
    const std::string width = relation.width ? ", " + to_text(*relation.width) + " wide" : "";
    out.push_back({fmt::format("`{}`{}", to_text(relation, brief), width), relation.span,
                   [i](Brief& own) { own.relations[i].to.clear(); }});
  }
  std::vector<RoomId> order(brief.rooms.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
      order, {}, [&brief](RoomId room) { return brief.rooms[room].area_range.value_or(Limits<Area>{}).low.m2; });
  for (const RoomId room : order) add_room_statements(brief.rooms[room], room, out);
  add_structure_statements(brief.structure, out);
  if (brief.exact) out.push_back({"the brief is exact", brief.span, [](Brief& own) { own.exact = false; }});
  if (brief.entrance)
    out.push_back({"the entrance is here", brief.entrance->span, [](Brief& own) { own.entrance.reset(); }});
  if (brief.facade) {
    out.push_back({"windows are only on the stated facade",
                   brief.facade->empty() ? brief.span : brief.facade->front().span,
                   [](Brief& own) { own.facade.reset(); }});
  }
  if (brief.outline) {
    const Rect box = bounds(brief.outline->value);
    out.push_back({fmt::format("the outline holds {}, within {} by {}", to_text(area_of(*brief.site())),
                               to_text(Length{box.width()}), to_text(Length{box.depth()})),
                   brief.outline->span, [](Brief& own) { own.outline.reset(); }});
  }
  return out;
}

Brief with_only(Brief brief, const Statements& statements, const std::vector<bool>& kept) {
  for (std::size_t i = 0; i < statements.size(); ++i) {
    if (!kept[i]) statements[i].withdraw(brief);
  }
  std::erase_if(brief.relations, [](const Relation& relation) { return relation.to.empty(); });
  return brief;
}

}  // namespace parti

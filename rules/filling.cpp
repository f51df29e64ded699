#include "rules/filling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernels/search/search.hpp"
#include "model/validate.hpp"

namespace parti {
namespace {

Segment moved(const Segment& segment, Vec by) { return {segment.from + by, segment.to + by}; }

Polygon moved(Polygon polygon, Vec by) {
  for (Point& p : polygon.outer) p = p + by;
  for (Ring& hole : polygon.holes) hole = moved(Polygon{hole}, by).outer;
  return polygon;
}

Storey moved(Storey storey, Vec by) {
  storey.outline = moved(storey.outline, by);
  for (Room& room : storey.rooms) room.polygon = moved(room.polygon, by);
  for (Door& door : storey.doors) door.at = moved(door.at, by);
  for (Window& window : storey.windows) window.at = moved(window.at, by);
  return storey;
}

}  // namespace

Storey Filler::fill(const std::shared_ptr<const Brief>& brief, const Polygon& shape, const Segment& way_in,
                    const Brief& building, const Span& span) {
  const Rect box = bounds(shape.outer);
  const Vec back = to_vec(box.low) * -1;
  const Polygon whole = moved(*building.site(), back);
  Setting setting = {brief, moved(shape, back), moved(way_in, back), {}, {}};
  setting.outer_walls = common_walls(setting.shape, whole);
  for (const Segment& stretch : facade_of(building, *building.site())) {
    for (const Segment& wall : setting.outer_walls) {
      if (const auto part = common_part(wall, moved(stretch, back))) setting.facade.push_back(*part);
    }
  }
  const auto known = std::ranges::find_if(solved_, [&setting](const auto& entry) { return entry.first == setting; });
  if (known != solved_.end()) return moved(known->second, to_vec(box.low));

  Brief own = *brief;
  own.walls = building.walls;
  own.building = whole;
  own.outline = {setting.shape.outer, span};
  own.holes.clear();
  for (const Ring& hole : setting.shape.holes) own.holes.push_back({hole, span});
  own.entrance = {setting.way_in, span};
  own.facade.emplace();
  for (const Segment& stretch : setting.facade) own.facade->push_back({stretch, span});
  try {
    validate(own);
    return moved(solved_.emplace_back(setting, search(own, options_).front().storeys.front()).second, to_vec(box.low));
  } catch (Failure& failure) {
    failure.diagnostics.front().notes.push_back(
        {span, fmt::format("in filling the shape of {} by {} at {}", to_text(Length{box.width()}),
                           to_text(Length{box.depth()}), to_text(box.low))});
    throw;
  }
}

}  // namespace parti

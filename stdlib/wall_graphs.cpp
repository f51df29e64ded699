#include <fmt/core.h>

#include "interp/interpreter.hpp"
#include "interp/plan_value.hpp"
#include "kernels/finish/openings/openings.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/solve.hpp"
#include "model/brief/validate.hpp"
#include "model/geometry/gaps.hpp"
#include "model/verify/verify.hpp"
#include "stdlib/solving.hpp"
#include "stdlib/stdlib.hpp"
#include "stdlib/wall_graph_value.hpp"

namespace parti::stdlib {
namespace {

using Self = WallGraphValue;

Value graphs_of(const std::vector<WallSketch>& sketches, const Brief& header) {
  Values graphs;
  for (const WallSketch& sketch : sketches) graphs.emplace_back(std::make_shared<Self>(sketch, header));
  return graphs;
}

Value segments_of(const Self& self) {
  Values segments;
  for (std::size_t i = 0; i < self.sketch.segments.size(); ++i) segments.emplace_back(self.sketch.segment(i));
  return segments;
}

Value labels_of(const Self& self) {
  Values labels;
  for (const WallSketch::Label& own : self.sketch.labels)
    labels.emplace_back(own.name.empty() ? Values{own.at, own.type} : Values{own.at, own.type, own.name});
  return labels;
}

Value faces_of(const Self& self) {
  Values rooms;
  for (const Room& room : rooms_of(self.sketch))
    rooms.push_back(record("a face", {{"name", room.name},
                                      {"type", room.type},
                                      {"polygon", room.polygon.outer},
                                      {"holes", room.polygon.holes},
                                      {"area", room.clear_area}}));
  return rooms;
}

Value plans_of_wall_graph(const Self& self) {
  Values plans;
  for (Plan& plan : self.plans()) plans.push_back(to_value(std::move(plan)));
  return plans;
}

Value only_plan(const Self& self) {
  std::vector<Plan> plans = self.plans();
  if (plans.size() > 1)
    fail({}, fmt::format("the walls make {} separate buildings", plans.size()), "`.plans` has them all");
  return to_value(std::move(plans.front()));
}

std::vector<Segment> walls_in(const Argument& given) {
  std::vector<Segment> walls;
  for (const Argument& line : given.items()) {
    const std::vector<Argument> points = line.one_or_many();
    if (points.size() < 2) fail(line.span, "a wall is a list of two or more points", "such as `[(0, 0), (4m, 0)]`");
    for (std::size_t i = 1; i < points.size(); ++i) {
      if (walls.emplace_back(Segment{points[i - 1].point(), points[i].point()}).length() <= 2 * kTolerance)
        fail(line.span, "the wall has no length at " + to_text(points[i].point()));
    }
  }
  if (walls.empty()) fail(given.span, "a wall graph needs a wall");
  return walls;
}

void add_labels(const Call& call, WallSketch& sketch) {
  const Polygons faces = faces_of(sketch);
  std::vector<bool> named(faces.size());
  sketch.labels.clear();
  for (const Argument& row : call["labels"].items()) {
    const std::vector<Argument> parts = row.one_or_many();
    if (parts.size() != 2 && parts.size() != 3)
      fail(row.span, "a label is a point, a type, and maybe a name", R"(such as `[(2m, 2m), "bedroom"]`)");
    const WallSketch::Label label = {parts[0].point(), parts[1].text(), parts.size() == 3 ? parts[2].text() : ""};
    check_type(label.type, row.span, call.interpreter.host().report);
    const auto face = std::ranges::find_if(faces, [&label](const Polygon& own) { return contains(own, label.at); });
    if (face == faces.end() || distance_to_boundary(label.at, *face) == 0)
      fail(row.span, fmt::format("the label at {} is in no room", to_text(label.at)), "a room has walls all round");
    if (named[face - faces.begin()])
      fail(row.span, fmt::format("the room at {} has a label already", to_text(label.at)),
           "a wall between the two may stop short of the next");
    if (!label.name.empty() && find_named(sketch.labels, label.name) != nullptr)
      fail(row.span, fmt::format("there are two rooms named `{}`", label.name));
    named[face - faces.begin()] = true;
    sketch.labels.push_back(label);
  }
}

Brief header_of(const Plan& plan, const Span& span) {
  return {.name = plan.name, .measure = plan.measure, .walls = plan.walls, .span = span};
}

Value wall_graph(const Call& call) {
  const auto* given = call["walls"].value.as<PlanValue>();
  if (given != nullptr && given->plan->storeys.size() != 1)
    fail(call["walls"].span, "a wall graph is made from one storey", "pick it with `plan.storey(name)`");
  WallSketch sketch = given != nullptr ? sketch_of(given->plan->storeys[0]) : sketch_of(walls_in(call["walls"]));
  if (call["labels"]) add_labels(call, sketch);
  return std::make_shared<Self>(std::move(sketch),
                                given != nullptr ? header_of(*given->plan, call.span) : Brief{.span = call.span});
}

Value growth(const Call& call) {
  const Plan& plan = *call["plan"].object<PlanValue>("a plan").plan;
  if (plan.making.growth.empty())
    fail(call["plan"].span, "this plan does not come straight from `grow_walls`",
         "`wall_graph(plan).steps` works on any plan");
  std::vector<WallSketch> steps;
  std::vector<Segment> walls;
  for (const std::vector<Segment>& added : plan.making.growth) {
    walls.insert(walls.end(), added.begin(), added.end());
    WallSketch& step = steps.emplace_back(sketch_of(walls));
    step.frame = bounds(plan.storeys[0].outline.outer);
    for (const Segment& wall : added) step.sources.push_back(wall.to);
  }
  return graphs_of(steps, header_of(plan, call.span));
}

}  // namespace

std::span<const Member<Self>> WallGraphValue::members() {
  static constexpr auto kMembers = std::to_array<Member<Self>>({
      {"junctions", [](const Self& s) -> Value { return s.sketch.junctions; }},
      {"segments", segments_of},
      {"labels", labels_of},
      {"rooms", faces_of},
      {"steps", [](const Self& s) { return graphs_of(growth_of(s.sketch), s.header); }},
      {"plan", only_plan},
      {"plans", plans_of_wall_graph},
  });
  return kMembers;
}

std::string WallGraphValue::text() const {
  return fmt::format("wall graph: {}, {}, {}", counted(sketch.junctions.size(), "junction"),
                     counted(sketch.segments.size(), "segment"), counted(rooms_of(sketch).size(), "room"));
}

bool WallGraphValue::equals(const Value& other) const {
  const auto* theirs = other.as<Self>();
  return theirs != nullptr && sketch.junctions == theirs->sketch.junctions &&
         sketch.segments == theirs->sketch.segments && sketch.labels == theirs->sketch.labels;
}

std::vector<Plan> WallGraphValue::plans() const {
  const std::vector<Room> rooms = rooms_of(sketch);
  if (rooms.empty()) fail({}, "the walls enclose no room");
  Polygons floors;
  for (const Room& room : rooms) floors.push_back(room.polygon);
  std::vector<Plan> plans;
  Polygons parts = closed(floors, kHair);
  std::ranges::sort(parts, {}, [](const Polygon& part) { return bounds(part.outer).low; });
  for (const Polygon& part : parts) {
    Brief brief = header;
    Polygons own;
    for (const Room& room : rooms) {
      const Segment edge = edge_of(room.polygon.outer, 0);
      if (!contains(part, edge.middle() + edge.direction().left() * kTolerance)) continue;
      brief.rooms.push_back({.name = room.name, .type = room.type, .span = header.span});
      own.push_back(room.polygon);
    }
    const Zone zone = compile(brief);
    Plan& plan = plans.emplace_back(plan_from(zone, largest_smoothed({part}), std::move(own)));
    place_openings(zone, plan);
    if (!verify(zone, plan).empty())
      throw NoPlan(*missed_by(zone, plan, nullptr, "move or remove the walls there").miss);
  }
  return plans;
}

Functions wall_functions(const SolveOptions& defaults) {
  const auto grow = [defaults](const Call& call) {
    const Brief brief = shell_in(call["shell"]);
    validate(brief);
    return plans_for(call,
                     solve(held_to_standards(call.interpreter, brief), "walls", learned_options_of(call, defaults)));
  };
  return {
      built_in("grow_walls(shell, count?, seed?, weights?, time_limit?)",
               "A home whose walls the learned networks grow within an outline, or within that of a brief, or with "
               "`count` a "
               "list of them. The brief's rooms, windows, load-bearing walls and columns guide them, and are kept.",
               grow),
      built_in(
          "wall_graph(walls, labels?)",
          "The junctions, segments and rooms of a plan, or of walls, each a list of points. A label is a list of a "
          "point, the type of the room there, and maybe its name.",
          wall_graph),
      built_in("growth(plan)",
               "For a plan from `grow_walls`: its wall graph after each step of the networks, before any mending.",
               growth),
  };
}

}  // namespace parti::stdlib

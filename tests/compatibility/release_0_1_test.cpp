// A program as it could be written against the headers of release 0.1. Add to it, but change nothing in it: whatever
// stops it from compiling or passing breaks our users' programs too.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <parti.hpp>
#include <sstream>

#include "formats/formats.hpp"
#include "formats/room_names.hpp"
#include "interp/argument.hpp"
#include "interp/brief_value.hpp"
#include "interp/function.hpp"
#include "interp/interpreter.hpp"
#include "interp/members.hpp"
#include "interp/plan_value.hpp"
#include "interp/quantity.hpp"
#include "interp/scope.hpp"
#include "interp/value.hpp"
#include "kernels/nesting/nesting.hpp"
#include "kernels/options.hpp"
#include "kernels/solve.hpp"
#include "lang/syntax.hpp"
#include "model/activity.hpp"
#include "model/axes.hpp"
#include "model/brief.hpp"
#include "model/clipping.hpp"
#include "model/customs.hpp"
#include "model/diagnostic.hpp"
#include "model/dwelling.hpp"
#include "model/furniture.hpp"
#include "model/geometry.hpp"
#include "model/limits.hpp"
#include "model/plan.hpp"
#include "model/population.hpp"
#include "model/quad.hpp"
#include "model/room_types.hpp"
#include "model/units.hpp"
#include "model/validate.hpp"
#include "model/verify.hpp"
#include "model/weights.hpp"
#include "model/words.hpp"
#include "render/drawing.hpp"
#include "render/sheet.hpp"
#include "stdlib/stdlib.hpp"

namespace {

using namespace parti;
using testing::HasSubstr;
using testing::IsEmpty;

Ring rectangle(Coord west, Coord east) { return ring_of({{west * kMetre, 0}, {east * kMetre, 5 * kMetre}}); }

Brief studio() {
  return {.name = "studio",
          .outline = Stated<Ring>{rectangle(0, 8)},
          .rooms = {{.name = "hall", .type = "hall", .entry = true},
                    {.name = "bath", .type = "bathroom", .area = Area{5}, .min_width = Length{kMetre}},
                    {.name = "main", .type = "living", .window = true}},
          .relations = {{.from = 0, .to = {1}}, {RelationKind::door, 0, {2}}}};
}

Brief floor_with_a_region() {
  return {.outline = Stated<Ring>{rectangle(0, 10)},
          .rooms = {{.name = "way", .type = "hall", .entry = true},
                    {.name = "flat", .contains = std::make_shared<const Brief>(studio())}}};
}

std::vector<Plan> by_the_search(const Brief& brief, const SolveOptions& options) {
  return solve(brief, "search", options);
}

TEST(Release01, SolvesAndVerifies) {
  const Brief brief = studio();
  validate(brief);
  Plan plan = solve(brief, std::nullopt, {.count = 1, .seed = 2, .keeps_brief = true}).front();
  const Making& making = plan.making;
  EXPECT_EQ(making.method, "search");
  EXPECT_EQ(making.brief->name, "studio");
  EXPECT_THAT(verify(brief, plan), IsEmpty());
  EXPECT_THAT(verify({.door_width = {kCentimetre}}, plan), IsEmpty());
  EXPECT_THAT(method_names(), testing::IsSupersetOf({"search", "miqp", "dual", "evolve", "walls", "imagine"}));
  EXPECT_EQ(method_names().front(), "search");
  plan.storeys[0].windows.clear();
  const Fault fault = verify(brief, plan).at(0);
  EXPECT_EQ(fault.kind, "window");
  EXPECT_TRUE(fault.names("main"));
  EXPECT_FALSE(fault.names("bath"));
  EXPECT_TRUE((Fault{"own", "`bath` is too pink"}.names("bath")));
}

TEST(Release01, AsksABriefForItsParts) {
  Brief brief = studio();
  const Polygon site = *brief.site();
  EXPECT_EQ(outer_walls_of(brief, site).size(), 4);
  EXPECT_EQ(facade_of(brief, site).size(), 4);
  EXPECT_EQ(free_facade_of(brief, site).size(), 4);
  EXPECT_EQ(doorways_of(brief, site).size(), 4);
  EXPECT_EQ(door_groups(brief).size(), 1);
  EXPECT_EQ(brief.wall_needed(brief.relations[0]), brief.door_width);
  EXPECT_EQ(to_text(brief.relations[0], brief), "hall -- bath");
  const Brief part = part_of(floor_with_a_region(), brief, {rectangle(2, 10)});
  EXPECT_EQ(part.building, Polygon{rectangle(0, 10)});
  EXPECT_EQ(part.facade->size(), 3);
  EXPECT_EQ(part.rooms.size(), 3);
  add_aisles(brief, 1);
  EXPECT_EQ(brief.rooms.back().label, kAisleLabel);
  EXPECT_THAT(remove_rooms(brief, {false, true, false, false}), testing::ElementsAre(0, kOutside, 1, 2));
}

TEST(Release01, BringsAKernelOfItsOwn) {
  const Kernel kernel = by_the_search;
  const Brief floor = floor_with_a_region();
  EXPECT_THAT(verify(studio(), solve_by(studio(), kernel, {}).front()), IsEmpty());
  EXPECT_THAT(verify(floor, solve_nested(floor, kernel, {}).front()), IsEmpty());
  EXPECT_THAT(verify(floor, solve_regions(floor, kernel, {}).front()), IsEmpty());
  EXPECT_EQ(fill_regions(floor, {{rectangle(0, 2)}, {rectangle(2, 10)}}, kernel, {}).storeys[0].rooms.size(), 4);
  const Kernel refusing = [](const Brief&, const SolveOptions&) -> std::vector<Plan> { fail({}, "no"); };
  try {
    fill_regions(floor, {{rectangle(0, 2)}, {rectangle(2, 10)}}, refusing, {});
    ADD_FAILURE();
  } catch (const RegionFailure& failure) {
    EXPECT_EQ(failure.region, 1);
  }
  const Brief tower = {.storeys = {studio()}};
  EXPECT_THAT(verify(tower, solve_storeys(tower, kernel, {}).front()), IsEmpty());
}

TEST(Release01, StaysNearAPlan) {
  const auto before = std::make_shared<const Plan>(solve(studio(), std::nullopt, {}).front());
  const Brief brief = prepared_for_near(studio(), *before, {"bath"});
  EXPECT_EQ(brief.rooms[1].locked, before->storeys[0].rooms[1].polygon);
  EXPECT_EQ(solve(brief, std::nullopt, {.near = before}).front().storeys[0].rooms[1].polygon, brief.rooms[1].locked);
  EXPECT_THAT(nearest_plan(brief, {}).making.faults, IsEmpty());
}

TEST(Release01, RunsAScriptAndInterruptsIt) {
  std::ostringstream out;
  Interpreter interpreter({out, [](const Diagnostic&) {}, standard_functions({}), standard_libraries()});
  const Value value = interpreter.run(make_source("a.parti", "print(1m + 2m); solve(brief { room a })"));
  EXPECT_EQ(out.str(), "3 m\n");
  const Document plan = value.as<PlanValue>()->plan;
  EXPECT_THAT(to_json({plan}), HasSubstr("\"rooms\""));
  interruption::request();
  EXPECT_TRUE(Deadline({}).passed());
  EXPECT_THROW(interpreter.run(make_source("b.parti", "for i in 1..100000 {}")), Failure);
  interruption::forget();
  const Activity activity("testing");
  EXPECT_EQ(Activity::current(), "testing");
}

}  // namespace

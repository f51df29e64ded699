#include "model/plan/escape.hpp"

#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "kernels/finish/openings/openings.hpp"
#include "model/base/random.hpp"
#include "model/plan/groups.hpp"
#include "model/verify/verify.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// Five rooms of 6 m by 5 m on each side of a corridor that is 30 m long and 2 m wide. The last in the north is stairs.
class Wing : public testing::Test {
 protected:
  static Brief brief_saying(const std::string& more, const std::string& width = "2m") {
    return brief_with(fmt::format(
        "measure centre; outline rect(30m, 12m); entrance (0, 6m); corridors {}\n"
        "for i in 1..5 {{ room s[i]: office }}\nfor i in 1..4 {{ room n[i]: office }}\nroom stair: stairs\n{}",
        width, more));
  }

  static Plan finished(const Brief& brief) {
    Zone zone = compile(brief);
    add_corridors(zone, 1);
    Polygons rooms;
    for (int i = 0; i < 10; ++i) rooms.push_back(box(i % 5 * 6, i < 5 ? 0 : 7, i % 5 * 6 + 6, i < 5 ? 5 : 12));
    rooms.push_back(box(0, 5, 30, 7));
    Plan plan = plan_from(zone, *zone.floor, rooms);
    place_openings(zone, plan);
    return plan;
  }

  /// Each room's door is in the middle of its wall.
  static Plan centred() {
    Plan plan = finished(brief_saying(""));
    std::vector<Door>& doors = plan.storeys[0].doors;
    doors = {{{kOutside, kCorridor}, {at(0, 5.5), at(0, 6.5)}}};
    for (RoomId room = 0; room < kCorridor; ++room) {
      const double y = room < 5 ? 5 : 7;
      doors.push_back(
          {{kCorridor, room}, {at(room % 5 * 6 + 2.5, y), at(room % 5 * 6 + 3.5, y)}, DoorKind::hinged, room});
    }
    return plan;
  }

  static constexpr RoomId kStair = 9;
  static constexpr RoomId kCorridor = 10;
};

TEST_F(Wing, TravelRunsFromTheFurthestCornerThroughTheMiddlesOfDoors) {
  const Escape escape = escape_of(centred().storeys[0]);
  ASSERT_EQ(escape.exits.size(), 2);
  EXPECT_NEAR(escape.apart.metres(), std::hypot(27, 1), 0.001);
  EXPECT_NEAR(escape.travel.metres(), std::hypot(3, 5) + std::hypot(12, 2), 0.001);
  EXPECT_THAT(escape.rooms[0].value().route, ElementsAre(testing::_, at(3, 5), at(0, 6)));
  EXPECT_EQ(escape.dead_end.ticks, 0);
  EXPECT_NEAR(walk_between(centred().storeys[0], 0, 7).value().metres(), std::hypot(12, 2), 0.001);
}

TEST_F(Wing, WithOneExitTheWholeCorridorIsADeadEnd) {
  Storey storey = centred().storeys[0];
  storey.rooms[kStair].type = "office";
  // The front door meets the axis 0.5 m in, on the branch to a corner, which joins the middle line 1 m in.
  EXPECT_NEAR(escape_of(storey).dead_end.metres(), 26 + std::hypot(0.5, 0.5) - 0.5, 0.01);
}

TEST_F(Wing, TheVerifierHoldsEachLimitToTheCentimetre) {
  const Plan plan = centred();
  const auto faults = [&plan](const char* more) { return faults_of(brief_saying(more), plan); };
  EXPECT_THAT(faults("escape { exits 2, apart 27m, travel 18m, dead_end 0 }"), IsEmpty());
  EXPECT_THAT(faults("escape { exits 3, apart 27.03m, travel 17.98m }"), ElementsAre("exits", "apart", "travel"));
  EXPECT_THAT(faults("s[1] close_to n[3] { within 12.17m }; alike s, n; together [s[1], n[1], n[2]]"), IsEmpty());
  EXPECT_THAT(faults("s[1] close_to n[3] { within 12.15m }"), ElementsAre("close_to"));
  EXPECT_THAT(faults("together [s[1], n[2]]"), ElementsAre("together"));
  EXPECT_THAT(faults_of(brief_saying("", "2.03m"), plan), ElementsAre("corridor"));
  Brief clear = brief_saying("");
  clear.measure = Measure::clear;
  EXPECT_THAT(faults_of(clear, plan), ElementsAre("corridor"));
}

TEST_F(Wing, OnlyStatedDoorsLeadThroughRoomsOrOutOfThem) {
  Plan plan = centred();
  plan.storeys[0].doors[1] = {{1, 0}, {at(6, 1), at(6, 2)}, DoorKind::hinged, 0};
  plan.storeys[0].doors.push_back({{kOutside, 2}, {at(12.2, 0), at(13.2, 0)}});
  plan.storeys[0].windows.clear();
  EXPECT_THAT(faults_of(brief_saying(""), plan), ElementsAre("reach", "door"));
  EXPECT_THAT(faults_of(brief_saying("s[1] -- s[2]; outside -- s[3] { side south }"), plan), IsEmpty());
  for (const char* wrong :
       {"s[1] -- s[2] { into s[2] }; outside -- s[3]", "s[1] -- s[2] { kind sliding }; outside -- s[3]",
        "s[1] -- s[2]; outside -- s[3] { side north }", "s[1] -- s[2]; outside -- s[3] { into s[3] }"})
    EXPECT_THAT(faults_of(brief_saying(wrong), plan), ElementsAre("door")) << wrong;
}

TEST_F(Wing, ExitsSwingOutwardAndOuterDoorsKeepClearOfEachOther) {
  const Brief brief =
      brief_saying("outside -- s[2] { width 2m }; outside -- s[2] { kind double }; outside -- s[3] { into s[3] }");
  const Plan plan = finished(brief);
  EXPECT_THAT(faults_of(brief, plan), IsEmpty());
  const Storey& storey = plan.storeys[0];
  EXPECT_EQ(std::ranges::count(storey.doors, kOutside, &Door::into), 3);
  EXPECT_EQ(std::ranges::count(storey.doors, DoorKind::open, &Door::kind), 0) << "the stairs have a door";
  EXPECT_EQ(std::ranges::count(storey.windows, 6, &Window::room), 3);
}

TEST(Escape, AStatedOuterDoorIsNotTheFrontDoor) {
  const std::string body = "outline rect(6m, 4m); room a: hall { entry }";
  const Plan plan = plan_made_by("solve(brief { " + body + " })");
  EXPECT_THAT(faults_of(brief_with(body + "; outside -- a"), plan), ElementsAre("entrance"));
}

TEST(Escape, ARingBetweenTwoExitsHasNoDeadEnd) {
  Storey storey = {.outline = box(0, 0, 20, 20)};
  storey.rooms = {{"ring", "hall", "", tidied({box(0, 0, 20, 20).outer, {box(2, 2, 18, 18).outer}})},
                  {"core", "office", "", box(2, 2, 18, 18)}};
  storey.doors = {{{kOutside, 0}, {at(9.5, 0), at(10.5, 0)}}, {{0, 1}, {at(9.5, 18), at(10.5, 18)}}};
  EXPECT_NEAR(escape_of(storey).dead_end.metres(), 34.5, 0.5);
  // The way bends at two corners of the core.
  EXPECT_EQ(escape_of(storey).rooms[1].value().route.size(), 5);
  storey.doors.push_back({{kOutside, 0}, {at(4, 0), at(5, 0)}});
  EXPECT_EQ(escape_of(storey).dead_end.ticks, 0);
}

TEST(Escape, HallsThatCrossAndTouchGiveNoNegativeLength) {
  Random random(1);
  const auto point = [&random] { return at(random.below(12), random.below(12)); };
  int measured = 0;
  for (int round = 0; round < 500; ++round) {
    Storey storey = {.outline = box(0, 0, 12, 12)};
    for (RoomId room = 0; room < 3; ++room) {
      Ring ring(random.below(9));
      std::ranges::generate(ring, point);
      storey.rooms.push_back({std::to_string(room), "hall", "", {ring}});
      storey.doors.push_back({{kOutside, room}, {point(), point()}});
    }
    const Escape escape = escape_of(storey);
    for (const DeadEnd& end : escape.dead_ends) EXPECT_GE(end.length.ticks, 0);
    measured += escape.dead_ends.empty() ? 0 : 1;
  }
  EXPECT_GT(measured, 400);
}

TEST(Groups, RoomsAreAlikeWhenTurnedOrMirrored) {
  const Polygon ell = {{at(0, 0), at(5, 0), at(5, 2), at(3, 2), at(3, 4), at(0, 4)}};
  Polygon mirrored = ell;
  each_corner(mirrored, [](Point& p) { p.x = -p.x; });
  EXPECT_TRUE(are_alike(ell, in_world(tidied(mirrored), {at(7, 3), {0.6, 0.8}})));
  EXPECT_FALSE(are_alike(ell, {{at(0, 0), at(5, 0), at(5, 2), at(2, 2), at(2, 4), at(0, 4)}}));
  EXPECT_TRUE(are_alike(box(0, 0, 4, 5), box(0, 0, 5.01, 4)));
  EXPECT_FALSE(are_alike(box(0, 0, 4, 5), box(0, 0, 5, 4.03)));
}

TEST(Escape, EveryWitnessMeetsItsBrief) {
  SKIP_WITHOUT_SHARED();
  int checked = 0;
  for (const char* name : {"real", "planted", "large"}) {
    std::ifstream file(shared() / "data/floors" / (std::string(name) + ".jsonl"));
    for (std::string line; std::getline(file, line);) {
      const nlohmann::json floor = nlohmann::json::parse(line);
      // Its outline touches itself, which no brief's may.
      if (floor["brief"]["name"].get<std::string>().starts_with("school-rockislandground")) continue;
      const Document brief = from_json(all_of(make_source(name, floor["brief"].dump())), [](const Diagnostic&) {});
      EXPECT_THAT(faults_of(*std::get<BriefPtr>(brief), plan_of(floor["witness"].dump())), IsEmpty())
          << floor["brief"]["name"];
      ++checked;
    }
  }
  EXPECT_EQ(checked, 55);
}

}  // namespace
}  // namespace parti::test

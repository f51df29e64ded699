#include <fmt/core.h>

#include "kernels/solve.hpp"
#include "model/base/random.hpp"
#include "model/plan/escape.hpp"
#include "model/plan/groups.hpp"
#include "model/plan/room_measures.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

const std::string kElbow = "outline [(0, 0), (36m, 0), (36m, 13m), (13m, 13m), (13m, 28m), (0, 28m)]; corridors 2m\n";

/// Rooms that fill about so much of a floor, in m².
std::string offices_for(double area) {
  return fmt::format(
      "for i in 1..{} {{ room desk[i]: office {{ area 17m2, window }} }}\n"
      "for i in 1..2 {{ room team[i]: meeting {{ area 42m2 }}; room wc[i]: wc {{ area 14m2 }} }}\n",
      std::lround((area - 112) / 17));
}

Plan floor_for(const Brief& brief, const SolveOptions& options = {}) {
  Plan plan = solve(brief, {}, options).front();
  EXPECT_THAT(plan.making.method, testing::StartsWith("corridors"));
  EXPECT_THAT(faults_of(brief, plan_of(to_json({std::make_shared<const Plan>(plan)}))), IsEmpty());
  return plan;
}

const Polygon& polygon_in(const Plan& plan, const std::string& room) {
  return plan.storeys[0].rooms.at(plan.storeys[0].find(room).value()).polygon;
}

bool has_right_angles(const Polygon& polygon) {
  const std::vector<Segment> edges = edges_of(polygon);
  return edges.size() == 4 && std::abs(edges[0].direction().dot(edges[1].direction())) < 0.01 &&
         std::abs(edges[2].direction().dot(edges[3].direction())) < 0.01;
}

TEST(Corridors, AnElbowGetsOneCorridorOfEvenWidthAndEqualRooms) {
  const Plan plan = floor_for(brief_with(kElbow + offices_for(530)));
  const Polygon& corridor = polygon_in(plan, "corridor1");
  EXPECT_LE(corridor.outer.size(), 8);
  EXPECT_THAT(wide_parts({corridor}, Length::from_metres(2.2)), IsEmpty());
  const std::vector<Room>& rooms = plan.storeys[0].rooms;
  long most_alike = 0;
  for (const Room& room : rooms) {
    most_alike = std::max(most_alike, std::ranges::count_if(rooms, [&room](const Room& other) {
                            return are_alike(room.polygon, other.polygon);
                          }));
  }
  EXPECT_GE(most_alike, 21) << "of 25";
}

TEST(Corridors, WallsAreSquareToTheirOwnWingAtAnyAngle) {
  Random random(5);
  for (int trial = 0; trial < 6; ++trial) {
    const double bend = random.between(0.35, 1.4);
    const Vec along = {std::cos(bend), std::sin(bend)};
    const Vec corner = {30 - 13 * std::tan(bend / 2), 13};
    const Vec end = Vec{30, 0} + along * 30;
    const Vec other_end = end + along.left() * 13;
    const std::string outline = fmt::format(
        "outline turn([(0, 0), (30m, 0), ({:.3f}m, {:.3f}m), ({:.3f}m, {:.3f}m), ({:.3f}m, 13m), (0, 13m)], {}deg); "
        "corridors 1.8m\n",
        end.x, end.y, other_end.x, other_end.y, corner.x, random.below(90));
    SCOPED_TRACE(outline);
    const double area = area_of(*brief_with(outline).site()).m2;
    const Plan plan = floor_for(brief_with(outline + offices_for(0.8 * area)));
    const std::vector<Room>& rooms = plan.storeys[0].rooms;
    EXPECT_GE(std::ranges::count_if(rooms, has_right_angles, &Room::polygon), count_of(rooms) - 6);
  }
}

TEST(Corridors, TakeCourtyardsDeepPlatesCurvesAndNoOutline) {
  for (const std::string site :
       {"outline rect(40m, 34m); hole rect(14m, 8m, at: (13m, 13m))",
        "outline map(0..24, fn(i) = turn((40m, 0), i * 3deg)) + map(0..24, fn(i) = turn((27m, 0), 72deg - i * 3deg))",
        "outline [(0, 0), (15m, 0.1m), (15m, -1.5m), (22m, -1.5m), (22m, 0), (44m, 0.3m), (43.8m, 13m), (0.2m, "
        "13.2m)]"}) {
    SCOPED_TRACE(site);
    floor_for(brief_with(site + "; corridors 1.8m\n" + offices_for(0.78 * area_of(*brief_with(site).site()).m2)));
  }
  floor_for(brief_with("corridors 1.5m\n" + offices_for(300)));
  const Plan deep = floor_for(
      brief_with("outline rect(44m, 24m); corridors 1.8m; escape { dead_end 6m }\n" + offices_for(600) +
                 "for i in 1..10 { room store[i]: storage { area 20m2 } }; room up: stairs; room down: stairs"));
  EXPECT_LE(escape_of(deep.storeys[0]).dead_end.metres(), 6);
}

TEST(Corridors, EveryLimitAndRelationHolds) {
  floor_for(brief_with(kElbow + offices_for(400) + R"(
    entrance (20m, 0); window [(2m, 28m), (4m, 28m)]; column (27m, 2m)
    room foyer: hall { area 30m2, entry }
    room boss: office { area 24m2..30m2, faces north, aspect <= 1.5, notches 0 }
    room safe: storage { area 5m2, min_width 1.6m }
    room lab: other { width 4m..5m, at (30m, 11m) }
    room post: other { area 20m2, along [(0, 5m), (0, 28m)] }
    boss -- safe; lab ~ team[1]; wc[1] !~ boss; boss north_of lab; outside -- post
    alike [desk[1], desk[2], desk[3]]; together [desk[4], desk[5], wc[2]]; team[2] close_to foyer { within 12m })"));
}

TEST(Corridors, AddAsFewExitsAsEscapeNeeds) {
  const std::string floor = "outline rect(46m, 13m); entrance (0, 6.5m); corridors 2m\n" + offices_for(470);
  EXPECT_EQ(exits_of(floor_for(brief_with(floor + "escape { travel 60m }")).storeys[0]).size(), 1);
  EXPECT_EQ(exits_of(floor_for(brief_with(floor + "escape { travel 32m }")).storeys[0]).size(), 2);
  const Plan upper = floor_for(brief_with("outline rect(46m, 13m); corridors 2m; escape { exits 2, dead_end 6m }\n" +
                                          offices_for(440) + "room a: stairs; room b: stairs"));
  EXPECT_EQ(std::ranges::count_if(upper.storeys[0].doors, &Door::is_front_door), 0);
}

TEST(Corridors, ALimitOutOfReachIsNamed) {
  const Brief brief =
      brief_with("outline rect(60m, 13m); corridors 2m; escape { travel 20m }; room up: stairs\n" + offices_for(620));
  EXPECT_THAT(failure_of([&] { solve(brief, {}, {.patience = 0.1}); }),
              testing::AllOf(HasSubstr("may be 20 m"), HasSubstr("stair")));
}

TEST(Corridors, AHallOfTheBriefIsAStretchOfThem) {
  const Plan plan = floor_for(brief_with(
      "outline rect(40m, 14m); corridors 1.5m; room street: hall { area 100m2..130m2 }\n" + offices_for(410)));
  EXPECT_GT(aspect_of(bounds(polygon_in(plan, "street").outer)), 8);
}

TEST(Corridors, PlansDifferInTheirSystemsAndNotByThreads) {
  const Brief brief = brief_with("outline rect(30m, 22m); corridors 1.6m\n" + offices_for(320) +
                                 "for i in 1..8 { room store[i]: storage { area 22m2 } }");
  const std::vector<Plan> plans = solve(brief, {}, {.count = 3, .threads = 1});
  ASSERT_EQ(plans.size(), 3);
  for (int i = 0; i < 3; ++i) {
    const Polygons own = circulation_of(plans[i].storeys[0]);
    const Polygons next = circulation_of(plans[(i + 1) % 3].storeys[0]);
    EXPECT_LT(area_of(intersect(own, next)).m2, 0.85 * std::max(area_of(own).m2, area_of(next).m2));
  }
  EXPECT_TRUE(solve(brief, {}, {.count = 3, .threads = 3}) == plans);
}

TEST(Corridors, GoWithStoreysAndRegions) {
  const Plan hotel = floor_for(brief_with(R"(
    let guest_room = brief { room bed: bedroom { entry, window }; room bath: bathroom { area 4.5m2 }; bed -- bath }
    outline rect(32m, 15m); corridors 1.6m; escape { exits 2, dead_end 6m }
    room east: stairs { area 18m2 }; room west: stairs { area 18m2 }
    storey ground { entrance (0, 7.5m); for i in 1..8 { room meet[i]: meeting { area 45m2 } } }
    storey upper { for i in 1..14 { room guest[i]: region { area 26m2, contains guest_room } } })"));
  EXPECT_EQ(hotel.storeys[1].regions.size(), 14);
  EXPECT_EQ(hotel.storeys[0].rooms[0].polygon, hotel.storeys[1].rooms[0].polygon);
}

TEST(Corridors, StayNearAPlan) {
  const std::string floor = kElbow + offices_for(530);
  const auto before = std::make_shared<const Plan>(floor_for(brief_with(floor), {.seed = 9}));
  const Plan same = floor_for(prepared_for_near(brief_with(floor), *before, {}), {.near = before});
  for (const Room& room : before->storeys[0].rooms)
    EXPECT_GT(area_of(intersect({room.polygon}, {polygon_in(same, room.name)})).m2, 0.99 * area_of(room.polygon).m2)
        << room.name;
  const Plan more = floor_for(
      prepared_for_near(brief_with(floor + "room store: storage { area 6m2 }"), *before, {"desk3"}), {.near = before});
  EXPECT_EQ(polygon_in(more, "desk3"), polygon_in(*before, "desk3"));
  double kept = 0;
  for (const Room& room : before->storeys[0].rooms)
    kept += area_of(intersect({room.polygon}, {polygon_in(more, room.name)})).m2;
  EXPECT_GT(kept, 0.9 * area_of(more.storeys[0].outline).m2);
}

TEST(Corridors, OddBriefsGetAPlanOrAMiss) {
  for (const char* body :
       {"outline rect(8m, 5m); room a", "outline rect(3m, 3m); room a; room b", "room a: hall",
        "outline rect(90m, 60m); room a { area 9m2..10m2 }; room b: storage", "outline rect(30m, 1.6m); room a; room b",
        "outline [(0, 0), (30m, 0), (4m, 20m)]; for i in 1..9 { room r[i] }",
        "outline rect(12m, 9m); exact; room a; room b; a -- b",
        "outline rect(20m, 12m); obstacle rect(3m, 3m, at: (8m, 4m)); for i in 1..9 { room r[i] }"}) {
    const Brief brief = brief_with(fmt::format("corridors 1.5m; {}", body));
    try {
      EXPECT_THAT(faults_of(brief, solve(brief, {}, {.patience = 0.1}).front()), IsEmpty()) << body;
    } catch (const Failure& failure) {
      EXPECT_EQ(failure.status, Status::not_found) << body << ": " << failure.what();
    }
  }
  EXPECT_THAT(failure_of([] { solve(brief_with("corridors 1.5m; room a"), "miqp", {}); }),
              HasSubstr("the method `corridors`"));
  EXPECT_THAT(failure_of([] { solve(brief_with("room a"), "corridors", {}); }), HasSubstr("needs the width"));
}

TEST(SharedData, TheIndependentJudgePassesWholeFloors) {
  SKIP_WITHOUT_SHARED();
  const Ran ran = Sandbox().run(fmt::format(
      "(head -7 '{0}/data/floors/planted.jsonl'; sed -n '5,7p;11,13p' '{0}/data/floors/real.jsonl') > some.jsonl && "
      "/usr/bin/python3 -B '{0}/tools/floors.py' run some.jsonl --parti parti --limit 60",
      shared().string()));
  EXPECT_THAT(ran.out, HasSubstr("13/13 solved, 0 wrong plans")) << ran.err;
}

}  // namespace
}  // namespace parti::test

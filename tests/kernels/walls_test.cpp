#include "kernels/learned/walls/walls.hpp"

#include "kernels/learned/walls/regions.hpp"
#include "kernels/solve.hpp"
#include "model/plan/wall_graph.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

using namespace growing;

/// An L with a courtyard, and a load-bearing wall that meets no other.
Lattice lattice_with_separate_parts() {
  Lattice lattice(Raster(subtract({box(0, 0, 10, 8)}, {box(0, 6, 3, 8), box(5, 3, 7, 5)}).front(), 0.5 * kMetre));
  lattice.fix({at(2, 2), at(2, 4)});
  return lattice;
}

TEST(Growth, AnyChoicesCoverTheGivenWallsAndLeaveNoLooseEnd) {
  const Lattice lattice = lattice_with_separate_parts();
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Random random(seed);
    const auto decide = [&random, seed](int /*point*/, std::uint32_t allowed) {
      if (allowed >> kFirstStop != 0) return std::countr_zero(allowed) + (random.chance(0.01 * seed) ? 1 : 0);
      int channel = 0;
      while ((allowed >> channel & 1U) == 0) channel = random.below(kFirstStop);
      return channel;
    };
    Growth growth(lattice);
    while (!growth.is_done()) growth.step(decide);
    for (int p = 0; p < lattice.size(); ++p) {
      EXPECT_EQ(lattice.given[p] & ~growth.grown[p], 0);
      EXPECT_EQ(growth.grown[p] & ~lattice.possible[p], 0);
      EXPECT_NE(std::popcount(growth.grown[p]), 1);
    }
    double floor = 0;
    for (const std::vector<int>& cells : regions_of(lattice, growth.grown))
      floor += area_of(polygon_of(lattice, cells)).m2;
    EXPECT_DOUBLE_EQ(floor, 70);
  }
}

TEST(Growth, TheRightChoicesGrowAPlanBreadthFirstFromTheNorthWest) {
  const Lattice lattice(Raster(box(0, 0, 6, 4), kMetre));
  Raster rooms = lattice.raster;
  rooms.paint({{"a", {}, box(0, 0, 2, 4)}, {"b", {}, box(2, 0, 6, 3)}, {"c", {}, box(2, 3, 6, 4)}});
  const Walls walls = lattice.walls_of(rooms);
  Growth growth(lattice);
  std::vector<Ring> sources;
  for (; !growth.is_done(); growth.step(answers_for(walls))) {
    Ring& own = sources.emplace_back();
    for (const int source : growth.sources) own.push_back(lattice.world(source));
  }
  EXPECT_THAT(sources, ElementsAre(Ring{at(0, 4)}, Ring{at(2, 4), at(0, 0)}, Ring{at(6, 4), at(2, 3), at(2, 0)},
                                   Ring{at(6, 3), at(6, 0)}));
  EXPECT_EQ(growth.grown, walls);
}

constexpr const char* kShell = R"(
  outline [(0, 0), (11m, 0), (11m, 8m), (4m, 8m), (4m, 6m), (0, 6m)]
  entrance (6m, 8m)
  bearing (7.13m, 0), (7.13m, 3.5m)
  column (3.87m, 3.42m)
  window (1m, 0), (3m, 0)
  window (11m, 4.5m), (11m, 5.7m)
)";
constexpr const char* kRooms = R"(
  room hall: hall { entry }; room living: living { window }; room kitchen: kitchen; room bath: bathroom
  room bed1: bedroom { window }; room bed2: bedroom { window }
  hall -- [living, bath]
)";

/// Without the verifier.
void expect_the_structure(const Storey& storey) {
  const auto is_wall = [&storey](Point p) {
    return std::ranges::count_if(storey.rooms,
                                 [p](const Room& room) { return distance_to_boundary(p, room.polygon) < 2; }) >= 2;
  };
  for (int i = 1; i < 35; ++i) EXPECT_TRUE(is_wall(at(7.13, i / 10.0)));
  EXPECT_TRUE(is_wall(at(3.87, 3.42)));
  for (int i = 100; i <= 300; ++i) EXPECT_FALSE(is_wall(at(i / 100.0, 0)));
  EXPECT_EQ(std::ranges::count(storey.windows, Segment{at(1, 0), at(3, 0)}, &Window::at), 1);
  ASSERT_FALSE(storey.doors.empty());
  for (const Door& door : storey.doors) {
    EXPECT_FALSE(door.at.from.x == at(7.13, 0).x && door.at.to.x == door.at.from.x &&
                 std::min(door.at.from.y, door.at.to.y) < at(0, 3.49).y);
    EXPECT_GT(distance(at(3.87, 3.42), door.at), 0.14 * kMetre);
  }
}

TEST(Structure, EachMethodKeepsToItOrSaysThatItCannot) {
  constexpr const char* kOffices = "corridors 1.2m; for i in 1..4 { room office[i]: office { area 14m2 } }";
  for (const std::string& method : method_names()) {
    const bool keeps = method == "search" || method == "walls" || method == "imagine" || method == "corridors";
    const std::string text = std::string(kShell) + (method == "corridors" ? kOffices : kRooms);
    const std::string refusal = failure_of([&] {
      for (const Plan& plan : solve(brief_with(text), method, {.count = 3, .weights = shipped_weights}))
        expect_the_structure(plan.storeys[0]);
    });
    EXPECT_THAT(refusal, HasSubstr(keeps ? "" : "cannot keep to `bearing`")) << method;
    EXPECT_EQ(refusal.empty(), keeps) << refusal;
  }
}

TEST(Structure, GrownPlansKeepToItAndDiffer) {
  const std::vector<Plan> plans =
      plans_of(grow_walls(compile(brief_with(kShell)), {.count = 6, .weights = shipped_weights}));
  ASSERT_EQ(plans.size(), 6);
  for (const Plan& plan : plans) {
    expect_the_structure(plan.storeys[0]);
    EXPECT_EQ(std::ranges::count(plans, plan), 1);
  }
}

TEST(Structure, TheVerifierSeesEachBreach) {
  const Plan plan = plan_of(R"({"parti": 1, "storeys": [{"outline": [[0, 0], [8, 0], [8, 4], [0, 4]], "rooms": [
    {"name": "a", "polygon": [[0, 0], [4, 0], [4, 4], [0, 4]]}, {"name": "b", "polygon": [[4, 0], [8, 0], [8, 4], [4, 4]]}],
    "doors": [{"rooms": ["a", "b"], "at": [[4, 2], [4, 2.8]]}], "windows": [{"room": "a", "at": [[1, 0], [2, 0]]}]}]})");
  const auto faults = [&plan](const std::string& structure) {
    return faults_of(brief_with("outline rect(8m, 4m); room a; room b; " + structure), plan);
  };
  EXPECT_THAT(faults("bearing (4m, 0), (4m, 2m); column (4m, 3m); window (2m, 0), (1m, 0)"), IsEmpty());
  EXPECT_THAT(faults("bearing (4m, 0), (4m, 4m) { doors }"), IsEmpty());
  EXPECT_THAT(faults("bearing (4m, 0), (4m, 2.1m)"), ElementsAre("bearing"));
  EXPECT_THAT(faults("bearing (4m, 1m), (5m, 1m)"), ElementsAre("bearing"));
  EXPECT_THAT(faults("column (4.1m, 1m)"), ElementsAre("column"));
  EXPECT_THAT(faults("column (4m, 2.4m)"), ElementsAre("column"));
  EXPECT_THAT(faults("window (3m, 4m), (5m, 4m)"), ElementsAre("window"));
  EXPECT_THAT(faults("window (1m, 0), (2.5m, 0)"), ElementsAre("window"));
}

TEST(Structure, TheSearchFindsAWayWhereARealPlanShowsOne) {
  SKIP_WITHOUT_SHARED();
  const std::vector<Document> briefs = load(shared() / "data/briefs/real.jsonl", [](const Diagnostic&) {}).documents;
  ASSERT_GT(briefs.size(), 100);
  for (std::size_t i = 0; i < briefs.size(); i += 13) {
    Brief brief = *std::get<BriefPtr>(briefs[i]);
    const Storey known = solve(brief, "search", {.seed = 7}).front().storeys[0];
    const WallGraph graph(known);
    for (const Window& window : known.windows) {
      if (window.at.length() > 1.5 * kMetre) brief.structure.windows.push_back({window.at});
    }
    for (const Wall& wall : graph.walls()) {
      const Segment own = {graph.junctions()[wall.from], graph.junctions()[wall.to]};
      const auto is_in_it = [&own](const Door& door) { return common_part(own, door.at).has_value(); };
      if (std::min(wall.left, wall.right) >= 0 && own.length() > 2.5 * kMetre && brief.structure.bearing.size() < 2)
        brief.structure.bearing.push_back({own, std::ranges::any_of(known.doors, is_in_it)});
    }
    ASSERT_FALSE(brief.structure.empty()) << i;
    EXPECT_EQ(failure_of([&] { EXPECT_THAT(faults_of(brief, solve(brief, "search", {}).front()), IsEmpty()); }), "")
        << i;
  }
}

TEST(GrowWalls, ASeedGivesTheSameBytesOnAnyThreads) {
  const Sandbox sandbox;
  sandbox.write("shell.json", R"({"parti": 1, "outline": [[0, 0], [10, 0], [11, 7], [0, 8]], "entrance": [4, 0],
    "bearing": [{"at": [[6, 0], [6, 4]], "doors": true}], "columns": [[3, 4]], "windows": [[[7, 0], [9, 0]]]})");
  const Ran one = sandbox.run("parti solve shell.json --method walls --count 2 --threads 1");
  EXPECT_EQ(std::ranges::count(one.out, '\n'), 2);
  EXPECT_EQ(one.out, sandbox.run("parti solve shell.json --method walls --count 2 --threads 5").out);
  sandbox.write("plans.jsonl", one.out);
  EXPECT_EQ(sandbox.run("parti convert shell.json again.json && parti check plans.jsonl --brief again.json").out,
            "no faults\n");
  EXPECT_THAT(sandbox.read("again.json"),
              testing::AllOf(HasSubstr("\"doors\": true"), HasSubstr("\"columns\": [[3, 4]]")));
}

TEST(GrowWalls, FromShellRunsAsWritten) {
  SKIP_WITHOUT_SHARED();
  const Sandbox sandbox;
  EXPECT_EQ(sandbox.run("parti '" + (shared() / "examples/from_shell.parti").string() + "'").err, "");
  EXPECT_THAT(sandbox.files(), ElementsAre("shell-imagined.png", "shell-walls.png"));
}

}  // namespace
}  // namespace parti::test

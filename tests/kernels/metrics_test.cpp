#include "kernels/analysis/metrics.hpp"

#include "support/support.hpp"

namespace parti::test {
namespace {

Plan plan_with(const Polygons& rooms, const std::string& type = "hall") {
  Storey storey = {.outline = unite(rooms).front()};
  for (const Polygon& room : rooms)
    storey.rooms.push_back(
        {.name = std::string(1, static_cast<char>('a' + storey.rooms.size())), .type = type, .polygon = room});
  return {.storeys = {storey}};
}

/// Three squares of 1 m, with a door in the middle of each wall between them.
Plan row_of(const std::string& type) {
  Plan plan = plan_with({box(0, 0, 1, 1), box(1, 0, 2, 1), box(2, 0, 3, 1)}, type);
  plan.storeys[0].doors = {{{0, 1}, {at(1, 0.1), at(1, 0.9)}}, {{1, 2}, {at(2, 0.1), at(2, 0.9)}}};
  return plan;
}

double measured(const Plan& plan, Metric metric) { return quality_of(plan, nullptr)[metric]; }

TEST(Metrics, OverflowIsTheShareOfTheFloorOnTheSite) {
  Plan plan = plan_with({box(0, 0, 4, 3), box(4, 0, 8, 3)});
  EXPECT_EQ(measured(plan, Metric::overflow), 1);
  plan.storeys[0].site = box(-1, -1, 6, 5);
  EXPECT_DOUBLE_EQ(measured(plan, Metric::overflow), 18.0 / 24);
  plan.storeys[0].site = subtract({box(-1, -1, 6, 5)}, {box(1, 1, 3, 2)}).front();
  EXPECT_DOUBLE_EQ(measured(plan, Metric::overflow), 16.0 / 24);
}

TEST(Metrics, TopologyIsTheDistanceFromTheWishes) {
  const auto topology = [](const std::string& relations) {
    const Brief brief = brief_with("room a; room b; room c; " + relations);
    const Zone zone = compile(brief);
    return quality_of(row_of("hall"), &zone)[Metric::topology];
  };
  EXPECT_EQ(topology("a ~ b { weight 0.8 }; a !~ c { weight 0.6 }"), 1);
  // 1 - 0.6 / sqrt(0.8² + 0.6²)
  EXPECT_NEAR(topology("a ~ b { weight 0.8 }; a ~ c { weight 0.6 }"), 0.4, 1e-9);
  EXPECT_NEAR(topology("a !~ b { weight 0.8 }; b ~ c { weight 0.6 }"), 0.2, 1e-9);
  EXPECT_EQ(topology("a ~ b { weight 0.8 }; a ~ c"), 0);
}

TEST(Metrics, CirculationFallsWithDetoursAndRoomsOnTheWay) {
  // The four grid points of a room are (sqrt(0.125) + sqrt(0.625)) / 2 = 0.572061 m from a door on average. So between
  // neighbours it is 1 / 1.144123 = 0.874032, and between the ends 2 / 2.144123 = 0.932782 before the room on the way.
  EXPECT_NEAR(measured(row_of("hall"), Metric::circulation), (2 * 0.874032 + 0.9 * 0.932782) / 3, 1e-5);
  EXPECT_NEAR(measured(row_of("bathroom"), Metric::circulation), (2 * 0.874032 + 0.5 * 0.932782) / 3, 1e-5);
  Plan cut = row_of("hall");
  cut.storeys[0].doors.pop_back();
  EXPECT_NEAR(measured(cut, Metric::circulation), 0.874032 / 3, 1e-5);
}

TEST(Metrics, PrivacyFallsWithTheAngleOfTheOpeningsInSight) {
  Plan plan = plan_with({box(0, 0, 1, 1)});
  EXPECT_EQ(measured(plan, Metric::privacy), 1);
  // The two near points see it under 45° + atan(3), and the far ones under 45° + atan(1 / 3): 90° on average.
  plan.storeys[0].windows = {{0, {at(0, 0), at(1, 0)}}};
  EXPECT_NEAR(measured(plan, Metric::privacy), 0.5, 1e-9);
}

TEST(Metrics, NobodyLooksRoundACorner) {
  Plan plan = plan_with(unite({box(0, 0, 3, 1), box(0, 0, 1, 3)}));
  plan.storeys[0].windows = {{0, {at(3, 0), at(3, 1)}}};
  const metrics::Grid grid(plan.storeys[0]);
  const std::vector<double> values = privacy(plan.storeys[0], grid).front();
  ASSERT_EQ(values.size(), 20);
  for (std::size_t i = 0; i < values.size(); ++i)
    EXPECT_EQ(values[i] == 1, grid.points[0][i].y > at(0, 1.5).y || grid.points[0][i] == at(0.75, 1.25)) << i;
}

TEST(Metrics, CompactnessCountsFitsAndTheContour) {
  // No fit, and 4 * sqrt(24) / 22.
  EXPECT_NEAR(measured(plan_with({box(0, 0, 4, 3), box(4, 0, 8, 3)}), Metric::compactness), 0.890724 / 2, 1e-6);
  // An inward corner: 4 * sqrt(27) / (24 + 2).
  Polygons rooms = {box(0, 0, 3, 3), box(3, 0, 6, 3), box(0, 3, 3, 6)};
  EXPECT_NEAR(measured(plan_with(rooms), Metric::compactness), 0.799408 / 2, 1e-6);
  // A square, where four walls meet for two fits in three attachments.
  rooms.push_back(box(3, 3, 6, 6));
  EXPECT_NEAR(measured(plan_with(rooms), Metric::compactness), (2.0 / 3 + 1) / 2, 1e-6);
}

TEST(Metrics, AHeatMapPutsEachValueWhereItIsMeasured) {
  Plan plan = row_of("hall");
  plan.storeys[0].site = box(0, 0, 2.5, 1);
  const std::vector<Patch> overflow = heat_map(plan, plan.storeys[0], Metric::overflow);
  EXPECT_EQ(overflow.back().area, Polygons{box(2.5, 0, 3, 1)});
  EXPECT_EQ(overflow.back().value, 0);
  const std::vector<Patch> walks = heat_map(plan, plan.storeys[0], Metric::circulation);
  ASSERT_EQ(walks.size(), 3);
  EXPECT_NEAR(walks[0].value, (0.874032 + 0.9 * 0.932782) / 2, 1e-5);
  EXPECT_NEAR(walks[1].value, 0.874032, 1e-5);
  EXPECT_EQ(heat_map(plan, plan.storeys[0], Metric::privacy).size(), 3 + 12);
}

}  // namespace
}  // namespace parti::test

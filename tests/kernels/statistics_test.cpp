#include "kernels/analysis/statistics.hpp"

#include "support/support.hpp"

namespace parti::test {
namespace {

/// A living room, and a bedroom of 3 m by 4 m to the east of it.
Dwelling two_rooms(double width) {
  return {{{"living", {4 * width}, box(0, 0, width, 4), "a"}, {"bedroom", {12}, box(width, 0, width + 3, 4), "b"}},
          {{0, 1}},
          0,
          box(0, 0, width + 3, 4)};
}

double distance_of(const std::vector<Dwelling>& a, const std::vector<Dwelling>& b, const std::string& name) {
  const Words types = {"bedroom", "living"};
  const auto distances = LayoutStatistics(a, types).distances_to(LayoutStatistics(b, types));
  return find_named(distances, name)->value;
}

TEST(Statistics, DistancesAreThoseWorkedOutOnPaper) {
  // The living room has 8 m² more, and the bedroom the same.
  EXPECT_DOUBLE_EQ(distance_of({two_rooms(4)}, {two_rooms(6)}, "area"), 4);
  // The means are equal, but each half of the living rooms moves by 4 m².
  EXPECT_DOUBLE_EQ(distance_of({two_rooms(5)}, {two_rooms(4), two_rooms(6)}, "area"), 2);
  // 1 m further along x, and the same along y.
  EXPECT_NEAR(distance_of({two_rooms(4)}, {two_rooms(6)}, "centres"), 0.5, 1e-9);
  EXPECT_EQ(distance_of({two_rooms(4)}, {two_rooms(6)}, "doors between two types"), 0);
  Dwelling shut = two_rooms(4);
  shut.doors.clear();
  for (const char* name : {"doors between two types", "rooms out of reach", "doors of a room"})
    EXPECT_NEAR(distance_of({two_rooms(4)}, {shut, two_rooms(4)}, name), 0.5, 1e-9) << name;
}

TEST(Statistics, TheSummaryHasMeansOverPlans) {
  EXPECT_THAT(summary_of(std::vector{two_rooms(4), two_rooms(6)}), ElementsAre(2, 1, 1, 1, 20));
}

TEST(Statistics, ATurnedAndStretchedPlanIsANearCopy) {
  const std::vector plans = {varied(two_rooms(4), 5, {1.2, 0.9}), two_rooms(4.2), two_rooms(9), two_rooms(1.5)};
  EXPECT_EQ(share_of_near_copies(plans, std::vector{two_rooms(4)}), 0.5);
}

TEST(Statistics, TheCommandComparesSetsWithTheFirst) {
  const Sandbox sandbox;
  for (const int width : {4, 5, 6}) sandbox.write(std::to_string(width) + ".jsonl", dwelling_as_json(two_rooms(width)));
  const std::string table = sandbox.run("parti compare 4.jsonl 5.jsonl 6.jsonl").out;
  EXPECT_THAT(table, testing::ContainsRegex("shape: area +- +2.000 +4.000"));
  EXPECT_THAT(table, testing::ContainsRegex("shape, relative +- +1.000 +1.[6-9]"));
  EXPECT_EQ(sandbox.run("parti compare 4.jsonl").status, 2);
}

}  // namespace
}  // namespace parti::test

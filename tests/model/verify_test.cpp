#include "support/support.hpp"

namespace parti::test {
namespace {

class Verify : public testing::Test {
 protected:
  /// The faults against the studio's brief, with more options for the bath and more statements.
  Words faults(const std::string& bath = "", const std::string& more = "measure centre") const {
    return faults_of(brief_with("outline rect(8m, 5m); entrance (0.5m, 0), (1.4m, 0); room hall: hall { entry }\n"
                                "room bath: bathroom {" +
                                bath + "}; room main: living { window }; hall -- bath\n" + more),
                     plan);
  }

  Plan plan = plan_of(R"({"storeys": [{"outline": [[0, 0], [8, 0], [8, 5], [0, 5]],
    "rooms": [{"name": "main", "type": "living", "polygon": [[2, 0], [8, 0], [8, 5], [2, 5]]},
              {"name": "hall", "type": "hall", "polygon": [[0, 0], [2, 0], [2, 2.5], [0, 2.5]]},
              {"name": "bath", "type": "bathroom", "polygon": [[0, 2.5], [2, 2.5], [2, 5], [0, 5]]}],
    "doors": [{"rooms": ["hall", null], "at": [[0.5, 0], [1.4, 0]]},
              {"rooms": ["hall", "bath"], "at": [[0.6, 2.5], [1.4, 2.5]]},
              {"rooms": ["hall", "main"], "at": [[2, 1], [2, 1.8]]}],
    "windows": [{"room": "main", "at": [[4, 5], [6, 5]]}]}]})");
  Storey& storey = plan.storeys[0];
};

TEST_F(Verify, PassesASoundPlan) {
  EXPECT_THAT(faults("area == 5m2, width == 2m, depth == 2.5m, min_width 2m, aspect <= 1.25, notches 0, at (1m, 4m)",
                     "measure centre; bath ~ main; bath north_of hall; main east_of [hall, bath]; exact; main -- any "
                     "[bath, hall]"),
              IsEmpty());
}

TEST_F(Verify, TakesSizesInTheBriefsMeasure) {
  EXPECT_THAT(faults("area >= 5m2", "measure clear"), ElementsAre("area"));
  EXPECT_THAT(faults("area == 1.85m * 2.35m, width == 1.85m", "measure clear"), IsEmpty());
  EXPECT_THAT(faults("min_width 1.9m", "measure clear"), ElementsAre("width"));
}

TEST_F(Verify, FindsEachBrokenLimitOfARoom) {
  EXPECT_THAT(faults("area <= 4.98m2"), ElementsAre("area"));
  EXPECT_THAT(faults("width >= 2.01m"), ElementsAre("width"));
  EXPECT_THAT(faults("depth 2m..2.4m"), ElementsAre("depth"));
  EXPECT_THAT(faults("min_width 2.02m"), ElementsAre("width"));
  EXPECT_THAT(faults("aspect <= 1.2"), ElementsAre("aspect"));
  EXPECT_THAT(faults("window"), ElementsAre("window"));
  EXPECT_THAT(faults("at (3m, 3m)"), ElementsAre("position"));
}

TEST_F(Verify, WishesAreNoLimits) {
  EXPECT_THAT(faults("area 20m2, width 5m, aspect 3", "bath !~ main { weight 0.5 }"), IsEmpty());
}

TEST_F(Verify, FindsEachBrokenRelation) {
  EXPECT_THAT(faults("", "bath -- main"), ElementsAre("door"));
  EXPECT_THAT(faults("", "hall -- main { width 1m }"), ElementsAre("door"));
  EXPECT_THAT(faults("", "hall -- main { open }"), ElementsAre("door"));
  EXPECT_THAT(faults("", "bath ~ main { width 3m }"), ElementsAre("touch"));
  EXPECT_THAT(faults("", "bath !~ main"), ElementsAre("apart"));
  EXPECT_THAT(faults("", "exact; hall -- main"), ElementsAre("apart"));
  EXPECT_THAT(faults("", "main north_of hall"), ElementsAre("position"));
}

TEST_F(Verify, FindsGapsOverlapsAndSlivers) {
  storey.rooms[0].polygon = unite({box(2, 0, 8, 5), box(1.6, 3, 2, 5)})[0];
  EXPECT_THAT(faults(), ElementsAre("overlap"));
  storey.rooms[0].polygon = box(2, 0, 7.9, 5);
  EXPECT_THAT(faults(), ElementsAre("cover"));
  storey.rooms[0].polygon = unite({box(2, 0, 8, 5), box(1, 4.6, 2, 5)})[0];
  storey.rooms[2].polygon = subtract({box(0, 2.5, 2, 5)}, {box(1, 4.6, 2, 5)})[0];
  EXPECT_THAT(faults("notches 0"), ElementsAre("notches", "sliver"));
}

TEST_F(Verify, FindsOpeningsOffTheirWalls) {
  storey.windows[0].at = {at(2, 3), at(2, 4)};
  storey.doors[2].at = {at(2, 2), at(2, 2.8)};
  EXPECT_THAT(faults(), ElementsAre("door", "reach", "window", "window"));
}

TEST_F(Verify, FindsOpeningsThatOverlap) {
  storey.doors.push_back({{0, 1}, {at(2, 1.5), at(2, 2.3)}});
  storey.windows.push_back({1, {at(1, 0), at(1.9, 0)}});
  EXPECT_THAT(faults(), ElementsAre("door", "window"));
}

TEST_F(Verify, HoldsWindowsToTheFacadeAndTheirSide) {
  EXPECT_THAT(faults("", "facade north"), IsEmpty());
  EXPECT_THAT(faults("", "facade south"), ElementsAre("window", "window"));
  storey.windows.push_back({2, {at(0, 3), at(0, 4)}});
  EXPECT_THAT(faults("faces west"), IsEmpty());
  EXPECT_THAT(faults("faces north"), ElementsAre("faces"));
}

TEST_F(Verify, FindsAFrontDoorAwayFromTheEntrance) {
  storey.doors[0].at = {at(0, 1), at(0, 1.9)};
  EXPECT_THAT(faults(), ElementsAre("entrance"));
}

TEST_F(Verify, FindsMissingAndUnknownRooms) {
  storey.rooms[2].name = "wc";
  EXPECT_THAT(faults(), ElementsAre("rooms", "rooms"));
}

}  // namespace
}  // namespace parti::test

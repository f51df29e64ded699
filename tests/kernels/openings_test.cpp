#include "kernels/finish/openings/openings.hpp"

#include "kernels/search/search.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// A hall along the south, and three rooms north of it.
Storey furnished(const std::string& more) {
  const Brief brief = brief_with(
      "outline rect(9m, 6m); room hall: hall { entry }; room bed: bedroom { window }\n"
      "room bath: bathroom; room living: living { faces north }\n" +
      more);
  Plan plan =
      plan_from(brief, box(0, 0, 9, 6), {box(0, 0, 5, 1.5), box(0, 1.5, 3, 6), box(3, 1.5, 5, 6), box(5, 0, 9, 6)});
  place_openings(compile(brief), plan);
  EXPECT_THAT(faults_of(brief, plan), IsEmpty());
  return plan.storeys[0];
}

const Door& door_into(const Storey& storey, RoomId room) { return *std::ranges::find(storey.doors, room, &Door::into); }

TEST(Openings, AddsOnlyTheDoorsThatRoomsNeedAndFromTheHall) {
  const Storey storey = furnished("");
  ASSERT_EQ(storey.doors.size(), 4);
  for (const Door& door : storey.doors) EXPECT_THAT(door.rooms, testing::Contains(0));
  EXPECT_THAT(door_into(furnished("bath -- bed"), 2).rooms, ElementsAre(1, 2));
}

TEST(Openings, ADoorIsHingedNearACornerAndSwingsIntoTheRoomThatItServes) {
  const Storey storey = furnished("[bed, bath, living] -- hall");
  for (const RoomId room : {1, 2, 3}) {
    ASSERT_EQ(std::ranges::count(storey.doors, room, &Door::into), 1);
    double nearest = HUGE_VAL;
    for (const Point corner : storey.rooms[room].polygon.outer)
      nearest = std::min(nearest, (corner - door_into(storey, room).at.from).length());
    EXPECT_GE(nearest, 0.1 * kMetre);
    EXPECT_LE(nearest, 0.25 * kMetre);
  }
}

TEST(Openings, NoLeafStrikesOrBlocksTheFrontDoor) {
  const Storey storey = furnished("entrance (0, 0.75m)");
  EXPECT_EQ(storey.doors[0].at.middle(), at(0, 0.75));
  EXPECT_GT(door_into(storey, 1).at.middle().x, 2 * kMetre);
}

TEST(Openings, AFrontDoorKeepsOffTheWallBesideIt) {
  const Segment door = furnished("entrance (4.6m, 0)").doors[0].at;
  EXPECT_LE(std::max(door.from.x, door.to.x), to_ticks(4.95));
}

TEST(Openings, AFrontDoorInASlantedWallHasFloorBehindIt) {
  const Brief brief = brief_with(R"(outline [(0, 0), (16m, 0), (0, 7m)]; entrance (8m, 3.5m)
    room h: hall { entry }; room l: living; room b: bedroom; room w: bathroom; room k: kitchen; h -- [l, b, w])");
  EXPECT_EQ(plans_of(search(compile(brief), {})).front().storeys[0].doors[0].into, 0);
}

TEST(Openings, ALeafDoesNotFillACloset) {
  const Brief brief = brief_with("outline rect(5m, 4m); room main: living { entry }; room closet: storage");
  Plan plan =
      plan_from(brief, box(0, 0, 5, 4), {subtract({box(0, 0, 5, 4)}, {box(0, 0, 1.2, 0.8)})[0], box(0, 0, 1.2, 0.8)});
  place_openings(compile(brief), plan);
  EXPECT_EQ(plan.storeys[0].doors.at(1).into, 0);
}

TEST(Openings, AnOpenPassageIsWideUnlessItsWidthIsStated) {
  const auto width = [](const std::string& options) {
    const Storey storey = furnished("living -- bath {" + options + "}");
    return std::ranges::find(storey.doors, DoorKind::open, &Door::kind)->at.length();
  };
  EXPECT_GT(width("open"), 2 * kMetre);
  EXPECT_EQ(width("open, width 1.2m"), 1.2 * kMetre);
}

}  // namespace
}  // namespace parti::test

#include "kernels/search/search.hpp"

#include <fmt/core.h>

#include "kernels/shared/in_order.hpp"
#include "kernels/shared/variety.hpp"
#include "model/base/random.hpp"
#include "model/plan/room_measures.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

const std::string kHome = R"(
  room hall: hall { area 8m2, entry }
  room living: living { area 26m2, window, min_width 3m }
  room kitchen: kitchen { area 10m2, window }
  room bath: bathroom { area 4m2..8m2 }
  for i in 1..2 { room bed[i]: bedroom { area 13m2, window, min_width 2.5m } }
  hall -- [living, bath, bed]
  living -- kitchen
)";

Storey solved(const std::string& body) {
  const Brief brief = brief_with(body);
  const Plan plan = plans_of(search(compile(brief), {})).front();
  EXPECT_THAT(faults_of(brief, plan), IsEmpty());
  return plan.storeys.front();
}

TEST(InOrder, TakesResultsInOrderAndPassesOnAFailure) {
  std::vector<int> taken;
  const auto take = [&taken](int value) {
    taken.push_back(value);
    return value < 4;
  };
  run_in_order(
      4, [](int index, const std::atomic<bool>&) { return index; }, take);
  EXPECT_THAT(taken, ElementsAre(0, 1, 2, 3, 4));
  EXPECT_THAT(failure_of([&] {
                run_in_order(
                    3, [](int, const std::atomic<bool>&) -> int { fail({}, "broken"); }, take);
              }),
              HasSubstr("broken"));
}

TEST(Search, ASeedGivesTheSamePlansOnAnyNumberOfThreads) {
  const Brief brief = brief_with("outline rect(11m, 8m)\n" + kHome);
  const std::vector<Plan> plans = plans_of(search(compile(brief), {.count = 4, .threads = 1}));
  for (const int threads : {2, 7})
    EXPECT_TRUE(plans_of(search(compile(brief), {.count = 4, .threads = threads})) == plans);
  EXPECT_FALSE(plans_of(search(compile(brief), {.count = 4, .seed = 2})) == plans);
}

TEST(Search, PlansDifferInArrangement) {
  const std::vector<Plan> plans =
      plans_of(search(compile(brief_with("outline rect(11m, 8m); entrance (5m, 0)\n" + kHome)), {.count = 8}));
  ASSERT_EQ(plans.size(), 8);
  for (std::size_t a = 0; a < plans.size(); ++a) {
    for (std::size_t b = 0; b < a; ++b)
      EXPECT_FALSE(Arrangement(plans[a].storeys[0]).resembles(Arrangement(plans[b].storeys[0])));
  }
}

TEST(Shortlist, KeepsTheBestOfEachArrangementBestFirst) {
  const Brief brief = brief_with("room a: bedroom; room b: bedroom");
  const auto plan = [&brief](const Polygon& a, const Polygon& b) { return plan_from(brief, box(0, 0, 8, 6), {a, b}); };
  const Plan swapped = plan(box(4, 0, 8, 6), box(0, 0, 4, 6));
  const Plan across = plan(box(0, 0, 8, 3), box(0, 3, 8, 6));
  Shortlist shortlist;
  shortlist.offer(plan(box(0, 0, 4, 6), box(4, 0, 8, 6)), 3);
  shortlist.offer(across, 2);
  shortlist.offer(swapped, 1);
  shortlist.offer(plan(box(0, 0, 8, 1), box(0, 1, 8, 6)), 4);
  EXPECT_TRUE(shortlist.take_best(5, {}) == (std::vector{swapped, across}));
}

TEST(Search, TakesSlantedRoundAndHollowOutlines) {
  for (const std::string site :
       {"outline [(0, 0), (12m, 0), (9.55m, 8m), (0, 8m)]", "outline [(0, 0), (15m, 0), (0, 12m)]",
        "outline [(0, 2m), (7m, 0), (12m, 4m), (8m, 10m), (1m, 9m)]",
        "outline for i in 0..35 { turn((5.3m, 0), i * 10deg) }",
        "outline rect(13m, 9m); hole turn(rect(2.5m, 2.5m, at: (5m, 3m)), 30deg, about: (6m, 4m))",
        "outline rect(11m, 8m, at: (2600000m, 1200000m))",
        "outline [(0, 0), (11m, 0.01m), (11.01m, 8m), (0, 7.99m)]"}) {
    SCOPED_TRACE(site);
    EXPECT_EQ(solved(site + kHome).rooms.size(), 6);
  }
}

TEST(Search, ACourtyardCanGiveTheOnlyDaylight) {
  const Storey storey = solved(
      "outline rect(12m, 9m); hole rect(4m, 3m, at: (4m, 3m)); facade (4m, 3m), (8m, 3m), (8m, 6m), (4m, 6m), (4m, "
      "3m)" +
      kHome);
  ASSERT_GE(storey.windows.size(), 4);
  for (const Window& window : storey.windows) EXPECT_EQ(distance_to_boundary(window.at.middle(), box(4, 3, 8, 6)), 0);
}

TEST(Search, RoomsTurnWithTheirOutline) {
  const Vec along = {std::sqrt(3.0) / 2, 0.5};
  for (const Room& room : solved("outline turn(rect(11m, 8m), 30deg); entrance turn((5m, 0), 30deg)" + kHome).rooms) {
    for (const Segment& edge : edges_of(room.polygon)) {
      EXPECT_LT(std::min(std::abs(along.dot(edge.to - edge.from)), std::abs(along.cross(edge.to - edge.from))), 5);
    }
  }
}

TEST(Search, PicksACompactOutlineWhenThereIsNone) {
  const Storey storey = solved(kHome);
  EXPECT_TRUE(is_box(storey.outline));
  EXPECT_NEAR(storey.rooms[1].clear_area.m2, 26, 1.5);
}

TEST(Search, MeetsExactSizes) {
  EXPECT_EQ(solved("room a { width == 4m, depth == 5m }").outline, box(0, 0, 4.2, 5.2));
  EXPECT_EQ(
      solved(
          "measure centre; room a { width == 4m, depth == 5m, notches 0 }; room b { width == 3m, depth == 3m }; a -- b")
          .outline.outer.size(),
      6);
  EXPECT_NEAR(solved("outline rect(12m, 9m); room study: office { area == 12.34m2 }" + kHome).rooms[0].clear_area.m2,
              12.34, 0.003);
}

TEST(Search, NoRoomIsPinchedBetweenTwoCorners) {
  const Brief brief = brief_with(R"(outline [(0, 0), (13m, 0), (13m, 6m), (9m, 6m), (9m, 9.5m), (0, 9.5m)]
    entrance (6m, 9.5m); room hall: hall { area 6m2, entry }; room living: living { window }
    for i in 1..4 { room bed[i]: bedroom { window }; room bath[i]: bathroom { area 3m2 } }
    hall -- [living, bed, bath])");
  for (const Plan& plan : plans_of(search(compile(brief), {.count = 12}))) {
    for (const Room& room : plan.storeys[0].rooms)
      EXPECT_EQ(wide_parts({room.polygon}, {kNarrowest}).size(), 1) << room.name;
  }
}

TEST(Search, OneRoomFillsItsOutline) {
  const Storey storey = solved("outline [(0, 0), (6m, 0), (5m, 4m), (0, 3m)]; room all: living { window, entry }");
  EXPECT_EQ(storey.rooms[0].polygon, storey.outline);
}

TEST(Search, HonoursPositionsSidesAndChoices) {
  const Storey storey = solved("outline rect(12m, 9m); room study: office { at (1m, 8m), faces [north, west] }" +
                               kHome + "study -- any [hall, living]; kitchen east_of living; bed !~ kitchen");
  EXPECT_TRUE(contains(storey.rooms[0].polygon, at(1, 8)));
}

TEST(Search, RandomBriefsGiveAVerifiedPlanOrSayWhatIsBroken) {
  constexpr std::array<const char*, 6> kTypes = {"hall", "living", "bedroom", "bathroom", "kitchen", "balcony"};
  int solved_count = 0;
  for (int trial = 0; trial < 25; ++trial) {
    Random random(11, trial);
    const int rooms = 1 + random.below(7);
    std::string body = fmt::format(
        "outline for i in 0..{0} - 1 {{ turn(({1:.2f}m * (1 + (i * {2} mod 3) / 6), 0), i * 360deg / {0} + {3}deg) "
        "}}\n",
        4 + random.below(5), 2.3 * std::sqrt(rooms), random.below(3), random.below(90));
    for (int room = 0; room < rooms; ++room) {
      body += fmt::format("room r[{}]: {} {{ window {}, entry {} }}\n", room, random.pick(kTypes), random.chance(0.5),
                          room == 0);
      if (room > 0 && random.chance(0.7)) body += fmt::format("r[{}] -- r[{}]\n", room, random.below(room));
    }
    SCOPED_TRACE(body);
    const std::string failure = failure_of([&] { solved(body); });
    solved_count += failure.empty() ? 1 : 0;
    EXPECT_TRUE(failure.empty() || failure.find("note: ") != std::string::npos) << failure;
  }
  EXPECT_GE(solved_count, 24);
}

}  // namespace
}  // namespace parti::test

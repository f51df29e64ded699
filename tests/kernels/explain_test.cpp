#include "kernels/problem/explain.hpp"

#include <fmt/core.h>

#include "kernels/problem/result.hpp"
#include "kernels/solve.hpp"
#include "model/base/random.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// The lines of the statements that are said to conflict. The brief's first line is 1.
std::vector<int> conflict_in(const std::string& body, const std::string& reason) {
  std::vector<int> lines;
  try {
    solve(brief_with(body), std::nullopt, {});
    ADD_FAILURE() << "there is a plan";
  } catch (const Failure& failure) {
    EXPECT_EQ(failure.status, Status::impossible);
    EXPECT_THAT(failure.diagnostics.front().message, HasSubstr(reason));
    for (const Note& note : failure.diagnostics.front().notes) lines.push_back(static_cast<int>(note.span.line()));
  }
  return lines;
}

TEST(WhyNot, SixtySquareMetresDoNotFitInFifty) {
  EXPECT_THAT(conflict_in(R"(outline rect(10m, 5m)
    room a { area >= 30m2 }
    room innocent { area >= 2m2, window }
    room b { area >= 30m2 }
    a -- b)",
                          "the rooms need"),
              ElementsAre(1, 2, 4));
}

TEST(WhyNot, TheStatementsOfALongLoopAreNamedOnce) {
  EXPECT_THAT(conflict_in("outline rect(50m, 40m)\nfor i in 1..400 { room r[i] { area >= 6m2 } }", "the rooms need"),
              ElementsAre(1, 2));
}

TEST(WhyNot, RoomsMustFillTheOutline) {
  EXPECT_THAT(conflict_in(R"(outline rect(10m, 5m)
    room a { area <= 10m2 }
    room b { area <= 10m2, window })",
                          "must fill 50 m²"),
              ElementsAre(1, 2, 3));
}

TEST(WhyNot, ARoomIsNoWiderThanTheOutline) {
  EXPECT_THAT(conflict_in(R"(outline [(0, 0), (12m, 0), (12m, 4m), (4m, 4m), (4m, 12m), (0, 12m)]
    room a { min_width 3m }
    room b { min_width 5m })",
                          "nowhere wide enough for `b`"),
              ElementsAre(1, 3));
}

TEST(WhyNot, ADoorIsNoWiderThanItsRoom) {
  EXPECT_THAT(conflict_in(R"(outline rect(10m, 5m)
    room wc { width <= 1m, depth <= 1.5m }
    room hall; room bed { window }
    hall -- bed
    hall -- wc { width 2m })",
                          "a door of `wc` is wider"),
              ElementsAre(2, 2, 5));
}

TEST(WhyNot, WallsHoldOnlySoManyDoors) {
  const auto lines = conflict_in(R"(measure centre; door_width 1m
    room hall { area <= 2m2 }
    for i in 1..14 { room r[i] }
    hall -- r)",
                                 "the doors of `hall` take");
  EXPECT_EQ(std::ranges::count(lines, 2), 1);
  EXPECT_LT(std::ranges::count(lines, 4), 14);
}

TEST(WhyNot, AFacadeHoldsOnlySoManyWindows) {
  EXPECT_THAT(conflict_in(R"(outline rect(10m, 5m)
    facade (0, 0), (1m, 0)
    room a { window }
    room b { area >= 9m2 }
    room c { window })",
                          "room for 1 window"),
              ElementsAre(1, 2, 3, 5));
}

TEST(WhyNot, FiveRoomsCannotAllTouch) {
  EXPECT_EQ(conflict_in(R"(for i in 1..6 { room r[i] }
    r[6] -- [r[1], r[2]]
    for i in 1..4 { for k in (i + 1)..5 { r[i] ~ r[k] } })",
                        "not planar")
                .size(),
            10);
}

TEST(WhyNot, ARoomIsNotBothBesideAndApart) {
  EXPECT_THAT(conflict_in("room a; room b; room c\na -- b\nb -- c\nb !~ a", "both beside"), ElementsAre(2, 4));
}

TEST(WhyNot, PositionsMustAgree) {
  EXPECT_THAT(conflict_in("room a; room b; room c\na north_of b\na east_of b\nb north_of c\na south_of c",
                          "from south to north"),
              ElementsAre(2, 4, 5));
  EXPECT_THAT(conflict_in("outline rect(9m, 9m)\nroom a { at (1m, 4m) }\nroom b { at (7m, 4m) }\na east_of b",
                          "from west to east"),
              ElementsAre(1, 2, 3, 4));
}

TEST(WhyNot, NoBriefWithAKnownPlanIsCalledImpossible) {
  SKIP_WITHOUT_SHARED();
  int briefs = 0;
  for (const char* name : {"real", "planted_15", "planted_30", "planted_60"}) {
    for (const Document& document : load(shared() / "data" / "briefs" / (std::string(name) + ".jsonl"), {}).documents) {
      EXPECT_EQ(failure_of([&] { refuse_if_impossible(compile(*std::get<BriefPtr>(document))); }), "");
      ++briefs;
    }
  }
  EXPECT_GT(briefs, 200);
}

TEST(WhyNot, LimitsThatARowOfRoomsMeetsExactlyAreNoConflict) {
  Random random(5);
  for (int round = 0; round < 200; ++round) {
    const int depth = 70 + random.below(500);
    const int rooms = 1 + random.below(5);
    int length = 0;
    std::string body = "measure centre; door_width 0.6m\n";
    for (int i = 0; i < rooms; ++i) {
      const int width = 70 + random.below(500);
      length += width;
      body += fmt::format("room r{} {{ width == {}cm, depth == {}cm, area == {}m2, min_width {}cm, faces south }}\n", i,
                          width, depth, width * depth / 1e4, std::min(width, depth));
      if (i > 0) body += fmt::format("r{0} east_of r{1}; r{0} -- r{1} {{ width {2}cm }}\n", i, i - 1, depth);
    }
    body += fmt::format("outline rect({}cm, {}cm)", length, depth);
    EXPECT_EQ(failure_of([&] { refuse_if_impossible(compile(brief_with(body))); }), "") << body;
  }
}

TEST(WhyNot, WithoutAProofTheMessageSaysWhatToDrop) {
  const Brief brief = brief_with(R"(outline rect(8m, 8m)
    room a { window }; room b { area >= 10m2 }
    room c { at (4m, 4m), window, area <= 1.5m2 })");
  try {
    solve(brief, std::nullopt, {.patience = 0.02});
    FAIL() << "there is a plan";
  } catch (const NoPlan& failure) {
    EXPECT_EQ(failure.status, Status::not_found);
    EXPECT_THAT(failure.diagnostics.front().hint,
                testing::MatchesRegex("there is a plan without [^;]*`c`[^;]*line 3."));
    EXPECT_THAT(faults_of(brief, *failure.nearest), Not(IsEmpty()));
  }
}

}  // namespace
}  // namespace parti::test

#include "kernels/miqp/miqp.hpp"

#include <fmt/core.h>

#include <numeric>

#include "kernels/miqp/depth_first.hpp"
#include "kernels/solve.hpp"
#include "model/base/random.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

const std::string kFlat = R"(
  outline [(0, 0), (13m, 0), (13m, 6m), (9m, 6m), (9m, 9.5m), (0, 9.5m)]; entrance (6m, 9.5m)
  room hall: hall { area 11m2, entry }; room living: living { area 28m2, min_width 3.3m, faces south }
  room kitchen: kitchen { area 10m2, window }; room bath: bathroom { area 5m2..8m2 }
  for i in 1..3 { room bed[i]: bedroom { area 12m2, min_width 2.6m, window } }
  hall -- [living, bath, bed]; living -- kitchen
)";

struct Cell {
  int x0;
  int y0;
  int x1;
  int y1;
};
using Cells = std::vector<Cell>;

/// Every way to cut a rectangle of grid squares into this many: by straight cuts, and for five by a pinwheel too.
void each_dissection(Cell all, int count, Cells& cells, const std::function<void()>& visit) {
  const auto [x0, y0, x1, y1] = all;
  if (count == 1) {
    cells.push_back(all);
    visit();
    cells.pop_back();
    return;
  }
  for (int first = 1; first < count; ++first) {
    const auto both = [&](Cell a, Cell b) {
      each_dissection(a, first, cells, [&] { each_dissection(b, count - first, cells, visit); });
    };
    for (int x = x0 + 1; x < x1; ++x) both({x0, y0, x, y1}, {x, y0, x1, y1});
    for (int y = y0 + 1; y < y1; ++y) both({x0, y0, x1, y}, {x0, y, x1, y1});
  }
  for (int i = 0; count == 5 && i < x1 * x1 * y1 * y1; ++i) {
    const int a = i % x1, b = i / x1 % x1, c = i / x1 / x1 % y1, d = i / x1 / x1 / y1;
    if (a == 0 || a >= b || c == 0 || c >= d) continue;
    cells = {{a, c, b, d}, {0, 0, b, c}, {b, 0, x1, d}, {a, d, x1, y1}, {0, c, a, y1}};
    visit();
    cells.clear();
  }
}

TEST(Miqp, SmallBriefsComeWithinOnePercentOfExhaustiveSearch) {
  for (int trial = 0; trial < 8; ++trial) {
    Random random(8, trial);
    const int rooms = 2 + trial % 4;
    // The grid is as fine as the number of dissections allows.
    const double grid = std::array{0.05, 0.2, 0.5, 1.0}.at(rooms - 2);
    const Cell all = {0, 0, static_cast<int>(std::lround(7 / grid)), static_cast<int>(std::lround(5 / grid))};
    std::vector<Vec> targets;
    std::string body = "measure centre; outline rect(7m, 5m); door_width 0.5m; walls { outer 0, inner 0 }\n";
    for (int i = 0; i < rooms; ++i) {
      const Vec size = targets.emplace_back(Vec{1.5 + 0.5 * random.below(7), 1.5 + 0.5 * random.below(5)});
      body += fmt::format("room r[{}] {{ width {}m, depth {}m }}\n", i, size.x, size.y);
    }
    const Brief brief = brief_with(body + "r[0] -- r[1]; set r[1] { faces north }");
    double least = HUGE_VAL;
    Cells cells;
    each_dissection(all, rooms, cells, [&] {
      std::array order = {0, 1, 2, 3, 4};
      do {
        const Cell a = cells[order[0]];
        const Cell b = cells[order[1]];
        const auto [across, along] =
            std::minmax({std::min(a.x1, b.x1) - std::max(a.x0, b.x0), std::min(a.y1, b.y1) - std::max(a.y0, b.y0)});
        if (b.y1 != all.y1 || across != 0 || along * grid < 0.5) continue;
        double error = 0;
        for (int i = 0; i < rooms; ++i) {
          const Vec size = Vec{static_cast<double>(cells[order[i]].x1 - cells[order[i]].x0),
                               static_cast<double>(cells[order[i]].y1 - cells[order[i]].y0)} *
                           grid;
          error += std::min(size.x, size.y) < 0.6 ? HUGE_VAL : (size - targets[i]).dot(size - targets[i]);
        }
        least = std::min(least, error);
      } while (std::next_permutation(order.begin(), order.begin() + rooms));
    });
    const Plan plan = plans_of(miqp(compile(brief), {})).front();
    double error = 0;
    for (int i = 0; i < rooms; ++i) {
      const Rect box = bounds(plan.storeys[0].rooms[i].polygon.outer);
      const Vec off = (box.high - box.low) * (1.0 / kMetre) - targets[i];
      error += off.dot(off);
    }
    EXPECT_NEAR(plan.making.objective.value(), error, 1e-6) << trial;
    EXPECT_LE(error, 1.01 * least) << trial;
    EXPECT_TRUE(plan.making.proven) << trial;
  }
}

TEST(Miqp, TheLevelsCloseEveryGap) {
  const Brief brief = brief_with(kFlat);
  bool saw_a_gap = false;
  for (const Plan& plan : plans_of(miqp(compile(brief), {.count = 4}))) {
    EXPECT_THAT(faults_of(brief, plan), IsEmpty());
    EXPECT_FALSE(plan.making.proven);
    const auto covered = [](const Storey& level) {
      return std::accumulate(level.rooms.begin(), level.rooms.end(), 0.0,
                             [](double sum, const Room& r) { return sum + area_of(r.polygon).m2; });
    };
    saw_a_gap = saw_a_gap || covered(plan.making.levels.front()) < 109;
    EXPECT_NEAR(covered(plan.making.levels.back()), 109.5, 1e-6);
  }
  EXPECT_TRUE(saw_a_gap);
}

TEST(Miqp, SplitsARoomWhereRectanglesCannotFillTheOutline) {
  const Brief brief =
      brief_with("outline rect(7m, 5m); room small { width == 2m, depth == 2m, notches 0 }; room large");
  const Plan plan = plans_of(miqp(compile(brief), {})).front();
  EXPECT_THAT(faults_of(brief, plan), IsEmpty());
  EXPECT_EQ(plan.storeys[0].rooms[1].polygon.outer.size(), 6);
  EXPECT_EQ(plan.making.levels.back().rooms.size(), 3);
}

TEST(Miqp, RefinesTheRoomsThatItIsAskedTo) {
  const Brief brief = brief_with(
      "measure centre; outline rect(7m, 5m); room small { width 2m, depth 2m }; room large { width 7m, depth 5m }");
  const double plain = plans_of(miqp(compile(brief), {})).front().making.objective.value();
  const Plan refined = plans_of(miqp(compile(brief), {}, {.delta = {4 * kMetre}, .refine = {0}})).front();
  EXPECT_THAT(faults_of(brief, refined), IsEmpty());
  EXPECT_LT(refined.making.objective.value(), plain / 2);
}

TEST(Miqp, GivesTheSamePlanOnAnyNumberOfThreads) {
  const Brief brief = brief_with(kFlat);
  EXPECT_TRUE(plans_of(miqp(compile(brief), {.threads = 1})) == plans_of(miqp(compile(brief), {.threads = 3})));
}

TEST(Miqp, TheColdProgramSolvesAFewRooms) {
  const Brief brief = brief_with(
      "outline rect(8m, 5m); room a: hall { entry }; room b: living { window }; room c: bathroom; a -- [b, c]");
  EXPECT_THAT(faults_of(brief, miqp_from_cold(compile(brief), 60).value()), IsEmpty());
}

TEST(Closure, FollowsChainsAndFindsContradictions) {
  miqps::Closure closure(4);
  ASSERT_TRUE(closure.add({{0, 1, 2, 5}, {0, 2, 3, 7}, {0, 0, 1, 1}}));
  EXPECT_EQ(closure.least(0, 0, 3), 13);
  EXPECT_TRUE(closure.allows({{0, 3, 1, -12}}));
  EXPECT_FALSE(closure.add({{0, 3, 1, -11}}));
}

TEST(Methods, EachHonoursEveryConstraintOrSaysThatItCannot) {
  const std::string rooms = R"(
    room hall: hall { entry }; room living: living { faces south, area 25m2..40m2 }; room study: office { width == 3m, at (1m, 7m) }
    room bed: bedroom { along [[(11m, 0), (11m, 3m)], [(11m, 6m), (11m, 8m)]], aspect <= 2 }; room bath: bathroom { boundary }; room kitchen: kitchen
    hall -- [living, bath]; bed -- any [hall, living]; bath north_of living; kitchen !~ study)";
  for (const std::string& method : method_names()) {
    const Brief plain = brief_with("outline rect(11m, 8m); entrance (5m, 8m)" + rooms);
    if (method == "corridors") {
      EXPECT_THAT(failure_of([&] { solve(plain, method, {}); }), HasSubstr("needs the width of the corridors"));
      continue;
    }
    EXPECT_THAT(faults_of(plain, solve(plain, method, {.weights = shipped_weights}).front()), IsEmpty()) << method;
    const Brief blocked =
        brief_with("outline rect(11m, 8m); obstacle rect(1m, 1m, at: (5m, 3m)); obstacle rect(1m, 1m)" + rooms);
    const std::string refusal = failure_of([&] {
      EXPECT_THAT(faults_of(blocked, solve(blocked, method, {.weights = shipped_weights}).front()), IsEmpty());
    });
    EXPECT_THAT(refusal, HasSubstr(method == "dual" ? "fills a rectangle" : "")) << method;
    EXPECT_EQ(refusal.empty(), method != "dual") << refusal;
  }
  EXPECT_THAT(
      failure_of([] { solve(brief_with("outline [(0, 0), (9m, 0), (7m, 5m), (0, 5m)]; room a; room b"), "miqp", {}); }),
      HasSubstr("right angles"));
}

}  // namespace
}  // namespace parti::test

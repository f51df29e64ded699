#include <fmt/core.h>

#include "kernels/solve.hpp"
#include "model/base/random.hpp"
#include "model/verify/verify.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// The body of a valid brief, which may well be impossible.
std::string random_brief(Random& random) {
  const int rooms = 1 + random.below(6);
  const double width = std::round(std::sqrt(rooms * random.between(8, 30)) + 1);
  const double depth = std::round(width * random.between(0.6, 1));
  const Words sites = {"",
                       "outline rect({0}m, {1}m)",
                       "outline rect({0}m, {1}m); entrance (1m, 0)",
                       "outline turn(rect({0}m, {1}m), 23deg)",
                       "outline [(0, 0), ({0}m, 0), ({0}m - 1m, {1}m), (0, {1}m)]",
                       "outline [(0, 0), ({0}m, 0), ({0}m, {1}m), (1m, {1}m), (1m, {1}m - 1m), (0, {1}m - 1m)]",
                       "outline rect({0}m, {1}m); facade south",
                       "outline rect({0}m, {1}m); column (2m, 1m)"};
  const Words types = {"living",  "bedroom", "kitchen", "bathroom", "hall",
                       "storage", "balcony", "shaft",   "stairs",   "other"};
  const Words options = {"",
                         "",
                         "",
                         "window",
                         "area 9m2",
                         "area 6m2..14m2",
                         "min_width 2m",
                         "aspect <= 1.5",
                         "notches 0",
                         "faces south",
                         "boundary",
                         "area >= 90m2",
                         "width 3m"};
  const Words signs = {"--", "--", "--", "~", "!~", "north_of"};
  std::string rest;
  for (int room = 0; room < rooms; ++room) {
    const std::string& type = random.pick(types);
    rest += fmt::format("room r{}: {} {{ {} }}\n", room, type, random.pick(options));
    if (room == 0 || random.chance(0.3)) continue;
    const std::string& sign = random.pick(signs);
    rest += fmt::format("r{} {} r{}\n", random.below(room), sign, room);
  }
  if (random.chance(0.15)) rest = fmt::format("room up: stairs\nstorey low {{ {} }}\nstorey high {{ room den }}", rest);
  return fmt::format(fmt::runtime(random.pick(sites)), width, depth) + "\n" + rest;
}

class EveryMethod : public testing::TestWithParam<std::string> {};

TEST_P(EveryMethod, GivesAVerifiedPlanOrADiagnostic) {
  constexpr int kBriefs = 30;
  int solved = 0;
  int refused = 0;
  for (int seed = 0; seed < kBriefs; ++seed) {
    Random random(seed);
    const std::string text = (GetParam() == "corridors" ? "corridors 1.2m\n" : "") + random_brief(random);
    SCOPED_TRACE(text);
    // Outside the `try`: a brief that does not parse is a fault of this test.
    const Brief brief = brief_with(text);
    try {
      const std::vector<Plan> plans =
          solve(brief, GetParam(), {.threads = 2, .time_limit = 0.5, .patience = 0.02, .weights = shipped_weights});
      ASSERT_EQ(plans.size(), 1);
      EXPECT_THAT(faults_of(brief, plans[0]), IsEmpty());
      EXPECT_THAT(faults_of(brief, plan_of(to_json({std::make_shared<const Plan>(plans[0])}))), IsEmpty());
      ++solved;
    } catch (const Failure& failure) {
      // Only the table of methods may turn a valid brief down.
      if (failure.status == Status::fault) {
        EXPECT_THAT(failure.what(), testing::StartsWith("the " + GetParam() + " method "));
        ++refused;
      }
      EXPECT_THAT(failure.diagnostics.at(0).message, Not(IsEmpty()));
      EXPECT_TRUE(failure.diagnostics.at(0).span) << failure.what();
    }
  }
  // Refusing everything would keep the property too.
  EXPECT_LE(refused, kBriefs * 2 / 3);
  EXPECT_GE(solved, kSanitized ? 1 : (kBriefs - refused) / 2);
}

INSTANTIATE_TEST_SUITE_P(All, EveryMethod, testing::ValuesIn(method_names()),
                         [](const auto& given) { return given.param; });

}  // namespace
}  // namespace parti::test

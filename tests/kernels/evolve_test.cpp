#include "kernels/evolve/evolve.hpp"

#include "model/brief/shaped_rooms.hpp"
#include "model/geometry/gaps.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

constexpr const char* kShapedRooms = R"(
  room hall: hall { shape [(0, 0), (6m, 0), (6m, 2m), (3m, 2m), (3m, 4m), (0, 4m)], flex 25%, entry }
  room living: living { shape [(0, 0), (6m, 0), (5m, 4m), (0, 4m)], flex 20%, window }
  room kitchen: kitchen { area 12m2, flex 20% }
  room bed: bedroom { area 14m2, flex 20%, window }
  room study: office { shape rect(3m, 3.5m) }
  room bath: bathroom { area 6m2, flex 30% }
  room store: storage { area 5m2, flex 30% }
)";
constexpr const char* kSite = "outline [(0, 0), (17m, 0), (19m, 10m), (9m, 15m), (0, 13m)]\n";
constexpr const char* kWishes = R"(
  hall -- living
  store ~ [kitchen, bath, study] { weight 0.5 }
  bed ~ [bath, study, living] { weight 0.75 }
  kitchen ~ [living, hall, study] { weight 0.25 }
)";

Population wish_for(const std::string& body, std::uint64_t seed = 1, const ByMetric& weights = kUsualWeights) {
  return {std::make_shared<const Brief>(brief_with(body)), weights, seed, 16};
}
std::string house() { return std::string(kSite) + kShapedRooms + kWishes; }

Generation after(int steps, const Population& wish, const SolveOptions& options = {}) {
  return evolved(first_generation(wish, options), steps, options);
}

template <class Measure>
double mean_over(const Generation& generation, const Measure& measure) {
  double sum = 0;
  for (const Individual& individual : generation.individuals) sum += measure(individual);
  return sum / count_of(generation.individuals);
}

TEST(Evolve, PlansMeetTheBriefOnTheSiteAndHaveNoSmallGaps) {
  const Population wish = wish_for(house() + "hole rect(2m, 2m, at: (3m, 3m))");
  const auto plans = sound_plans(after(10, wish));
  EXPECT_EQ(plans.size(), 16);
  for (const auto& plan : plans) {
    EXPECT_THAT(faults_of(*wish.brief, *plan), IsEmpty());
    const Storey& storey = plan->storeys[0];
    EXPECT_LT(area_of(subtract({storey.outline}, {*wish.brief->site()})).m2, 0.02);
    EXPECT_NEAR(area_of(storey.rooms[4].polygon).m2, 10.5, 0.01);
    EXPECT_LT(area_of(gaps_among({storey.outline}, 85 * kCentimetre, {5.5})).m2, 0.03);
  }
}

TEST(Evolve, EachWeightImprovesItsOwnMetric) {
  const auto result = [](const std::string& body, Metric weighted, Metric measured) {
    ByMetric weights = {{0.01, 0.01, 0.01, 0.01, 0.01}};
    weights[weighted] = 0.96;
    return mean_over(after(12, wish_for(body, 1, weights)),
                     [measured](const Individual& own) { return own.quality[measured]; });
  };
  constexpr std::array kOthers = {Metric::topology, Metric::circulation, Metric::privacy, Metric::compactness};
  for (const Metric metric : kOthers) {
    const double own = result(house(), metric, metric);
    for (const Metric other : kOthers) {
      if (other == metric) continue;
      EXPECT_GT(own, result(house(), other, metric)) << kMetricNames.at(static_cast<std::size_t>(metric));
    }
  }
  // Overflow differs among layouts only on a site that holds none of them.
  const std::string cramped = std::string("outline rect(16m, 4.5m)") + kShapedRooms;
  for (const Metric other : kOthers)
    EXPECT_GT(result(cramped, Metric::overflow, Metric::overflow), result(cramped, other, Metric::overflow));
}

TEST(Evolve, ARaterWhoFavoursOneLayoutPullsThePopulationTowardIt) {
  for (const std::uint64_t seed : {1, 2, 3}) {
    const Generation first = after(0, wish_for(house(), seed));
    const Layout& favourite = first.individuals[10].layout;
    const auto distance = [&](const Generation& generation) {
      return mean_over(generation,
                       [&](const Individual& own) { return 1 - similarity(own.layout, favourite, 24 * kMetre); });
    };
    const double pulled = distance(evolved(rated(first, 10, 4), 20, {}));
    EXPECT_LT(pulled, 0.6 * distance(first));
    EXPECT_LT(pulled, 0.6 * distance(evolved(first, 20, {})));
    EXPECT_LT(pulled, 0.6 * distance(evolved(rated(first, 10, 1), 20, {})));
  }
}

TEST(Evolve, RatingsTakeTheirShareOfTheFitness) {
  const Generation first = after(0, wish_for(house()));
  // With four stars taste weighs sqrt(4 / 5), and is 4 / 5 for the rated layout itself.
  EXPECT_NEAR(rated(first, 3, 4).individuals[3].fitness,
              (1 - std::sqrt(0.8)) * first.individuals[3].fitness + std::sqrt(0.8) * 0.8, 1e-9);
  // Two rooms move by 3 m and 4 m: 1 - 5 / 2 / 10.
  const Layout a = {{box(0, 0, 1, 1).outer, box(1, 0, 2, 1).outer}};
  const Layout b = {{box(3, 0, 4, 1).outer, box(1, 4, 2, 5).outer}};
  EXPECT_NEAR(similarity(a, b, 10 * kMetre), 0.75, 1e-9);
}

TEST(Evolve, ItStopsOnAPlateauACountOrFiveStars) {
  const Generation first = after(0, wish_for(house()));
  EXPECT_EQ(evolved(first, 3, {}).population.generation(), 3);
  EXPECT_EQ(evolved(rated(first, 0, 5), std::nullopt, {}).population.generation(), 0);
  const std::vector<Fitnesses> history = evolved(first, std::nullopt, {}).population.history;
  ASSERT_THAT(history.size(), testing::AllOf(testing::Gt(8), testing::Lt(400)));
  EXPECT_LT(history.back().best - history[history.size() - 9].best, 0.002);
  EXPECT_GT(history.back().best, history.front().best);
  EXPECT_GT(history.back().mean, history.front().mean);
}

TEST(Evolve, ASeedGivesTheSameBytesOnAnyThreadsAndAfterSaving) {
  const Sandbox sandbox;
  sandbox.write("whole.parti", "let b = brief {" + house() + R"(}
    let half = population(b, size: 12) |> step(3) |> rate(2, stars: 4)
    save(half, "half.json")
    save(step(half, 3), "whole.json"))");
  sandbox.write("rest.parti", R"(save(load("half.json") |> step(3), "rest.json"))");
  ASSERT_EQ(sandbox.run("parti whole.parti --threads 1 && mv whole.json one.json").err, "");
  ASSERT_EQ(sandbox.run("parti whole.parti --threads 5 && parti rest.parti").err, "");
  EXPECT_EQ(sandbox.read("one.json"), sandbox.read("whole.json"));
  EXPECT_EQ(sandbox.read("rest.json"), sandbox.read("whole.json"));
  ASSERT_EQ(sandbox.run("parti whole.parti --seed 2").status, 0);
  EXPECT_NE(sandbox.read("one.json"), sandbox.read("whole.json"));
}

TEST(Evolve, TheVerifierSeesAChangedShapeAndAnOverflow) {
  const std::string rooms = "room a { shape rect(4m, 3m) }; room b { shape rect(3m, 3m), flex 10% }";
  const Plan plan = plans_of(evolve(compile(brief_with("outline rect(9m, 9m); " + rooms)), {})).front();
  EXPECT_THAT(faults_of(brief_with("outline rect(9m, 9m); " + rooms), plan), IsEmpty());
  EXPECT_THAT(faults_of(brief_with("outline rect(3m, 3m); " + rooms), plan), ElementsAre("overflow"));
  EXPECT_THAT(faults_of(brief_with("room a { shape rect(6m, 2m) }; room b { shape rect(4m, 3m), flex 10% }"), plan),
              ElementsAre("shape", "area"));
}

TEST(Evolve, SteeringTakesStarsAndAnErrorKeepsThePopulation) {
  const Sandbox sandbox;
  const Ran ran = sandbox.run("parti", "let b = brief {" + house() +
                                           "}\nsteer b, size: 8\n2 4\n9 3\n1 7\nwhat\nmore 2\ndone\n"
                                           "print(\"at\", steered.generation, len(steered.ratings))\n"
                                           "steer steered\n3 5\nsave(_, \"chosen.json\")\nsave work.parti\n");
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr(" 8.\n"), HasSubstr("┏"), HasSubstr("at 12 1")));
  EXPECT_THAT(ran.err, testing::AllOf(HasSubstr("there is no plan number 9"), HasSubstr("1 to 5 stars, not 7")));
  const std::string chosen = sandbox.read("chosen.json");
  EXPECT_THAT(chosen, HasSubstr("\"site\""));
  EXPECT_EQ(sandbox.run("rm chosen.json && parti work.parti").err, "");
  EXPECT_EQ(sandbox.read("chosen.json"), chosen);
}

TEST(Evolve, TheTheatreRunsAsWritten) {
  SKIP_WITHOUT_SHARED();
  const Sandbox sandbox;
  const Ran ran =
      sandbox.run("parti '" + (shared() / "examples/theatre.parti").string() + "' && parti check theatre.json");
  EXPECT_EQ(ran.err, "");
  EXPECT_THAT(ran.out, testing::AllOf(HasSubstr("overflow"), HasSubstr("no faults")));
  EXPECT_THAT(sandbox.files(), ElementsAre("theatre-population.png", "theatre.json"));
}

}  // namespace
}  // namespace parti::test

#include "kernels/learned/imagine/imagine.hpp"

#include "formats/weights/weights_file.hpp"
#include "kernels/learned/imagine/models.hpp"
#include "kernels/learned/nn/runtime.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// An L-shaped hall, and a recess in the outline.
constexpr const char* kImaginedFlat = R"(plan {
  room hall: hall { polygon [(0, 0), (4m, 0), (4m, 4m), (2.5m, 4m), (2.5m, 1.5m), (0, 1.5m)] }
  room bath: bathroom { polygon rect(2.5m, 2.5m, at: (0, 1.5m)) }
  room bed1: bedroom { polygon rect(4m, 2m, at: (4m, 0)) }
  room bed2: bedroom { polygon rect(4m, 4m, at: (4m, 2m)) }
})";

Dwelling flat() {
  Dwelling dwelling = dwelling_of(plan_made_by(kImaginedFlat).storeys[0]);
  dwelling.doors = {{0, 1}, {0, 2}, {0, 3}};
  dwelling.entry = 0;
  return dwelling;
}

ConstraintGraph graph_with(const std::vector<std::pair<double, double>>& sizes, Edges horizontal, Edges vertical) {
  ConstraintGraph graph = {{}, {std::move(horizontal), std::move(vertical)}};
  for (const auto& [width, depth] : sizes)
    graph.elements.push_back(
        {std::string(1, static_cast<char>('a' + graph.elements.size())), "other", {{}, at(width, depth)}});
  return graph;
}

TEST(ConstraintGraph, HasTheExteriorAndEachKindOfEdge) {
  const ConstraintGraph graph = graph_of(flat());
  EXPECT_THAT(names_in(graph.elements), ElementsAre("hall", "bath", "exterior", "hall#2", "bed1", "bed2"));
  EXPECT_EQ(graph[EdgeKind::horizontal], (Edges{{0, 3}, {1, 3}, {2, 5}, {3, 4}, {3, 5}}));
  EXPECT_EQ(graph[EdgeKind::vertical], (Edges{{0, 1}, {1, 2}, {3, 2}, {4, 5}}));
  EXPECT_FALSE(graph.joins(EdgeKind::walls, 0, 3));
  EXPECT_TRUE(graph.joins(EdgeKind::walls, 4, 5));
  EXPECT_EQ(graph[EdgeKind::doors].size(), 4);
  EXPECT_THAT(rooms_of(graph), ElementsAre(0, 1, kOutside, 0, 2, 3));
}

TEST(ConstraintGraph, SizesAndEdgesAloneGiveThePlanBack) {
  const Dwelling original = flat();
  ConstraintGraph graph = graph_of(original);
  for (Element& element : graph.elements) element.box = {{}, {element.box.width(), element.box.depth()}};
  EXPECT_THAT(optimise(graph, {}), IsEmpty());
  const Dwelling back = dwelling_of(graph);
  ASSERT_EQ(back.rooms.size(), 4);
  for (std::size_t i = 0; i < 4; ++i)
    EXPECT_EQ(back.rooms[i].polygon.outer, unite({original.rooms[i].polygon})[0].outer);
  EXPECT_THAT(back.doors, testing::UnorderedElementsAreArray(original.doors));
  EXPECT_EQ(back.entry, 0);
}

TEST(ConstraintGraph, RealPlansLoseOnlyTheQuantisation) {
  SKIP_WITHOUT_SHARED();
  int checked = 0;
  for (const Dwelling& plan : load_whole_corpus(shared() / "data/plans/hypergraph.jsonl")) {
    const auto is_slanted = [](const Dwelling::Room& room) {
      return std::ranges::any_of(edges_of(room.polygon),
                                 [](const Segment& e) { return e.from.x != e.to.x && e.from.y != e.to.y; });
    };
    if (std::ranges::any_of(plan.rooms, is_slanted)) continue;
    ++checked;
    const Dwelling back = dwelling_of(graph_of(plan));
    ASSERT_EQ(back.rooms.size(), plan.rooms.size());
    const double half = step_to_fit(plan.outline, kLevels) / 2 + kMillimetre;
    for (const Dwelling::Room& room : plan.rooms) {
      const Dwelling::Room& own = *find_named(back.rooms, room.name);
      EXPECT_EQ(own.type, room.type);
      EXPECT_LT(area_of(subtract({own.polygon}, offset({room.polygon}, half))).m2, 1e-6);
      EXPECT_LT(area_of(subtract(offset({room.polygon}, -half), {own.polygon})).m2, 1e-6);
    }
  }
  EXPECT_GT(checked, 150);
}

TEST(ConstraintProgram, SizesGiveWithinTheToleranceToCloseGaps) {
  ConstraintGraph graph = graph_with({{4, 6}, {3, 3}, {3, 2.5}}, {{0, 1}, {0, 2}}, {{1, 2}});
  EXPECT_THAT(optimise(graph, {}), IsEmpty());
  // Half a metre must be made up, and the least perimeter takes it from the first.
  EXPECT_EQ(graph.elements[0].box.high, at(4, 5.5));
  EXPECT_EQ(graph.elements[2].box.low, at(4, 3));
  EXPECT_EQ(graph.elements[2].box.high, at(7, 5.5));
}

TEST(ConstraintProgram, ItRelaxesTheFewestConstraints) {
  // Between a and f lie b alone, and c, d and e in a row, which are three times as wide.
  ConstraintGraph graph = graph_with({{2, 6}, {3, 3}, {3, 3}, {3, 3}, {3, 3}, {2, 6}},
                                     {{0, 1}, {1, 5}, {0, 2}, {2, 3}, {3, 4}, {4, 5}}, {{1, 2}, {1, 3}, {1, 4}});
  EXPECT_THAT(optimise(graph, {}), ElementsAre("the width of `b`"));
  EXPECT_EQ(graph.elements[1].box.width(), 3 * 270 * kCentimetre);
  ConstraintGraph ring = graph_with({{3, 3}, {3, 3}}, {{0, 1}, {1, 0}}, {});
  EXPECT_THAT(optimise(ring, {}), ElementsAre(HasSubstr("west of")));
}

TEST(ConstraintProgram, ElementsWithoutAnEdgeDoNotOverlap) {
  ConstraintGraph graph = graph_with({{4, 8}, {3, 3}, {3, 3}}, {{0, 1}, {0, 2}}, {});
  optimise(graph, {});
  EXPECT_THAT(intersect({{ring_of(graph.elements[1].box)}}, {{ring_of(graph.elements[2].box)}}), IsEmpty());
}

TEST(ElementModel, MasksKeepEvenUntrainedSamplesToTheOutlineAndTheRooms) {
  Weights weights = *shipped_weights("imagine");
  Random random(1);
  nn::initialise(weights.tensors, parameters_of(imagine_training_tasks()), random);
  const Dwelling home = flat();
  imagining::Conditions given = {Raster(home.outline, 25 * kCentimetre), {}, {}, {{1}, {2}, {2}}};
  given.counted.fill(true);
  int packed = 0;
  for (int i = 0; i < 20; ++i) {
    nn::Sampler sampler(weights.tensors, imagining::element_network(), 1, random);
    const auto packing = pack_elements(given, weights, sampler);
    if (!packing) continue;
    ++packed;
    Polygons floor;
    double sum = 0;
    for (const Element& element : packing->elements) {
      if (!element.is_exterior()) sum += area_of(floor.emplace_back(Polygon{ring_of(element.box)})).m2;
    }
    EXPECT_EQ(unite(floor), Polygons{home.outline});
    EXPECT_DOUBLE_EQ(sum, area_of(home.outline).m2);
    EXPECT_THAT(packing->elements[0].type, testing::AnyOf(weights.types[0], weights.types[1]));
  }
  EXPECT_GT(packed, 10);
}

TEST(ElementModel, TheShippedWeightsLikeAHomeBetterThanChanceDoes) {
  const WeightsPtr weights = shipped_weights("imagine");
  const Plan plan = plan_made_by("import \"homes\"\nsolve(flat(2))");
  Random random(1);
  for (const nn::TrainingTask& task : imagine_training_tasks()) {
    const auto example = task.example(dwelling_of(plan.storeys[0]), *weights, true, random);
    ASSERT_TRUE(example);
    const auto& sequence = std::get<nn::Sequence>(*example);
    nn::Sampler sampler(weights->tensors, std::get<nn::Transformer>(task.network), 1, random);
    sampler.begin(sequence.conditions);
    double surprise = 0;
    double by_chance = 0;
    for (const nn::Step& step : sequence.steps) {
      const std::vector<float> logits = sampler.logits(step);
      double sum = 0;
      for (const float logit : logits) sum += std::exp(logit);
      surprise += std::log(sum) -
                  logits[std::ranges::find(step.options, step.chosen, &nn::Option::index) - step.options.begin()];
      by_chance += std::log(logits.size());
    }
    EXPECT_LT(surprise, 0.7 * by_chance) << task.name();
  }
}

TEST(Imagine, ASeedGivesTheSameBytesOnAnyThreads) {
  const Sandbox sandbox;
  sandbox.write("brief.json", R"({"parti": 1})");
  const Ran one = sandbox.run("parti solve brief.json --method imagine --count 3 --threads 1");
  EXPECT_EQ(std::ranges::count(one.out, '\n'), 3);
  EXPECT_EQ(one.out, sandbox.run("parti solve brief.json --method imagine --count 3 --threads 5").out);
  EXPECT_NE(one.out, sandbox.run("parti solve brief.json --method imagine --count 3 --seed 2").out);
}

TEST(Imagine, OddRoomsAreAmendedAndGetTwoRoundsSoThatSmallHomesAreNotFavoured) {
  int drawn = 0;
  std::vector<Words> asked;
  const auto sample = [&](Random& /*random*/, const Dwelling* like) -> std::optional<Dwelling> {
    if (like == nullptr) {
      ++drawn;
      return Dwelling{{{"bathroom", {}}, {"living", {}}, {"bathroom", {}}, {"bathroom", {}}, {"bedroom", {}}}};
    }
    Words& types = asked.emplace_back();
    for (const Dwelling::Room& room : like->rooms) types.push_back(room.type);
    return std::nullopt;
  };
  EXPECT_TRUE(proposed_plans({}, {}, {sample, 1, true}, *shipped_weights("imagine"), {.threads = 1}).miss);
  ASSERT_THAT(asked, testing::Not(IsEmpty()));
  EXPECT_THAT(asked[0], ElementsAre("bedroom", "living", "bathroom", "bathroom", "bedroom", "kitchen"));
  EXPECT_EQ(2 * drawn, count_of(asked));
}

TEST(Imagine, ItKeepsTheHardLimitsOfRealBriefs) {
  SKIP_WITHOUT_SHARED();
  const std::vector<Document> briefs = load(shared() / "data/briefs/real.jsonl", [](const Diagnostic&) {}).documents;
  std::map<std::string, int> made_by;
  int without_a_sample = 0;
  const Reporter report = [&](const Diagnostic& found) {
    without_a_sample += found.message.starts_with("no sample could be mended") ? 1 : 0;
  };
  for (std::size_t i = 0; i < briefs.size(); i += 10) {
    const Brief& brief = *std::get<BriefPtr>(briefs[i]);
    const Plan plan = plans_of(imagine(compile(brief), {}, {.report = report, .weights = shipped_weights})).front();
    EXPECT_THAT(faults_of(brief, plan), IsEmpty());
    ++made_by[plan.making.method + "/" + plan.making.mended_by];
  }
  EXPECT_LE(without_a_sample, 2);
  EXPECT_GE(made_by["imagine/search"], 10);
  EXPECT_GT(made_by["search/"], without_a_sample) << "a sample that the search has remade is the search's plan";
}

}  // namespace
}  // namespace parti::test

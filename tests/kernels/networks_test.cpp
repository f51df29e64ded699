// The weights, their file, and the trainer that makes them.

#include "formats/weights/weights_file.hpp"
#include "kernels/learned/imagine/imagine.hpp"
#include "kernels/learned/nn/runtime.hpp"
#include "kernels/learned/walls/walls.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

std::vector<float> probe_logits(const Tensors& tensors, const nn::Transformer& network) {
  const nn::Sequence probe = probe_for(network);
  Random random(1);
  nn::Sampler sampler(tensors, network, 1, random);
  sampler.begin(probe.conditions);
  std::vector<float> logits;
  for (const nn::Step& step : probe.steps) std::ranges::copy(sampler.logits(step), std::back_inserter(logits));
  return logits;
}

std::vector<float> probe_logits(const Tensors& tensors, const nn::Convolutional& network) {
  const nn::Picture probe = probe_for(network);
  const std::vector<float> all = logits_of(tensors, network, probe.image);
  std::vector<float> logits;
  for (const nn::Picture::Choice& choice : probe.choices)
    std::copy_n(all.begin() + choice.pixel * network.channels, network.channels, std::back_inserter(logits));
  return logits;
}

void expect_the_trainers_logits(const Weights& weights) {
  for (const nn::TrainingTask& task : weights.method == "walls" ? wall_training_tasks() : imagine_training_tasks()) {
    EXPECT_THAT(std::visit([&](const auto& own) { return probe_logits(weights.tensors, own); }, task.network),
                testing::Pointwise(testing::FloatNear(2e-4F), weights.tensors.at(task.name() + ".probe").values));
  }
}

TEST(Networks, EigenGivesTheTrainersLogitsForTheShippedWeights) {
  for (const std::string method : {"imagine", "walls"}) {
    expect_the_trainers_logits(*shipped_weights(method));
    EXPECT_LT(fs::file_size(root() / "stdlib/weights" / (method + ".weights")), 10'000'000);
  }
}

TEST(WeightsFile, DamageAnywhereIsAnError) {
  const Weights weights = {"imagine", {"Küche", "hall"}, {"hall"}, {kMetre}, {20}, {90}, {{"a", {2, 1, {0.5F, -3}}}}};
  const std::string bytes = encode_weights(weights);
  EXPECT_EQ(decode_weights(bytes, "w"), weights);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    std::string changed = bytes;
    changed[i] ^= 4;
    const char* cause = i < 8 ? "holds no weights" : (i < 12 ? "and this release reads version 1" : "are damaged");
    EXPECT_THAT(failure_of([&] { decode_weights(changed, "w"); }), HasSubstr(cause));
    EXPECT_THAT(failure_of([&] { decode_weights(bytes.substr(0, i), "w"); }), HasSubstr("`w`"));
  }
}

TEST(WeightsFile, OtherNetworksAreRefused) {
  const Sandbox sandbox;
  Weights weights = *shipped_weights("imagine");
  weights.tensors.at("doors.step") = {1, 1, {1}};
  sandbox.write("other.weights", encode_weights(weights));
  const Ran ran = sandbox.run("parti", "imagine(weights: \"other.weights\")\n");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("the weights have no `doors.step`"));
}

class Trainer : public testing::Test {
 protected:
  void SetUp() override {
    if (!fs::exists(fs::path(PARTI_PROGRAM).replace_filename("parti-train")))
      GTEST_SKIP() << "parti-train is not built";
    sandbox.write("corpus.parti", "import \"homes\"\nsave(solve(flat(2), count: 10), \"corpus.jsonl\")");
    ASSERT_EQ(sandbox.run("parti corpus.parti").err, "");
  }
  Sandbox sandbox;
};

TEST_F(Trainer, ARunThatIsResumedGivesTheSameWeightsAndTheyLoad) {
  ASSERT_EQ(sandbox.run("parti-train synthesise corpus.jsonl --count 10 -o made.jsonl").status, 0);
  const std::string train = "parti-train imagine corpus.jsonl --synthetic made.jsonl --effort 0.003 -o ";
  const Ran whole = sandbox.run(train + "whole.weights");
  EXPECT_THAT(whole.err, testing::AllOf(HasSubstr("9 plans for training, 1 for validation, 10 synthetic"),
                                        HasSubstr("elements: step 33 of 33, fine-tuning")));
  EXPECT_THAT(sandbox.run(train + "parts.weights --stop-after 20").err, HasSubstr("--resume goes on"));
  EXPECT_THAT(sandbox.run(train + "parts.weights").err, HasSubstr("is from a run that has not ended"));
  EXPECT_EQ(sandbox.run(train + "parts.weights --resume").status, 0);
  EXPECT_TRUE(sandbox.read("parts.weights") == sandbox.read("whole.weights"));
  expect_the_trainers_logits(load_weights(sandbox / "whole.weights"));
  EXPECT_THAT(sandbox.run("parti", "imagine(rect(9m, 7m), weights: \"whole.weights\").method\n").out,
              HasSubstr("imagine"));
}

TEST_F(Trainer, ItTrainsTheNetworksForWallsToo) {
  EXPECT_THAT(sandbox.run("parti-train walls corpus.jsonl --effort 0.002 --validation 0 -o own.weights").err,
              HasSubstr("graph: step 11 of 11"));
  expect_the_trainers_logits(load_weights(sandbox / "own.weights"));
  EXPECT_THAT(sandbox.run("parti", "imagine(weights: \"own.weights\")\n").err,
              HasSubstr("these weights are for the method `walls`, not `imagine`"));
}

TEST_F(Trainer, ABadLineIsNamed) {
  sandbox.write("bad.jsonl", sandbox.read("corpus.jsonl") + "{\"rooms\": []}\n");
  const Ran ran = sandbox.run("parti-train imagine bad.jsonl -o w");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("bad.jsonl:11:1: error: the plan has no rooms"));
}

}  // namespace
}  // namespace parti::test

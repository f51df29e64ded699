#include "kernels/learned/nn/networks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernels/learned/nn/training_task.hpp"
#include "model/base/diagnostic.hpp"

namespace parti::nn {

void initialise(Tensors& tensors, const Parameters& parameters, Random& random) {
  for (const Parameter& parameter : parameters) {
    WeightMatrix& matrix = tensors[parameter.name] = {parameter.outputs, parameter.inputs};
    matrix.values.resize(static_cast<std::size_t>(matrix.rows) * matrix.columns);
    const double most = parameter.gain * std::sqrt(3.0 / parameter.inputs);
    for (float& value : matrix.values) value = static_cast<float>(random.between(-most, most));
    tensors[parameter.name + ".bias"] = {1, parameter.outputs, std::vector<float>(parameter.outputs)};
  }
}

void check_weights(const Weights& weights, std::string_view method, const Parameters& parameters) {
  if (weights.method != method)
    fail({}, fmt::format("these weights are for the method `{}`, not `{}`", weights.method, method));
  const auto check = [&weights](const std::string& name, int rows, int columns) {
    const auto found = weights.tensors.find(name);
    if (found == weights.tensors.end() || found->second.rows != rows || found->second.columns != columns)
      fail({}, fmt::format("the weights have no `{}` of {} by {}", name, rows, columns), "parti-train makes weights");
  };
  for (const Parameter& parameter : parameters) {
    check(parameter.name, parameter.outputs, parameter.inputs);
    check(parameter.name + ".bias", 1, parameter.outputs);
  }
}

Features& Features::one_of(int index, int count) {
  resize(size() + count);
  if (index >= 0 && index < count) end()[index - count] = 1;
  return *this;
}

Features& Features::spread(double share, int count) {
  const double at = std::clamp(share, 0.0, 1.0) * (count - 1);
  for (int i = 0; i < count; ++i) add(std::max(0.0, 1 - std::abs(at - i)));
  return *this;
}

Parameters Transformer::parameters() const {
  Parameters all = {{name + ".condition", width, condition_features, 2}, {name + ".step", width, step_features, 2}};
  for (int layer = 0; layer < encoder_layers + decoder_layers; ++layer) {
    const std::string own = fmt::format("{}.{}", name, layer);
    all.insert(all.end(), {{own + ".query", width, width, 0.7},
                           {own + ".key_value", 2 * width, width, 0.7},
                           {own + ".attended", width, width, 0.3},
                           {own + ".up", 3 * width, width, 1},
                           {own + ".down", width, 3 * width, 0.3}});
  }
  all.push_back({name + ".choice", points ? width : kOptions, width, 0.05});
  all.push_back({name + ".hints", kHints, width, 0.05});
  return all;
}

Parameters Convolutional::parameters() const {
  Parameters all = {{name + ".planes", width, planes, 2}};
  for (std::size_t layer = 0; layer < dilations.size(); ++layer) {
    all.push_back({fmt::format("{}.{}.near", name, layer), width, 9 * width, 0.7});
    all.push_back({fmt::format("{}.{}.whole", name, layer), width, width, 0.2});
  }
  all.push_back({name + ".choice", channels, width, 0.05});
  return all;
}

int Chooser::choose(Step step) {
  if (knows_answers() && std::ranges::count(step.options, step.chosen, &Option::index) == 0) {
    is_misled = true;
    return step.chosen;
  }
  return step.options.size() == 1 ? step.options.front().index : choose_among(std::move(step));
}

int sample(std::span<const float> logits, double temperature, Random& random) {
  const float most = std::ranges::max(logits);
  std::vector<Odds<int>> odds;
  odds.reserve(logits.size());
  for (const float logit : logits) odds.push_back({std::exp((logit - most) / temperature), count_of(odds)});
  return random.pick_by_odds(odds);
}

Parameters parameters_of(const std::vector<TrainingTask>& tasks) {
  Parameters all;
  for (const TrainingTask& task : tasks) std::ranges::copy(task.parameters(), std::back_inserter(all));
  return all;
}

Picture probe_for(const Convolutional& network) {
  Random random(1);
  Picture picture = {{10, 9, {}}};
  for (int pixel = 0; pixel < picture.image.columns * picture.image.rows; ++pixel) {
    for (int plane = 0; plane < network.planes; ++plane) picture.image.values.push_back(random.chance(0.1) ? 1 : 0);
    if (pixel % 7 == 0) picture.choices.push_back({pixel, (1U << network.channels) - 1, 0});
  }
  return picture;
}

Sequence probe_for(const Transformer& network) {
  constexpr int kTokens = 5;
  Random random(1);
  const auto features = [&random](int count) {
    Features own;
    for (int i = 0; i < count; ++i) own.add(random.chance(0.2) ? random.unit() : 0);
    return own;
  };
  Sequence sequence;
  for (int token = 0; token < kTokens; ++token) {
    sequence.conditions.push_back(features(network.condition_features));
    Step& step = sequence.steps.emplace_back(Step{features(network.step_features), {}, random.below(kTokens)});
    for (int index = 0; index < kTokens; ++index)
      std::ranges::copy(features(kHints), step.options.emplace_back(Option{index}).hints.begin());
  }
  return sequence;
}

}  // namespace parti::nn

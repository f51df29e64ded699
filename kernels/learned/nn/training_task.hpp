#pragma once

#include <functional>
#include <variant>

#include "kernels/learned/nn/networks.hpp"
#include "model/brief/dwelling.hpp"

namespace parti::nn {

using Network = std::variant<Transformer, Convolutional>;
/// Of the kind that its network takes.
using TrainingExample = std::variant<Sequence, Picture>;

/// How one network is trained.
struct TrainingTask {
  Network network;
  int pretraining;  ///< In steps, on synthetic plans.
  int finetuning;
  double rate;
  /// What it is to learn from a plan, with conditions that are picked at random. `real` is false for a synthetic one.
  std::function<std::optional<TrainingExample>(const Dwelling&, const Weights&, bool real, Random&)> example;

  std::string name() const {
    return std::visit([](const auto& own) { return own.name; }, network);
  }
  Parameters parameters() const {
    return std::visit([](const auto& own) { return own.parameters(); }, network);
  }
};

Parameters parameters_of(const std::vector<TrainingTask>& tasks);

}  // namespace parti::nn

#pragma once

#include <functional>

#include "kernels/nn/networks.hpp"
#include "model/dwelling.hpp"

namespace parti::nn {

/// How one network is trained.
struct Lesson {
  Transformer network;
  int pretraining;  ///< In steps, on synthetic plans.
  int finetuning;
  double rate;
  /// What it is to learn from a plan, with conditions that are picked at random. `real` is false for a synthetic one.
  std::function<std::optional<Sequence>(const Dwelling&, const Weights&, bool real, Random&)> example;
};

Parameters parameters_of(const std::vector<Lesson>& lessons);

}  // namespace parti::nn

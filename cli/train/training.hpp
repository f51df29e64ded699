#pragma once

#include <filesystem>

#include "cli/train/corpus.hpp"
#include "kernels/learned/nn/training_task.hpp"

namespace parti::train {

struct Settings {
  std::filesystem::path output{};
  std::optional<Weights> start{};  ///< In place of random values.
  double effort = 1;               ///< The share of each task's steps.
  std::optional<long> stop_after{};
  bool resume = false;
  std::uint64_t seed = 1;
  int threads = 0;
};

/// Trains the networks in turn, and writes each as it did best on the validation plans. Until then a checkpoint stands
/// beside the output. Without synthetic plans, the real ones serve for the pre-training too.
void train(const std::string& method, const std::vector<nn::TrainingTask>& tasks, const Corpus& real,
           const std::vector<Dwelling>& synthetic, const Settings& settings);

}  // namespace parti::train

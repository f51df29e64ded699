#pragma once

#include "kernels/learned/nn/training_task.hpp"

/// The networks on libtorch. Only gradients.cpp includes it.
namespace parti::train {

/// Has libtorch keep to the thread that calls it.
void use_one_thread();

/// Sums over some examples.
struct Loss {
  double sum = 0;    ///< Of minus the log-likelihood of each choice.
  double count = 0;  ///< The choices.
  Tensors gradients{};
};

Loss loss_of(const Tensors& tensors, const nn::Network& network, std::span<const nn::TrainingExample> examples,
             bool with_gradients);

/// For the network's probe: those of each option of each choice, in one row.
WeightMatrix probe_logits(const Tensors& tensors, const nn::Network& network);

}  // namespace parti::train

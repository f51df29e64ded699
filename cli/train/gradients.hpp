#pragma once

#include "kernels/nn/networks.hpp"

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

Loss loss_of(const Tensors& tensors, const nn::Transformer& network, std::span<const nn::Sequence> examples,
             bool with_gradients);

/// Those of each option of each step, in one row.
Tensor logits_of(const Tensors& tensors, const nn::Transformer& network, const nn::Sequence& example);

}  // namespace parti::train

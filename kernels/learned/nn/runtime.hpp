#pragma once

#include "kernels/learned/nn/networks.hpp"

namespace parti::nn {

/// Runs a transformer step by step, and samples from it. The weights have passed `check_weights`, and outlive it.
class Sampler : public Chooser {
 public:
  Sampler(const Tensors& tensors, const Transformer& network, double temperature, Random& random);
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  ~Sampler() override;

  void begin(std::vector<Features> conditions) override;
  /// One for each option. The step joins the sequence.
  std::vector<float> logits(const Step& step);

 private:
  int choose_among(Step step) override { return step.options[sample(logits(step), temperature_, random_)].index; }
  bool knows_answers() const override { return false; }

  struct State;
  std::unique_ptr<State> state_;
  double temperature_;
  Random& random_;
};

/// The channels of each pixel.
std::vector<float> logits_of(const Tensors& tensors, const Convolutional& network, const Image& image);

}  // namespace parti::nn

#pragma once

#include <array>
#include <span>

#include "kernels/learned/weights.hpp"
#include "model/base/random.hpp"

/// What the networks are, and what goes into them. Eigen runs them here, and the trainer runs them on libtorch.
namespace parti::nn {

/// A matrix of a network. Each has a row of biases too, named as it is with ".bias".
struct Parameter {
  std::string name;
  int outputs;
  int inputs;
  double gain;  ///< Of its first values.
};
using Parameters = std::vector<Parameter>;

void initialise(Tensors& tensors, const Parameters& parameters, Random& random);
/// Fails, without a place, unless the weights are for this method and have just these shapes.
void check_weights(const Weights& weights, std::string_view method, const Parameters& parameters);

/// The numbers that describe one token.
struct Features : std::vector<float> {
  Features& add(double value) {
    push_back(static_cast<float>(value));
    return *this;
  }
  /// All zero for an index that is not below `count`.
  Features& one_of(int index, int count);
  /// A share from 0 to 1 between the two nearest of `count` numbers, so that near values look alike.
  Features& spread(double share, int count);
};

/// A choice is one of 6 bits, or a pointer to one of so many tokens.
constexpr int kOptions = 64;
constexpr int kHints = 16;

/// A token that is not masked. Its hints say what it would do, and the network weighs them anew at each step.
struct Option {
  int index;
  std::array<float, kHints> hints{};
};

struct Step {
  Features features{};
  std::vector<Option> options{};
  int pointed = 0;  ///< The condition whose embedding is added to this token's.
  int chosen = 0;   ///< The index of an option.
};

struct Sequence {
  std::vector<Features> conditions{};
  std::vector<Step> steps{};
};

/// An encoder over the conditions, and a GPT-2 decoder that attends to them and to the steps before.
struct Transformer {
  std::string name;
  int condition_features;
  int step_features;
  int width;
  int encoder_layers;
  int decoder_layers;
  bool points;  ///< Its options are the conditions themselves.

  static constexpr int kHeads = 4;
  Parameters parameters() const;
};

/// Column by column, with the planes of each pixel side by side.
struct Image {
  int columns;
  int rows;
  std::vector<float> values;
};

struct Picture {
  /// One of the output channels at a pixel is right.
  struct Choice {
    int pixel;
    std::uint32_t allowed;  ///< A bit for each channel.
    int chosen;
    float weight = 1;
  };
  Image image;
  std::vector<Choice> choices{};
};

/// Residual layers of dilated 3 by 3 convolutions, each of which also sees a sum over the whole image.
struct Convolutional {
  std::string name;
  int planes;
  int width;
  std::vector<int> dilations;
  int channels;

  /// Of that sum: about one over the pixels of a home.
  static constexpr float kSumScale = 1.0F / 400;
  Parameters parameters() const;
};

/// Makes the choices of a sequence. One procedure can thus sample a plan, or turn a known one into an example.
class Chooser {
 public:
  virtual ~Chooser() = default;
  virtual void begin(std::vector<Features> conditions) = 0;
  /// `step.chosen` is the right answer, if that is known. An only option is taken without the network.
  int choose(Step step);

  bool is_misled = false;  ///< Some right answer was masked.

 protected:
  virtual int choose_among(Step step) = 0;
  virtual bool knows_answers() const = 0;
};

class Recorder : public Chooser {
 public:
  void begin(std::vector<Features> conditions) override { sequence.conditions = std::move(conditions); }
  Sequence sequence;

 private:
  int choose_among(Step step) override { return sequence.steps.emplace_back(std::move(step)).chosen; }
  bool knows_answers() const override { return true; }
};

/// An index, with the odds of exp(logit / temperature).
int sample(std::span<const float> logits, double temperature, Random& random);

/// A made-up input, for which the trainer leaves its own logits in the weights as "NAME.probe".
Sequence probe_for(const Transformer& network);
Picture probe_for(const Convolutional& network);

}  // namespace parti::nn

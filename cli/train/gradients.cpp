// clang-format off
#include "cli/train/plain_vector.hpp"
// clang-format on

#include "cli/train/gradients.hpp"

#include <ATen/Parallel.h>
#include <ATen/TensorOperators.h>
#include <ATen/ops/addmm.h>
#include <ATen/ops/cat.h>
#include <ATen/ops/conv2d.h>
#include <ATen/ops/from_blob.h>
#include <ATen/ops/full.h>
#include <ATen/ops/gelu.h>
#include <ATen/ops/layer_norm.h>
#include <ATen/ops/zeros.h>
#include <cblas.h>
#include <torch/csrc/autograd/autograd.h>

namespace parti::train {
namespace {

constexpr float kMasked = -1e9F;

/// A network's matrices, which stay in the memory of the weights.
class Layers {
 public:
  Layers(const Tensors& tensors, const nn::Parameters& parameters, bool learning) {
    for (const nn::Parameter& parameter : parameters) {
      for (const std::string& name : {parameter.name, parameter.name + ".bias"}) {
        const WeightMatrix& own = tensors.at(name);
        // libtorch only reads them.
        all_[name] =
            at::from_blob(const_cast<float*>(own.values.data()), {own.rows, own.columns}).requires_grad_(learning);
      }
    }
  }

  /// On the last dimension of a batch of tokens.
  at::Tensor linear(const std::string& name, const at::Tensor& tokens) const {
    return at::addmm(all_.at(name + ".bias"), tokens.flatten(0, 1), all_.at(name).t())
        .view({tokens.size(0), tokens.size(1), -1});
  }

  /// On images that have their planes last.
  at::Tensor convolved(const std::string& name, const at::Tensor& images, long dilation) const {
    const at::Tensor kernel = all_.at(name).view({-1, 3, 3, images.size(3)}).permute({0, 3, 1, 2});
    return at::conv2d(images.permute({0, 3, 1, 2}), kernel, all_.at(name + ".bias")[0], 1, dilation, dilation)
        .permute({0, 2, 3, 1});
  }

  Tensors gradients(const at::Tensor& loss) const {
    std::vector<at::Tensor> inputs;
    inputs.reserve(all_.size());
    for (const auto& [name, tensor] : all_) inputs.push_back(tensor);
    const std::vector<at::Tensor> found = torch::autograd::grad({loss}, inputs);
    Tensors named;
    for (const auto& [name, tensor] : all_) {
      const at::Tensor own = found[named.size()].contiguous();
      named[name].values.assign(own.data_ptr<float>(), own.data_ptr<float>() + own.numel());
    }
    return named;
  }

 private:
  std::map<std::string, at::Tensor> all_;
};

float* row(const at::Tensor& tensor, long index) { return tensor.data_ptr<float>() + index * tensor.size(-1); }

/// A row for each choice of a batch.
struct Choices {
  at::Tensor logits;  ///< With the masks.
  at::Tensor chosen;
  at::Tensor weights;
};

/// Sequences, padded to one length.
struct Batch {
  Batch(const nn::Transformer& network, std::span<const nn::TrainingExample> examples) {
    const auto count = static_cast<long>(examples.size());
    long given = 0;
    long length = 0;
    for (const nn::TrainingExample& own : examples) {
      const auto& example = std::get<nn::Sequence>(own);
      given = std::max<long>(given, std::ssize(example.conditions));
      length = std::max<long>(length, std::ssize(example.steps));
    }
    const long options = network.points ? given : nn::kOptions;
    conditions = at::zeros({count, given, network.condition_features});
    steps = at::zeros({count, length, network.step_features});
    pointed = at::zeros({count, length, given});
    hints = at::zeros({count, length, options, nn::kHints});
    allowed = at::full({count, length, options}, kMasked);
    chosen = at::zeros({count * length}, at::kLong);
    weights = at::zeros({count * length});
    padding = at::full({count, 1, 1, given}, kMasked);
    for (long i = 0; i < count; ++i) {
      const auto& example = std::get<nn::Sequence>(examples[i]);
      for (long token = 0; token < std::ssize(example.conditions); ++token) {
        std::ranges::copy(example.conditions[token], row(conditions, i * given + token));
        row(padding, i)[token] = 0;
      }
      for (long token = i * length; const nn::Step& step : example.steps) {
        std::ranges::copy(step.features, row(steps, token));
        row(pointed, token)[step.pointed] = 1;
        for (const nn::Option& option : step.options) {
          std::ranges::copy(option.hints, row(hints, token * options + option.index));
          row(allowed, token)[option.index] = 0;
        }
        weights.data_ptr<float>()[token] = 1;
        chosen.data_ptr<long>()[token++] = step.chosen;
      }
    }
  }

  at::Tensor conditions;
  at::Tensor steps;
  at::Tensor pointed;
  at::Tensor hints;
  at::Tensor allowed;
  at::Tensor chosen;
  at::Tensor weights;
  at::Tensor padding;
};

at::Tensor normalised(const at::Tensor& tokens) { return at::layer_norm(tokens, {tokens.size(-1)}); }

/// The tokens attend to `memory`, if there is any, and to themselves, as far as the mask lets them.
at::Tensor block(const Layers& layers, const std::string& name, at::Tensor tokens, const at::Tensor& memory,
                 const at::Tensor& mask) {
  const long size = tokens.size(2) / nn::Transformer::kHeads;
  const auto heads = [size](const at::Tensor& own) {
    return own.view({own.size(0), own.size(1), -1, size}).transpose(1, 2);
  };
  const at::Tensor plain = normalised(tokens);
  const std::vector<at::Tensor> seen =
      heads(layers.linear(name + ".key_value", memory.defined() ? at::cat({memory, plain}, 1) : plain)).chunk(2, 1);
  const at::Tensor queries = heads(layers.linear(name + ".query", plain) / std::sqrt(size));
  const at::Tensor mixed = (queries.matmul(seen[0].transpose(2, 3)) + mask).softmax(-1).matmul(seen[1]);
  tokens = tokens + layers.linear(name + ".attended", mixed.transpose(1, 2).flatten(2));
  return tokens + layers.linear(name + ".down", at::gelu(layers.linear(name + ".up", normalised(tokens)), "tanh"));
}

Choices run(const Layers& layers, const nn::Transformer& network, std::span<const nn::TrainingExample> examples) {
  const Batch batch(network, examples);
  const auto name = [&network](int layer) { return network.name + "." + std::to_string(layer); };
  at::Tensor memory = layers.linear(network.name + ".condition", batch.conditions);
  for (int layer = 0; layer < network.encoder_layers; ++layer)
    memory = block(layers, name(layer), memory, {}, batch.padding);
  memory = normalised(memory);
  const long count = batch.steps.size(0);
  const long length = batch.steps.size(1);
  const at::Tensor mask = at::cat({batch.padding.expand({count, 1, length, -1}),
                                   at::full({length, length}, kMasked).triu(1).expand({count, 1, -1, -1})},
                                  3);
  at::Tensor tokens = layers.linear(network.name + ".step", batch.steps) + batch.pointed.matmul(memory);
  for (int layer = 0; layer < network.decoder_layers; ++layer)
    tokens = block(layers, name(network.encoder_layers + layer), tokens, memory, mask);
  tokens = normalised(tokens);
  at::Tensor choices = layers.linear(network.name + ".choice", tokens);
  if (network.points) choices = choices.matmul(memory.transpose(1, 2)) / std::sqrt(network.width);
  choices =
      choices + (batch.hints * layers.linear(network.name + ".hints", tokens).unsqueeze(2)).sum(-1) + batch.allowed;
  return {choices.flatten(0, 1), batch.chosen, batch.weights};
}

/// Images are padded to one size, and the padding is kept at zero, as the world beyond an image is.
Choices run(const Layers& layers, const nn::Convolutional& network, std::span<const nn::TrainingExample> examples) {
  const long count = std::ssize(examples);
  long columns = 0;
  long rows = 0;
  long total = 0;
  for (const nn::TrainingExample& own : examples) {
    const auto& picture = std::get<nn::Picture>(own);
    columns = std::max<long>(columns, picture.image.columns);
    rows = std::max<long>(rows, picture.image.rows);
    total += std::ssize(picture.choices);
  }
  const at::Tensor planes = at::zeros({count, columns * rows, network.planes});
  const at::Tensor inside = at::zeros({count, columns * rows, 1});
  const at::Tensor pixels = at::zeros({total}, at::kLong);
  Choices choices = {at::full({total, network.channels}, kMasked), at::zeros({total}, at::kLong), at::zeros({total})};
  for (long i = 0, next = 0; i < count; ++i) {
    const auto& picture = std::get<nn::Picture>(examples[i]);
    const nn::Image& image = picture.image;
    for (long x = 0; x < image.columns; ++x) {
      std::copy_n(image.values.begin() + x * image.rows * network.planes, image.rows * network.planes,
                  row(planes, (i * columns + x) * rows));
      std::fill_n(row(inside, (i * columns + x) * rows), image.rows, 1);
    }
    for (const nn::Picture::Choice& choice : picture.choices) {
      pixels.data_ptr<long>()[next] = (i * columns + choice.pixel / image.rows) * rows + choice.pixel % image.rows;
      for (int channel = 0; channel < network.channels; ++channel)
        row(choices.logits, next)[channel] = (choice.allowed >> channel & 1U) != 0 ? 0 : kMasked;
      choices.weights.data_ptr<float>()[next] = choice.weight;
      choices.chosen.data_ptr<long>()[next++] = choice.chosen;
    }
  }
  at::Tensor hidden = layers.linear(network.name + ".planes", planes).relu() * inside;
  for (std::size_t layer = 0; layer < network.dilations.size(); ++layer) {
    const std::string name = network.name + "." + std::to_string(layer);
    const at::Tensor whole = layers.linear(name + ".whole", hidden.sum(1, true) * nn::Convolutional::kSumScale);
    const at::Tensor near =
        layers.convolved(name + ".near", hidden.view({count, columns, rows, -1}), network.dilations[layer]);
    hidden = hidden + (near.flatten(1, 2) + whole).relu() * inside;
  }
  choices.logits = choices.logits + layers.linear(network.name + ".choice",
                                                  hidden.flatten(0, 1).index_select(0, pixels).unsqueeze(0))[0];
  return choices;
}

}  // namespace

void use_one_thread() {
  at::set_num_threads(1);
  openblas_set_num_threads(1);
}

Loss loss_of(const Tensors& tensors, const nn::Network& network, std::span<const nn::TrainingExample> examples,
             bool with_gradients) {
  at::init_num_threads();
  const auto loss = [&](const auto& own) -> Loss {
    const Layers layers(tensors, own.parameters(), with_gradients);
    const Choices choices = run(layers, own, examples);
    const at::Tensor sum =
        -(choices.logits.log_softmax(1).gather(1, choices.chosen.unsqueeze(1)).squeeze(1) * choices.weights).sum();
    return {sum.item<double>(), choices.weights.sum().item<double>(),
            with_gradients ? layers.gradients(sum) : Tensors{}};
  };
  return std::visit(loss, network);
}

WeightMatrix probe_logits(const Tensors& tensors, const nn::Network& network) {
  const auto logits = [&tensors](const auto& own) {
    const nn::TrainingExample probe = probe_for(own);
    return run(Layers(tensors, own.parameters(), false), own, {&probe, 1}).logits;
  };
  const at::Tensor masked = std::visit(logits, network);
  const at::Tensor all = masked.masked_select(masked > kMasked / 2);
  return {1, static_cast<int>(all.numel()), {all.data_ptr<float>(), all.data_ptr<float>() + all.numel()}};
}

}  // namespace parti::train

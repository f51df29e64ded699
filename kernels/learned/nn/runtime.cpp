#include "kernels/learned/nn/runtime.hpp"

// Eigen would block its sums by the processor's caches, and a seed is to give the same plan on every one.
#define EIGEN_NO_CPUID
#include <Eigen/Core>

namespace parti::nn {
namespace {

/// A column for each token.
using Matrix = Eigen::MatrixXf;

class Layer {
 public:
  Layer(const Tensors& tensors, const std::string& name)
      : matrix_(&tensors.at(name)), bias_(&tensors.at(name + ".bias")) {}

  Matrix operator()(const Eigen::Ref<const Matrix>& input) const {
    const Eigen::Map<const Matrix> transposed(matrix_->values.data(), matrix_->columns, matrix_->rows);
    Matrix output = transposed.transpose() * input;
    output.colwise() += Eigen::Map<const Eigen::VectorXf>(bias_->values.data(), bias_->columns);
    return output;
  }

 private:
  const WeightMatrix* matrix_;
  const WeightMatrix* bias_;
};

Matrix normalised(Matrix tokens) {
  for (auto token : tokens.colwise()) {
    token.array() -= token.mean();
    token /= std::sqrt(token.squaredNorm() / static_cast<float>(token.size()) + 1e-5F);
  }
  return tokens;
}

Matrix gelu(const Matrix& x) {
  return 0.5F * x.array() * (1 + (0.7978845608F * (x.array() + 0.044715F * x.array().cube())).tanh());
}

Matrix matrix_of(std::span<const Features> tokens) {
  Matrix matrix(tokens.front().size(), tokens.size());
  float* out = matrix.data();
  for (const Features& token : tokens) out = std::copy(token.begin(), token.end(), out);
  return matrix;
}

/// The nine taps round a pixel, with zeros beyond the image.
void gather(const Matrix& hidden, const Image& image, int pixel, int dilation, float* out) {
  for (int x = pixel / image.rows - dilation; x <= pixel / image.rows + dilation; x += dilation) {
    for (int y = pixel % image.rows - dilation; y <= pixel % image.rows + dilation; y += dilation) {
      out = x >= 0 && x < image.columns && y >= 0 && y < image.rows
                ? std::copy_n(hidden.col(x * image.rows + y).data(), hidden.rows(), out)
                : std::fill_n(out, hidden.rows(), 0.0F);
    }
  }
}

/// A layer of a transformer, with the keys and values of all that it has seen.
class Block {
 public:
  Block(const Tensors& tensors, const std::string& name)
      : query_(tensors, name + ".query"),
        key_value_(tensors, name + ".key_value"),
        attended_(tensors, name + ".attended"),
        up_(tensors, name + ".up"),
        down_(tensors, name + ".down") {}

  void remember(const Matrix& tokens) {
    seen_.conservativeResize(2 * tokens.rows(), seen_.cols() + tokens.cols());
    seen_.rightCols(tokens.cols()) = key_value_(tokens);
  }

  void run(Matrix& tokens) {
    const Matrix plain = normalised(tokens);
    remember(plain);
    const Eigen::Index size = tokens.rows() / Transformer::kHeads;
    Matrix mixed = query_(plain) / std::sqrt(static_cast<float>(size));
    for (Eigen::Index first = 0; first < tokens.rows(); first += size) {
      Matrix shares = seen_.middleRows(first, size).transpose() * mixed.middleRows(first, size);
      for (auto column : shares.colwise()) {
        column = (column.array() - column.maxCoeff()).exp();
        column /= column.sum();
      }
      mixed.middleRows(first, size) = seen_.middleRows(tokens.rows() + first, size) * shares;
    }
    tokens += attended_(mixed);
    tokens += down_(gelu(up_(normalised(tokens))));
  }

 private:
  Layer query_;
  Layer key_value_;
  Layer attended_;
  Layer up_;
  Layer down_;
  Matrix seen_;
};

}  // namespace

std::vector<float> logits_of(const Tensors& tensors, const Convolutional& network, const Image& image) {
  const int width = network.width;
  Matrix hidden = Layer(tensors, network.name + ".planes")(
                      Eigen::Map<const Matrix>(image.values.data(), network.planes, image.columns * image.rows))
                      .cwiseMax(0);
  // A few columns of the image at a time, which stay in the cache.
  constexpr int kColumns = 6;
  Matrix patches;
  for (std::size_t layer = 0; layer < network.dilations.size(); ++layer) {
    const std::string name = network.name + "." + std::to_string(layer);
    const Layer near(tensors, name + ".near");
    const Eigen::VectorXf whole = Layer(tensors, name + ".whole")(hidden.rowwise().sum() * Convolutional::kSumScale);
    const Matrix before = hidden;
    for (int first = 0; first < image.columns; first += kColumns) {
      const int columns = std::min(kColumns, image.columns - first);
      patches.resize(9 * width, columns * image.rows);
      for (int pixel = 0; pixel < patches.cols(); ++pixel)
        gather(before, image, first * image.rows + pixel, network.dilations[layer], patches.col(pixel).data());
      hidden.middleCols(first * image.rows, patches.cols()) += (near(patches).colwise() + whole).cwiseMax(0);
    }
  }
  const Matrix logits = Layer(tensors, network.name + ".choice")(hidden);
  return {logits.data(), logits.data() + logits.size()};
}

struct Sampler::State {
  const Tensors& tensors;
  Transformer network;
  Matrix memory{};
  std::vector<Block> decoder{};

  Layer layer(const char* name) const { return {tensors, network.name + name}; }
};

Sampler::Sampler(const Tensors& tensors, const Transformer& network, double temperature, Random& random)
    : state_(new State{tensors, network}), temperature_(temperature), random_(random) {}

Sampler::~Sampler() = default;

void Sampler::begin(std::vector<Features> conditions) {
  const Transformer& network = state_->network;
  const auto block = [&](int layer) { return Block(state_->tensors, network.name + "." + std::to_string(layer)); };
  Matrix tokens = state_->layer(".condition")(matrix_of(conditions));
  for (int layer = 0; layer < network.encoder_layers; ++layer) block(layer).run(tokens);
  state_->memory = normalised(tokens);
  state_->decoder.clear();
  for (int layer = 0; layer < network.decoder_layers; ++layer)
    state_->decoder.emplace_back(block(network.encoder_layers + layer)).remember(state_->memory);
}

std::vector<float> Sampler::logits(const Step& step) {
  Matrix token = state_->layer(".step")(matrix_of({&step.features, 1})) + state_->memory.col(step.pointed);
  for (Block& block : state_->decoder) block.run(token);
  token = normalised(token);
  Matrix choices = state_->layer(".choice")(token);
  if (state_->network.points)
    choices = state_->memory.transpose() * choices / std::sqrt(static_cast<float>(token.rows()));
  const Matrix worth = state_->layer(".hints")(token);
  std::vector<float> all;
  all.reserve(step.options.size());
  for (const Option& option : step.options) {
    float logit = choices(option.index);
    for (int hint = 0; hint < kHints; ++hint) logit += worth(hint) * option.hints.at(hint);
    all.push_back(logit);
  }
  return all;
}

}  // namespace parti::nn

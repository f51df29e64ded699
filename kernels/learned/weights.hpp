#pragma once

#include <map>
#include <memory>

#include "model/base/units.hpp"
#include "model/base/words.hpp"

namespace parti {

/// Row by row.
struct WeightMatrix {
  int rows = 0;
  int columns = 0;
  std::vector<float> values{};

  bool operator==(const WeightMatrix&) const = default;
};
using Tensors = std::map<std::string, WeightMatrix, std::less<>>;

/// The networks tell this many types of room apart.
constexpr int kLearnedTypes = 11;

/// What the networks of one method have learned, and from what kind of corpus.
struct Weights {
  std::string method{};
  Words types{};
  Words essential{};  ///< The types that nearly every plan of the corpus has.
  Length unit{};      ///< The step of the networks' coordinates.
  Area smallest{};    ///< Of the corpus's outlines.
  Area largest{};
  Tensors tensors{};

  bool operator==(const Weights&) const = default;
};
using WeightsPtr = std::shared_ptr<const Weights>;

}  // namespace parti

#pragma once

#include "kernels/learned/weights.hpp"
#include "model/brief/dwelling.hpp"

namespace parti::train {

struct Corpus {
  std::vector<Dwelling> training{};
  std::vector<Dwelling> validation{};  ///< Whole buildings, about as large a share of the plans as was asked.
};

Corpus read_corpus(const Words& paths, double validation);

/// Weights without tensors, with the types and sizes of these plans.
Weights description_of(const std::vector<Dwelling>& plans, std::string method);

/// The default search's plans for the rooms of one real plan within the outline of another, as JSON Lines.
std::string synthesise(const std::vector<Dwelling>& real, int count, std::uint64_t seed, int threads);

}  // namespace parti::train

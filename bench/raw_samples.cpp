// Counts the samples that pass the verifier as the networks propose them. bench/learned.py runs it.

#include <fmt/core.h>

#include "formats/formats.hpp"
#include "formats/weights/weights_file.hpp"
#include "kernels/learned/imagine/imagine.hpp"
#include "kernels/learned/walls/walls.hpp"

/// Takes a file of weights and a .jsonl file of briefs, and prints the share of two samples for each.
int main(int argc, char** argv) try {
  using namespace parti;
  constexpr int kSamples = 2;
  if (argc != 3) return 2;
  const Weights weights = load_weights(argv[1]);
  const std::vector<Document> briefs = load(argv[2], [](const Diagnostic&) {}).documents;
  Random random(1);
  double sound = 0;
  for (const Document& document : briefs) {
    const Zone zone = compile(*std::get<BriefPtr>(document));
    const Proposer propose =
        weights.method == "walls" ? growing_proposer(zone, weights) : imagining_proposer(zone, {}, weights);
    for (int i = 0; i < kSamples; ++i) {
      const auto proposal = propose.sample(random, nullptr);
      const auto draft = proposal ? draft_of(zone, *proposal, weights, false) : std::nullopt;
      sound += draft && draft->is_sound ? 1 : 0;
    }
  }
  fmt::print("{}\n", sound / kSamples / count_of(briefs));
  return 0;
} catch (const std::exception&) {
  return 1;
}

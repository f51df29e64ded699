// Times an unsized dual within the process. bench/duals.py runs it on a brief that it has made.

#include <benchmark/benchmark.h>

#include "formats/formats.hpp"
#include "kernels/dual/dual.hpp"
#include "kernels/dual/sizes.hpp"
#include "model/brief/contacts.hpp"

namespace {

using namespace parti;

/// From the bare contacts to rectangles with dimensions, as in the paper.
void rectangles(benchmark::State& state, const Brief& brief) {
  const Zone zone = compile(brief);
  std::uint64_t seed = 0;
  while (state.KeepRunning()) {
    const duals::Sizes sizes(zone);
    duals::Dissections source({embed(contact_graph_of(brief)).value()}, duals::kAnyCorners, Random(++seed));
    benchmark::DoNotOptimize(duals::SizedDual(sizes, source.next().value()).rectangles());
  }
}

/// The same with clear areas, doors, windows and the verifier.
void verified_plan(benchmark::State& state, const Brief& brief) {
  const Zone zone = compile(brief);
  SolveOptions options;
  while (state.KeepRunning()) {
    ++options.seed;
    benchmark::DoNotOptimize(dual(zone, options));
  }
}

}  // namespace

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (argc != 2) return 2;
  const BriefPtr brief = std::get<BriefPtr>(load(argv[1], [](const Diagnostic&) {}).documents.at(0));
  benchmark::RegisterBenchmark("rectangles", rectangles, *brief);
  benchmark::RegisterBenchmark("verified plan", verified_plan, *brief);
  benchmark::RunSpecifiedBenchmarks();
  return 0;
} catch (const std::exception&) {
  return 1;
}

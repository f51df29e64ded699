// Evolves a generated brief, and then makes as many layouts by attachment alone. bench/evolve.py runs it.

#include <fmt/core.h>

#include <chrono>

#include "kernels/evolve/evolve.hpp"
#include "model/base/random.hpp"

namespace {

using namespace parti;

/// Rectangles, trapezoids and L shapes on a five-sided site that they cover three fifths of. This share of all pairs
/// wishes to be neighbours.
Brief generated(int rooms, double density) {
  Random random(static_cast<std::uint64_t>(rooms));
  Brief brief;
  double area = 0;
  for (int i = 0; i < rooms; ++i) {
    const Coord w = (35 + random.below(35)) * 10 * kCentimetre;
    const Coord d = (35 + random.below(25)) * 10 * kCentimetre;
    const std::array<Ring, 3> shapes = {Ring{{0, 0}, {w, 0}, {w, d}, {0, d}},
                                        Ring{{0, 0}, {w, 0}, {w - kMetre, d}, {0, d}},
                                        Ring{{0, 0}, {w, 0}, {w, d / 2}, {w / 2, d / 2}, {w / 2, d}, {0, d}}};
    const Ring& shape = shapes.at(i % 4 % 3);
    brief.rooms.push_back(
        {.name = fmt::format("r{}", i), .window = i % 5 == 1, .entry = i == 0, .shape = shape, .flex = 0.25});
    area += signed_area(shape);
    for (int other = 0; other < i; ++other) {
      if (random.chance(density))
        brief.relations.push_back(
            {.kind = RelationKind::touch, .from = i, .to = {other}, .weight = 0.25 * (1 + random.below(3))});
    }
  }
  const Ring unit = {{0, 0}, {100, 0}, {110, 60}, {60, 100}, {0, 85}};
  brief.outline.emplace();
  for (const Point p : unit)
    brief.outline->value.push_back(rounded(to_vec(p) * std::sqrt(area / 0.6 / signed_area(unit))));
  return brief;
}

}  // namespace

/// Takes the rooms, the size of the population, the density of wishes, the generations, and whether to compare. Prints
/// the seconds a generation, and the best fitness of a sound layout by evolution and by attachment, or 0.
int main(int argc, char** argv) try {
  if (argc != 6) return 2;
  const int size = std::stoi(argv[2]);
  const int steps = std::stoi(argv[4]);
  const auto brief = std::make_shared<const Brief>(generated(std::stoi(argv[1]), std::stod(argv[3])));
  const auto best_of = [](const Generation& generation) {
    return generation.individuals.front().is_sound() ? generation.individuals.front().fitness : 0;
  };
  const Generation first = first_generation({brief, kUsualWeights, 1, size}, {});
  const auto start = std::chrono::steady_clock::now();
  const Generation last = evolved(first, steps, {});
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  double attached = best_of(first);
  for (int left = std::stoi(argv[5]) * steps * realisations_in_generation(size), seed = 2; left > 0;
       left -= size, ++seed)
    attached = std::max(attached,
                        best_of(first_generation({brief, kUsualWeights, static_cast<std::uint64_t>(seed), size}, {})));
  fmt::print("{} {} {}\n", spent.count() / steps, best_of(last), attached);
  return 0;
} catch (const std::exception&) {
  return 1;
}

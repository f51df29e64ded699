#pragma once

#include "kernels/evolve/population.hpp"
#include "kernels/problem/result.hpp"

/// Bahrehmand, Batard, Marques, Evans and Blat, "Optimizing layout using spatial quality metrics and user preferences".
namespace parti {

constexpr ByMetric kUsualWeights = {{0.3, 0.2, 0.15, 0.1, 0.25}};

/// A layout with all that follows from it.
struct Individual {
  Layout layout{};
  std::shared_ptr<const Plan> plan{};  ///< With its faults marked, if it has any.
  ByMetric quality{};
  int faults = 0;  ///< But for its overflow.
  bool overflows = false;
  std::vector<RoomId> troubled{};  ///< The rooms that have a part in those.
  double fitness = 0;

  bool is_sound() const { return faults == 0 && !overflows; }
};

/// A population with its individuals, the sound ones first and among those the fittest.
struct Generation {
  Population population;
  std::vector<Individual> individuals;
};

/// The semi-random first population. `wish` has no layouts yet.
Generation first_generation(Population wish, const SolveOptions& options);
/// From a population that has been saved.
Generation revived(Population population);

/// After this many generations, or without a number: on a plateau, or at once if a layout has five stars.
Generation evolved(Generation generation, std::optional<int> steps, const SolveOptions& options);

Generation rated(Generation generation, std::size_t index, int stars);

/// The plans of the sound individuals. Fails with `Status::not_found` if there is none.
std::vector<std::shared_ptr<const Plan>> sound_plans(const Generation& generation);
/// As many of those as are asked for, and differ in arrangement.
Result best_plans(const Generation& generation, const SolveOptions& options);

/// All of it at once. The brief's outline is the site.
Result evolve(const Zone& zone, const SolveOptions& options);

/// Eq. 10: from 0 to 1, and 1 for the same layout.
double similarity(const Layout& a, const Layout& b, double diagonal);

/// Each generation realises this many layouts.
int realisations_in_generation(int size);

/// The size of a population that is to give so many plans.
int population_for(int count);

}  // namespace parti

#include "kernels/evolve/evolve.hpp"

#include <fmt/core.h>

#include "kernels/evolve/breeding.hpp"
#include "kernels/problem/explain.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/shared/variety.hpp"
#include "model/base/words.hpp"
#include "model/brief/shaped_rooms.hpp"

namespace parti {
namespace {

using evolving::Instance;

/// The p of Eq. 14.
constexpr int kRealisations = 2;
/// The best fitness is on a plateau when it has gained less than this in so many generations.
constexpr double kLeastGain = 0.002;
constexpr int kPlateau = 8;
/// While no layout is sound, it waits longer.
constexpr int kPatience = 40;
constexpr int kMostGenerations = 400;

/// The λ of (μ + λ).
int offspring_for(int size) { return std::max(4, size / 2); }

void warn_of_idle_areas(const Zone& zone, const Reporter& report) {
  // A shape runs on centre lines, so it is a little larger than the floor that it stands for.
  constexpr double kAlike = 0.15;
  for (const RoomSpec& room : zone.rooms) {
    if (!room.shape || !room.area) continue;
    const Area own = area_of(tidied({*room.shape}));
    if (std::abs(own.m2 - room.area->m2) > kAlike * own.m2)
      report(warning(room.span,
                     fmt::format("the shape of `{}` sets its area to {}, so the wish for {} has no effect", room.name,
                                 to_text(own), to_text(*room.area)),
                     "redraw the shape, or leave one of the two out"));
  }
}

/// Eq. 8, with n = 2. It never falls.
double weight_of_taste(const std::vector<Rating>& ratings) {
  double sum = 0;
  double most = 0;
  for (int i = 0; i < count_of(ratings); ++i) most = std::max(most, (sum += ratings[i].stars) / (5 * (i + 1)));
  return std::sqrt(most);
}

/// Section 5.2. Of two ratings of one layout the later counts. A poor one repels, where the paper's would still
/// attract.
double taste_for(const Layout& layout, const std::vector<Rating>& ratings, double diagonal) {
  double nearest = -1;
  int stars = 0;
  for (const Rating& rating : ratings) {
    const double own = similarity(layout, rating.layout, diagonal);
    if (own >= nearest) std::tie(nearest, stars) = std::pair(own, rating.stars);
  }
  return stars / 5.0 * nearest + (stars <= 2 ? 1 - nearest : 0);
}

/// Eq. 7.
void assess(Individual& individual, const Population& population, const Instance& problem) {
  double sum = 0;
  for (std::size_t i = 0; i < kMetricNames.size(); ++i)
    sum += population.weights.values.at(i) * individual.quality.values.at(i);
  const double taste = weight_of_taste(population.ratings);
  individual.fitness =
      taste > 0 ? std::lerp(sum, taste_for(individual.layout, population.ratings, problem.diagonal), taste) : sum;
}

/// The constraints come before the fitness.
bool is_better(const Individual& a, const Individual& b) {
  return std::tuple(a.faults, a.overflows, -a.fitness) < std::tuple(b.faults, b.overflows, -b.fitness);
}

/// Whether no room has moved by more than a third of its own size.
bool is_twin(const Layout& a, const Layout& b) {
  for (std::size_t room = 0; room < a.rooms.size(); ++room) {
    const Vec apart = a.pose.world(centroid_of(a.rooms[room])) - b.pose.world(centroid_of(b.rooms[room]));
    if (apart.dot(apart) > signed_area(a.rooms[room]) / 9) return false;
  }
  return true;
}

/// Eq. 15. Twins come last, so that the best does not crowd out all that differs from it.
void select(Generation& generation, std::vector<Individual> offspring) {
  std::vector<Individual> all = std::move(generation.individuals);
  std::ranges::move(offspring, std::back_inserter(all));
  std::ranges::stable_sort(all, is_better);
  std::vector<Individual>& kept = generation.individuals = {};
  std::vector<Individual> twins;
  for (Individual& individual : all) {
    const bool is_new =
        std::ranges::none_of(kept, [&](const Individual& other) { return is_twin(individual.layout, other.layout); });
    (is_new ? kept : twins).push_back(std::move(individual));
  }
  std::ranges::move(twins, std::back_inserter(kept));
  kept.resize(std::min<std::size_t>(kept.size(), generation.population.size));
  std::ranges::stable_sort(kept, is_better);
}

void note(Generation& generation, bool is_new) {
  Population& population = generation.population;
  population.layouts.clear();
  Fitnesses own = {0, 0, 1};
  for (const Individual& individual : generation.individuals) {
    population.layouts.push_back(individual.layout);
    own = {std::max(own.best, individual.fitness), own.mean + individual.fitness / count_of(generation.individuals),
           std::min(own.worst, individual.fitness)};
  }
  if (is_new) population.history.push_back(own);
}

/// `make(random)` for each of them, on all threads. Fewer if time runs out.
template <class Make>
std::vector<Individual> brood(const Population& population, int count, const SolveOptions& options,
                              const Deadline& deadline, const Make& make) {
  std::vector<Individual> made;
  const auto work = [&](int index, const std::atomic<bool>& /*stopped*/) {
    Random random(population.seed, population.history.size() << 24 | index);
    return make(random);
  };
  run_in_order(
      options.threads, work,
      [&](std::optional<Individual> individual) {
        if (individual) made.push_back(std::move(*individual));
        return !deadline.passed();
      },
      count);
  return made;
}

std::optional<Individual> best_realisation(const Instance& problem, const Generation& generation, Random& random) {
  const evolving::CandidateSet set = choose_parents(problem, generation, random);
  std::optional<Individual> best;
  for (int i = 0; i < kRealisations; ++i) {
    Individual own = grown(problem, realise(problem, set, random));
    assess(own, generation.population, problem);
    // One that would not survive even without faults is not worth the verifier's time.
    if (!is_better(own, generation.individuals.back()) || (best && !is_better(own, *best))) continue;
    examine(problem, own);
    if (!best || is_better(own, *best)) best = std::move(own);
  }
  return best;
}

Plan with_brief(const Individual& individual, const Population& population) {
  Plan plan = *individual.plan;
  plan.making.brief = population.brief;
  plan.making.cost = 1 - individual.fitness;
  return plan;
}

/// Nothing if any individual is sound.
std::optional<Miss> miss_of(const Generation& generation) {
  if (std::ranges::any_of(generation.individuals, &Individual::is_sound)) return std::nullopt;
  const Individual& best = generation.individuals.front();
  const Brief& brief = *generation.population.brief;
  Diagnostic diagnostic = {brief.span,
                           fmt::format("no plan was found in {}; the best layout still broke this:",
                                       counted(generation.population.generation(), "generation")),
                           best.overflows ? "enlarge the site, or give the rooms more flex"
                                          : "evolve it further, give the rooms more flex, or loosen these statements"};
  for (const Mark& mark : best.plan->making.faults) diagnostic.notes.push_back({{}, mark.text});
  return Miss{Failure({std::move(diagnostic)}, Status::not_found), std::make_shared<const Zone>(compile(brief)),
              best.plan};
}

}  // namespace

int realisations_in_generation(int size) { return kRealisations * offspring_for(size); }

double similarity(const Layout& a, const Layout& b, double diagonal) {
  double sum = 0;
  for (std::size_t room = 0; room < a.rooms.size(); ++room) {
    const Vec apart = a.pose.world(centroid_of(a.rooms[room])) - b.pose.world(centroid_of(b.rooms[room]));
    sum += apart.dot(apart);
  }
  return std::max(0.0, 1 - std::sqrt(sum) / count_of(a.rooms) / diagonal);
}

Generation first_generation(Population wish, const SolveOptions& options) {
  const Instance problem(*wish.brief);
  refuse_if_impossible(problem.building);
  if (const Zone& zone = problem.zone; zone.entrance || zone.facade)
    options.report(warning(zone.entrance ? zone.entrance->span : zone.span,
                           "on a site, the front door and the windows go wherever the building's own walls are",
                           "`entry`, `window` and `faces` still hold"));
  warn_of_idle_areas(problem.zone, options.report);
  const Activity activity(*options.monitor, "making the first population");
  Generation generation = {std::move(wish), {}};
  const Deadline deadline(options);
  select(generation, brood(generation.population, generation.population.size, options, deadline, [&](Random& random) {
           Individual individual = grown(problem, realise(problem, input_units(problem, random), random));
           assess(individual, generation.population, problem);
           examine(problem, individual);
           return individual;
         }));
  if (count_of(generation.individuals) < generation.population.size) warn_cut_short(options);
  note(generation, true);
  return generation;
}

Generation revived(Population population) {
  const Instance problem(*population.brief);
  Generation generation = {std::move(population), {}};
  for (const Layout& layout : generation.population.layouts) {
    assess(generation.individuals.emplace_back(grown(problem, layout)), generation.population, problem);
    examine(problem, generation.individuals.back());
  }
  // The order stays, so that ratings go by the numbers of the gallery from before it was saved.
  note(generation, false);
  return generation;
}

Generation evolved(Generation generation, std::optional<int> steps, const SolveOptions& options) {
  const Instance problem(*generation.population.brief);
  const Deadline deadline(options);
  const Activity activity(*options.monitor, "evolving");
  const bool is_content = std::ranges::count(generation.population.ratings, 5, &Rating::stars) > 0;
  std::ranges::stable_sort(generation.individuals, is_better);
  Individual mark = generation.individuals.front();
  for (int step = 0, calm = 0; step < steps.value_or(is_content ? 0 : kMostGenerations); ++step) {
    select(generation, brood(generation.population, offspring_for(generation.population.size), options, deadline,
                             [&](Random& random) { return best_realisation(problem, generation, random); }));
    note(generation, true);
    const Individual& best = generation.individuals.front();
    activity.set(fmt::format("generation {}, fitness {:.3f}", generation.population.generation(), best.fitness));
    if (deadline.passed()) {
      warn_cut_short(options);
      break;
    }
    const bool gains =
        best.faults != mark.faults || best.overflows != mark.overflows || best.fitness >= mark.fitness + kLeastGain;
    if (gains) mark = best;
    calm = gains ? 0 : calm + 1;
    if (!steps && calm >= (best.is_sound() ? kPlateau : kPatience * options.patience)) break;
  }
  return generation;
}

Generation rated(Generation generation, std::size_t index, int stars) {
  const Instance problem(*generation.population.brief);
  generation.population.ratings.push_back(
      {stars, generation.population.generation(), generation.individuals.at(index).layout});
  // The order stays until the next step, so that further ratings go by the numbers that the user sees.
  for (Individual& individual : generation.individuals) assess(individual, generation.population, problem);
  return generation;
}

std::vector<std::shared_ptr<const Plan>> sound_plans(const Generation& generation) {
  if (auto miss = miss_of(generation)) throw NoPlan(std::move(*miss));
  std::vector<std::shared_ptr<const Plan>> plans;
  for (const Individual& individual : generation.individuals) {
    if (individual.is_sound())
      plans.push_back(std::make_shared<const Plan>(with_brief(individual, generation.population)));
  }
  // A rating changes the fitness, and leaves the order of the individuals.
  std::ranges::stable_sort(plans, {}, [](const auto& plan) { return plan->making.cost; });
  return plans;
}

Result best_plans(const Generation& generation, const SolveOptions& options) {
  if (auto miss = miss_of(generation)) return {.miss = std::move(miss)};
  Shortlist shortlist;
  for (const auto& plan : sound_plans(generation)) shortlist.offer(*plan, plan->making.cost);
  warn_if_fewer(shortlist.size(), options);
  return {shortlist.take_best(options.count, options.report)};
}

int population_for(int count) { return std::clamp(4 * count, Population().size, 512); }

Result evolve(const Zone& zone, const SolveOptions& given) {
  const Deadline deadline(given);
  const SolveOptions options = deadline.passed_on(given);
  Generation first = first_generation({std::make_shared<const Brief>(stated_as_brief(zone)), kUsualWeights,
                                       options.seed, population_for(options.count)},
                                      options);
  return best_plans(deadline.passed() ? first : evolved(std::move(first), std::nullopt, options), options);
}

}  // namespace parti

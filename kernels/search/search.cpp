#include "kernels/search/search.hpp"

#include <fmt/core.h>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/search/attempt.hpp"
#include "kernels/search/effort.hpp"
#include "kernels/search/start.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/shared/variety.hpp"
#include "model/base/limits.hpp"
#include "model/base/words.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

using searching::Outcome;
using searching::Problem;

struct Result {
  Outcome outcome;
  std::optional<Plan> plan;  ///< Verified.
  long steps;
  bool cut_short;
};

Plan finished_plan(const Problem& problem, const Outcome& outcome) {
  Plan plan = to_plan(problem, outcome.layout);
  place_openings(problem.brief, plan);
  plan.making = {"search", outcome.cost};
  return plan;
}

/// One room fills its outline in only one way.
std::vector<Plan> single_room(const Brief& brief) {
  Plan plan = plan_from(brief, *brief.site(), {*brief.site()});
  place_openings(brief, plan);
  plan.making.method = "search";
  if (!verify(brief, plan).empty()) fail_with_faults(brief, plan);
  return {plan};
}

std::vector<Plan> many_rooms(const Brief& brief, const SolveOptions& options) {
  const Deadline deadline(options);
  const Problem problem(brief, options);
  const searching::Effort effort(problem.rooms(), options.count);
  const auto work = [&](int index, const std::atomic<bool>& stopped) {
    const long steps = effort.steps(index);
    Result result = {attempt(problem, Random(options.seed, index), steps, effort.stray(index),
                             [&] { return stopped || deadline.passed(); }),
                     std::nullopt, steps, deadline.passed()};
    if (result.outcome.meets_limits && !stopped) {
      Plan plan = finished_plan(problem, result.outcome);
      if (verify(brief, plan).empty()) result.plan = std::move(plan);
    }
    return result;
  };

  Shortlist shortlist;
  Outcome nearest;
  int attempts = 0;
  long fruitless = 0;
  bool cut_short = false;
  const Activity activity("searching");
  run_in_order(options.threads, work, [&](Result result) {
    const int before = shortlist.size();
    if (result.plan) {
      shortlist.offer(std::move(*result.plan), result.outcome.cost);
    } else if (result.outcome.cost < nearest.cost) {
      nearest = std::move(result.outcome);
    }
    fruitless = shortlist.size() > before ? 0 : fruitless + result.steps;
    cut_short = result.cut_short;
    activity.set(fmt::format("{}, {} found", counted(attempts + 1, "attempt"), counted(shortlist.size(), "plan")));
    const bool enough =
        (++attempts >= options.attempts.value_or(effort.least_attempts(shortlist.least_cost())) || options.hasty) &&
        shortlist.size() >= options.count;
    return !enough && !cut_short &&
           static_cast<double>(fruitless) < (shortlist.size() > 0 ? 1 : options.patience) *
                                                static_cast<double>(effort.patience(shortlist.size() > 0));
  });

  if (shortlist.size() > 0) {
    if (cut_short) warn_cut_short(options);
    return shortlist.take_best(options.count);
  }
  // The search's measures are a little stricter than the verifier's, which has the last word.
  const Plan plan = finished_plan(problem, nearest);
  if (!verify(brief, plan).empty()) fail_with_faults(brief, plan, cut_short ? options.time_limit : std::nullopt);
  return {plan};
}

}  // namespace

double search_cost(const Brief& brief, const Plan& plan) {
  const Problem problem(brief, {.near = std::make_shared<const Plan>(plan)});
  searching::Layout layout(problem, problem.site);
  Random random(1);
  layout.restore(start_from_homes(problem, random));
  return layout.plain_cost();
}

std::vector<Plan> search(const Brief& brief, const SolveOptions& options) {
  require_rooms(brief);
  require_searchable_outline(brief);
  if (count_of(brief.rooms) > limits::kSearchRooms) {
    fail(brief.span, fmt::format("the brief is past the search's limit of {} rooms", limits::kSearchRooms));
  }
  std::vector<Plan> plans = brief.rooms.size() == 1 && brief.outline ? single_room(brief) : many_rooms(brief, options);
  warn_if_fewer(count_of(plans), options);
  return plans;
}

}  // namespace parti

#include "cli/solve/solver.hpp"

#include <fmt/core.h>

#include "cli/documents.hpp"
#include "formats/weights/weights_file.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/solve.hpp"

namespace parti::cli {
namespace {

Diagnostic note_on_objective(const Provenance& making) {
  const std::string verdict =
      making.proven ? "proven the best of the program with one rectangle for each room" : "found, not proven the best";
  const std::string start = making.start.empty() ? "" : ", by " + making.start;
  if (making.method == "search")
    return {.message = fmt::format("the objective is {}: the search arranged the rooms{}",
                                   decimal(making.objective.value_or(0), 3),
                                   making.mended_by.empty() ? "" : ", and the program sized them"),
            .severity = Severity::note};
  return {.message = fmt::format("the objective is {}: {}{}", decimal(making.objective.value_or(0), 3), verdict, start),
          .severity = Severity::note};
}

}  // namespace

Solver::Solver(const Arguments& arguments, const Tasks& tasks)
    : arguments_(arguments), tasks_(tasks), options_(arguments.solving) {
  if (!arguments.near.empty()) options_.near = load_plans(arguments.near).front();
  if (arguments.weights.empty()) return;
  const auto own = std::make_shared<const Weights>(load_weights(arguments.weights));
  options_.weights = [own](std::string_view) -> const WeightsPtr& { return own; };
}

SolveOptions Solver::options_for(const Task& task) const {
  SolveOptions options = options_;
  options.seed = task.seed;
  return options;
}

Outcome Solver::attempt(const Task& task, SolveOptions options, const Work& work) const {
  Outcome outcome = {task.number};
  BriefPtr brief;
  options.report = [&](Diagnostic diagnostic) {
    if (!diagnostic.span && brief && tasks_.come_as_lines()) diagnostic.span = brief->span;
    outcome.messages += to_text(diagnostic);
  };
  try {
    brief = tasks_.brief_of(task, options.report);
    if (options.near)
      brief = std::make_shared<const Brief>(prepared_for_near(*brief, *options.near, arguments_.locked));
    work(*brief, options, outcome);
  } catch (const Failure& failure) {
    for (const Diagnostic& diagnostic : failure.diagnostics) options.report(diagnostic);
    outcome.status = failure.status;
    if (arguments_.nearest.empty()) return outcome;
    if (const auto* miss = dynamic_cast<const NoPlan*>(&failure)) outcome.nearest = miss->nearest;
    try {
      if (brief && failure.status == Status::impossible)
        outcome.nearest = std::make_shared<const Plan>(nearest_plan(*brief, options));
    } catch (const Failure& second) {
      options.report(warning({}, fmt::format("there is no nearest miss to show: {}", second.what())));
    }
  }
  return outcome;
}

Outcome Solver::solve(const Task& task, const SolveOptions& options) const {
  return attempt(task, options, [this](const Brief& brief, const SolveOptions& own, Outcome& outcome) {
    std::vector<Document> plans;
    for (Plan& plan : parti::solve(brief, arguments_.method, own)) {
      if (plan.making.objective) own.report(note_on_objective(plan.making));
      plans.emplace_back(std::make_shared<const Plan>(std::move(plan)));
    }
    if (arguments_.furnish) furnish_all(plans, own.report);
    outcome.plans = std::move(plans);
  });
}

std::optional<Outcome> Solver::list(const Task& task, const std::function<void(Document)>& each) const {
  // What `each` throws, such as a full disk, is no fault of the brief, and must pass all that catches a `Failure`.
  struct Passing {
    Failure failure;
  };
  bool is_dual = true;
  const auto work = [&](const Brief& brief, const SolveOptions& own, Outcome& /*outcome*/) {
    is_dual = list_duals(brief, arguments_.method, own, [&](Plan plan) {
      std::vector<Document> one = {std::make_shared<const Plan>(std::move(plan))};
      if (arguments_.furnish) furnish_all(one, own.report);
      try {
        each(one.front());
      } catch (const Failure& failure) {
        throw Passing{failure};
      }
    });
  };
  try {
    Outcome outcome = attempt(task, options_for(task), work);
    return is_dual ? std::optional(std::move(outcome)) : std::nullopt;
  } catch (const Passing& passing) {
    throw passing.failure;
  }
}

}  // namespace parti::cli

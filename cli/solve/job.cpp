#include <fmt/core.h>

#include "cli/solve/output.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/shared/variety.hpp"
#include "model/base/random.hpp"

namespace parti::cli {
namespace {

/// Each thread takes a task at a time.
void run_tasks(Tasks& tasks, const Solver& solver, Output& output, int threads) {
  while (output.replay()) tasks.next();
  const int cores = threads_for(threads);
  const int side_by_side = static_cast<int>(std::clamp<long>(tasks.count().value_or(cores), 1, cores));
  const auto work = [&](const Task& task, const std::atomic<bool>& /*stopped*/) {
    SolveOptions options = solver.options_for(task);
    options.threads = (cores + side_by_side - 1) / side_by_side;
    return solver.solve(task, options);
  };
  const auto take = [&output](Outcome outcome) {
    output.end_task(std::move(outcome));
    return true;
  };
  stream_in_order(
      side_by_side, [&tasks] { return tasks.next(); }, work, take);
}

/// Finds more plans for one task than can be held and ranked. Each round is a small search with a seed of its own, of
/// whose plans those with a new arrangement are written.
class LongRun {
 public:
  LongRun(const Task& task, const Solver& solver, Output& output, Slice own)
      : task_(task), solver_(solver), output_(output), options_(solver.options_for(task)), own_(own) {
    own_.end = std::min<long>(own_.end, options_.count);
  }

  void run() {
    while (const auto step = output_.replay()) {
      if (step->ends_task) return;
      for (const std::uint64_t key : step->keys) sieve_.add(key);
      count(*step);
    }
    std::optional<Outcome> listed = list_duals();
    output_.end_task(listed ? std::move(*listed) : search_in_rounds());
  }

 private:
  static constexpr int kPlansInRound = 16;
  /// After so many rounds in a row with nothing new, the brief is taken to have no more.
  static constexpr int kPatience = 8;

  void count(const Step& step) {
    ++rounds_;
    found_ += count_of(step.keys);
    fruitless_ = step.keys.empty() ? fruitless_ + 1 : 0;
  }

  bool goes_on() const { return found_ < own_.end && fruitless_ < kPatience; }

  /// The dual method gives no plan twice, and the same ones each time.
  std::optional<Outcome> list_duals() {
    long index = 0;
    return solver_.list(task_, [&](const Document& plan) {
      if (index >= found_ && index < own_.end)
        output_.write(std::vector(index >= own_.first ? 1 : 0, plan), {.ends_task = false, .keys = {0}});
      ++index;
    });
  }

  void take_new(const std::vector<Document>& plans) {
    Step step = {false};
    std::vector<Document> own;
    for (const Document& plan : plans) {
      const long index = found_ + count_of(step.keys);
      const std::uint64_t key = arrangement_key(*std::get<PlanPtr>(plan));
      if (index >= own_.end || !sieve_.add(key)) continue;
      step.keys.push_back(key);
      if (index >= own_.first) own.push_back(plan);
    }
    output_.write(own, step);
    count(step);
  }

  Outcome search_in_rounds() {
    const long first = rounds_;
    const auto work = [&](int round, const std::atomic<bool>& /*stopped*/) {
      SolveOptions options = options_;
      options.count = kPlansInRound;
      options.takes_fewer = true;
      options.threads = 1;
      options.seed = Random(task_.seed, first + round).next();
      return solver_.solve(task_, options);
    };
    Outcome whole = {task_.number};
    const auto take = [&](Outcome round) {
      if (rounds_ == 0 && round.status != Status::done) {
        whole = std::move(round);
        return false;
      }
      if (rounds_ == 0) whole.messages = round.messages;
      take_new(round.plans);
      return goes_on();
    };
    if (goes_on()) run_in_order(options_.threads, work, take);
    if (whole.status == Status::done && found_ < own_.end) {
      whole.messages += to_text(warning(
          {},
          fmt::format("the search found only {} of the {} asked for", counted(found_, "arrangement"), options_.count),
          "--seeds gives any number of plans, which may be alike"));
    }
    return whole;
  }

  const Task& task_;
  const Solver& solver_;
  Output& output_;
  SolveOptions options_;
  Slice own_;
  Sieve sieve_;
  long rounds_ = 0;
  long found_ = 0;
  int fruitless_ = 0;
};

}  // namespace

Status solve_file(const Arguments& arguments) {
  if (std::error_code ignored; std::filesystem::equivalent(arguments.input, arguments.output, ignored)) {
    throw Failure({{.message = fmt::format("the plan would replace its own brief, `{}`", arguments.input),
                    .hint = "give -o another name"}},
                  Status::wrong_call);
  }
  Tasks tasks(arguments);
  const Solver solver(arguments, tasks);
  Output output(arguments, tasks);
  if (tasks.plans().first > 0 && tasks.count() == 1) {
    report({.message = "plans that must all differ are found one after another, so this shard repeats the work of "
                       "those before it",
            .hint = "--seeds in place of --count divides the work",
            .severity = Severity::note});
  }
  if (output.streams() && arguments.solving.count > limits::kRankedPlans) {
    while (const auto task = tasks.next()) LongRun(*task, solver, output, tasks.plans()).run();
  } else {
    run_tasks(tasks, solver, output, arguments.solving.threads);
  }
  return output.finish();
}

}  // namespace parti::cli

#pragma once

#include "cli/solve/tasks.hpp"

namespace parti::cli {

/// What came of a task. It is told only when its turn has come, so that messages keep the order of the lines.
struct Outcome {
  int number;
  Status status = Status::done;
  std::vector<Document> plans{};
  std::string messages{};
  PlanPtr nearest{};  ///< Only if it was asked for.
};

/// Does single tasks as the command line says, on any number of threads at once.
class Solver {
 public:
  Solver(const Arguments& arguments, const Tasks& tasks);

  /// With the task's seed.
  SolveOptions options_for(const Task& task) const;
  Outcome solve(const Task& task, const SolveOptions& options) const;
  /// Hands over each plan as it is found, and returns an outcome without any. Nothing if the method is not the dual.
  std::optional<Outcome> list(const Task& task, const std::function<void(Document)>& each) const;

 private:
  /// Whatever the work reports or throws goes into the outcome.
  using Work = std::function<void(const Brief&, const SolveOptions&, Outcome&)>;
  Outcome attempt(const Task& task, SolveOptions options, const Work& work) const;

  const Arguments& arguments_;
  const Tasks& tasks_;
  SolveOptions options_;
};

}  // namespace parti::cli

#pragma once

#include "cli/solve/solver.hpp"
#include "formats/io/resumable_file.hpp"

namespace parti::cli {

/// What is kept of a piece of work for a run that resumes.
struct Step {
  bool ends_task;
  Status status = Status::done;
  int number = 0;
  std::vector<std::uint64_t> keys{};  ///< Of the arrangements that it found, where a task has many steps.
};

/// Where the plans of `parti solve` go, and the account of the briefs that got none.
class Output {
 public:
  /// Fails now if they cannot go there.
  Output(const Arguments& arguments, const Tasks& tasks);

  /// Whether plans are written as they come.
  bool streams() const { return streams_; }
  /// The next step that an earlier run of this job made.
  std::optional<Step> replay();
  void write(const std::vector<Document>& plans, const Step& step);
  /// Tells its messages, and writes those of its plans that belong to the shard.
  void end_task(Outcome outcome);
  Status finish();

 private:
  void account_for(const Step& step);
  void show_progress() const;

  const Arguments& arguments_;
  const Tasks& tasks_;
  bool streams_;
  std::optional<ResumableFile> file_;
  std::optional<Descriptor> pipe_;
  std::vector<Document> gathered_;
  Activity activity_{*arguments_.solving.monitor, ""};
  long steps_replayed_ = 0;
  long tasks_done_ = 0;
  long plans_ = 0;
  bool has_plans_ = false;
  bool has_nearest_ = false;
  Status status_ = Status::done;
  long failures_ = 0;
  int last_failure_ = 0;
  std::string first_failures_;
  std::string last_messages_;
};

}  // namespace parti::cli

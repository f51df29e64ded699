#pragma once

#include "cli/commands.hpp"
#include "formats/io/lines.hpp"

namespace parti::cli {

/// One brief with one seed.
struct Task {
  std::variant<Line, BriefPtr> source;
  int number;  ///< Of its line, or else of the brief in its file.
  std::uint64_t seed;
};

/// The numbers from `first` up to `end`, without that.
struct Slice {
  long first = 0;
  long end = std::numeric_limits<long>::max();
};

/// What a call of `parti solve` is to do, in order. A .jsonl file is read only as far as it is needed.
class Tasks {
 public:
  explicit Tasks(const Arguments& arguments);

  std::optional<Task> next();
  /// Fails if its line holds no valid brief.
  BriefPtr brief_of(const Task& task, const Reporter& reporter) const;

  bool come_as_lines() const { return lines_.has_value(); }
  /// Those of this shard. Unknown for a pipe.
  std::optional<long> count() const;
  /// Which of a task's plans belong to this shard: all, unless the job has only the one task.
  Slice plans() const { return plans_; }
  /// Changes with whatever the plans depend on. A pipe has none.
  std::optional<std::uint64_t> fingerprint() const { return fingerprint_; }

 private:
  bool next_brief();

  const Arguments& arguments_;
  std::optional<LineReader> lines_;
  std::vector<BriefPtr> briefs_;
  Task current_ = {BriefPtr(), 0, 0};
  long position_ = 0;
  Slice own_;
  Slice plans_;
  std::optional<std::uint64_t> fingerprint_;
};

}  // namespace parti::cli

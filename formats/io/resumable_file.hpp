#pragma once

#include <optional>
#include <vector>

#include "formats/io/descriptor.hpp"

namespace parti {

/// A file that is written in steps, and goes on after the last whole one if its writer was killed. Until it is finished
/// its bytes are in NAME.part, and NAME.steps has the size, a checksum and the writer's note for each step. So an
/// earlier NAME stays as it was.
class ResumableFile {
 public:
  using Numbers = std::vector<std::uint64_t>;

  /// Only the steps of the same `job` are kept, and none without one. Fails if another process is writing the file.
  ResumableFile(const std::filesystem::path& path, std::optional<std::uint64_t> job);

  /// Whether the steps of another job were there, and have been dropped.
  bool displaced_another() const { return displaced_; }
  /// The note of the next step that an earlier run made. Nothing is appended until there is no more.
  std::optional<Numbers> replay();
  void append(std::string_view bytes, const Numbers& note);
  void finish();
  void discard();

 private:
  void drop_the_unsound();

  std::filesystem::path path_;
  std::filesystem::path steps_path_;
  std::filesystem::path part_path_;
  Descriptor steps_;
  Descriptor part_;
  std::uint64_t steps_end_ = 0;  ///< How much of each has proved sound.
  std::uint64_t part_end_ = 0;
  bool replayed_ = false;
  bool is_cut_ = false;
  bool displaced_ = false;
};

}  // namespace parti

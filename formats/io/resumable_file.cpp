#include "formats/io/resumable_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <libdeflate.h>
#include <sys/file.h>
#include <unistd.h>

#include <cerrno>
#include <utility>

#include "model/base/diagnostic.hpp"

namespace parti {
namespace {

constexpr int kGrowing = O_RDWR | O_CREAT | O_APPEND;

/// In NAME.steps, before the numbers of each note. After a power cut either file may end in zeros.
struct StepHead {
  std::uint64_t bytes;
  std::uint32_t numbers;
  std::uint32_t checksum;
};

template <class Item>
std::string_view bytes_of(const Item* items, std::size_t count) {
  return {reinterpret_cast<const char*>(items), count * sizeof(Item)};
}

std::uint32_t checksum_of(std::string_view bytes, const ResumableFile::Numbers& note) {
  std::uint32_t sum = 1;
  for (const std::string_view part : {bytes, bytes_of(note.data(), note.size())})
    sum = part.empty() ? sum : libdeflate_crc32(sum, part.data(), part.size());
  return sum;
}

bool fill(const Descriptor& file, void* target, std::size_t size) {
  for (std::span<char> left(static_cast<char*>(target), size); !left.empty();) {
    const std::size_t count = file.read(left).size();
    if (count == 0) return false;
    left = left.subspan(count);
  }
  return true;
}

}  // namespace

ResumableFile::ResumableFile(const std::filesystem::path& path, std::optional<std::uint64_t> job)
    : path_(path),
      steps_path_(resolved(path) += ".steps"),
      part_path_(resolved(path) += ".part"),
      steps_(steps_path_, kGrowing, path),
      part_(part_path_, kGrowing, path) {
  // Some network file systems have no locks, and that is no reason to refuse.
  if (flock(steps_.number(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    fail({}, fmt::format("another run is writing `{}`", path.string()), "each shard needs a file of its own");
  if (job && replay() == Numbers{*job}) return;
  displaced_ = part_.size() > 0;
  steps_end_ = part_end_ = 0;
  append("", job ? Numbers{*job} : Numbers{});
}

std::optional<ResumableFile::Numbers> ResumableFile::replay() {
  StepHead head{};
  if (!replayed_ && fill(steps_, &head, sizeof head) && head.bytes <= part_.size() &&
      head.numbers <= steps_.size() / sizeof(std::uint64_t)) {
    Numbers note(head.numbers);
    std::string bytes(head.bytes, '\0');
    const std::size_t size = note.size() * sizeof(std::uint64_t);
    if (fill(steps_, note.data(), size) && fill(part_, bytes.data(), bytes.size()) &&
        checksum_of(bytes, note) == head.checksum) {
      steps_end_ += sizeof head + size;
      part_end_ += bytes.size();
      return note;
    }
  }
  replayed_ = true;
  return std::nullopt;
}

void ResumableFile::drop_the_unsound() {
  if (std::exchange(is_cut_, true)) return;
  replayed_ = true;
  steps_.truncate(steps_end_);
  part_.truncate(part_end_);
}

void ResumableFile::append(std::string_view bytes, const Numbers& note) {
  drop_the_unsound();
  const StepHead head = {bytes.size(), static_cast<std::uint32_t>(note.size()), checksum_of(bytes, note)};
  part_.write(bytes);
  steps_.write(std::string(bytes_of(&head, 1)).append(bytes_of(note.data(), note.size())));
}

void ResumableFile::finish() {
  drop_the_unsound();
  part_.replace(part_path_, path_);
  unlink(steps_path_.c_str());
}

void ResumableFile::discard() {
  unlink(part_path_.c_str());
  unlink(steps_path_.c_str());
}

}  // namespace parti

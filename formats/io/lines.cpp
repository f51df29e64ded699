#include "formats/io/lines.hpp"

#include <fmt/core.h>

#include <limits>
#include <utility>

#include "formats/io/files.hpp"

namespace parti {

Span Line::text() const {
  try {
    return all_of(decode_text(file, bytes, number));
  } catch (Failure& failure) {
    failure.place_at({make_source(file, "", number)});
    throw;
  }
}

LineReader::LineReader(const std::filesystem::path& path)
    : file_(std::in_place, path == "-" ? "/dev/stdin" : path), name_(path == "-" ? "input" : path.string()) {}

bool LineReader::has(std::size_t count) {
  constexpr std::size_t kChunk = 1 << 16;
  while (buffer_.size() - at_ < count && !ended_) {
    buffer_.erase(0, std::exchange(at_, 0));
    const std::size_t kept = buffer_.size();
    buffer_.resize(kept + kChunk);
    buffer_.resize(kept + file_->read({&buffer_[kept], kChunk}).size());
    ended_ = buffer_.size() == kept;
  }
  return buffer_.size() - at_ >= count;
}

void LineReader::find_encoding() {
  has(3);
  mark_ = utf16_mark_for(buffer_);
  const std::string_view own = mark_.empty() ? "\uFEFF" : mark_;
  if (buffer_.starts_with(own)) at_ = own.size();
}

std::optional<Line> LineReader::next() {
  if (number_ == 0 && at_ == 0) find_encoding();
  const std::size_t width = mark_.empty() ? 1 : 2;
  const std::size_t low = mark_.starts_with('\xFE') ? 1 : 0;
  while (has(1)) {
    if (number_ == std::numeric_limits<int>::max())
      fail({}, fmt::format("`{}` is past the limit of {} lines", name_, number_));
    Line line = {name_, number_ + 1, std::string(mark_)};
    bool is_blank = true;
    while (has(1)) {
      const std::string_view unit = has(width) ? std::string_view(buffer_).substr(at_, width) : "?";
      const char c = width == 1 || (unit.size() == 2 && unit[1 - low] == 0) ? unit[low] : '?';
      at_ += unit.size();
      if (std::exchange(after_return_, c == '\r') && c == '\n') continue;
      if (c == '\n' || c == '\r') break;
      is_blank = is_blank && (c == ' ' || c == '\t');
      if (line.bytes.size() >= limits::kFileBytes)
        fail({}, fmt::format("line {} of `{}` is past the limit of {} MiB for a line", line.number, name_,
                             limits::kFileBytes >> 20));
      for (const char byte : unit) line.bytes += byte;
    }
    ++number_;
    if (!is_blank) return line;
  }
  return std::nullopt;
}

}  // namespace parti

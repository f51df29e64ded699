#pragma once

#include <optional>

#include "formats/io/descriptor.hpp"
#include "model/base/diagnostic.hpp"

namespace parti {

/// A line of a file, not yet decoded, so that a damaged one spoils no other.
struct Line {
  std::string file;
  int number;
  std::string bytes;  ///< In UTF-16 they start with the byte-order mark.

  /// Fails at its place if it is no text.
  Span text() const;
};

/// Reads a file of any size line by line, in the encodings and with the line ends that `decode_text` takes.
class LineReader {
 public:
  /// `-` is standard input.
  explicit LineReader(const std::filesystem::path& path);
  /// For a file that has been read whole.
  LineReader(std::string name, std::string bytes) : name_(std::move(name)), buffer_(std::move(bytes)), ended_(true) {}

  /// The next that is not blank. Fails if it is past the limit for a file.
  std::optional<Line> next();

 private:
  /// Whether the buffer holds so many more bytes, once it has been filled.
  bool has(std::size_t count);
  void find_encoding();

  std::optional<Descriptor> file_;
  std::string name_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::string_view mark_;  ///< Of UTF-16.
  int number_ = 0;
  bool after_return_ = false;
  bool ended_ = false;
};

}  // namespace parti

#pragma once

#include <filesystem>
#include <memory>
#include <string_view>

#include "model/base/diagnostic.hpp"
#include "model/base/limits.hpp"

namespace parti {

/// Where files are read and written. A program can hand a script files of its own, or none. Each function throws a
/// `Failure` that names the file and the cause.
class Files {
 public:
  virtual ~Files() = default;

  /// Fails if there are more than `most` bytes.
  virtual std::string read(const std::filesystem::path& path, std::size_t most) const = 0;
  /// All of the file or nothing.
  virtual void write(const std::filesystem::path& path, std::string_view bytes) = 0;
  virtual bool exists(const std::filesystem::path& path) const = 0;
  /// The same for all paths that lead to one file.
  virtual std::filesystem::path identity(const std::filesystem::path& path) const { return path.lexically_normal(); }
  /// Fails now if `write` is sure to, so that no long work is lost.
  virtual void check_writable(const std::filesystem::path& /*path*/) const {}

  /// Decoded to UTF-8.
  SourcePtr text(const std::filesystem::path& path) const;
};
using FilesPtr = std::shared_ptr<Files>;

/// The machine's own files.
const FilesPtr& disk();

}  // namespace parti

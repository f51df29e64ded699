#pragma once

#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace parti {

/// Fails with "cannot read `a.json`: no such file or directory", or the like. `error` is an `errno`.
[[noreturn]] void cannot(const char* verb, const std::filesystem::path& path, int error, std::string hint = {});

/// An open file. Whatever goes wrong with it fails with its name and the cause.
class Descriptor {
 public:
  /// For reading.
  explicit Descriptor(const std::filesystem::path& path);
  /// With the flags of `open`. Messages name `shown`, the file that the user asked for.
  Descriptor(const std::filesystem::path& path, int flags, std::filesystem::path shown);
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor();

  int number() const { return number_; }
  /// 0 for a pipe or a device.
  std::uint64_t size() const;
  /// What there is, up to the size of the buffer. Empty at the end.
  std::string_view read(std::span<char> buffer) const;
  void write(std::string_view bytes) const;
  void truncate(std::uint64_t size) const;
  /// Once its bytes are on the disk, gives this file, now at `draft`, the name and the mode of the target. A link is
  /// followed.
  void replace(const std::filesystem::path& draft, const std::filesystem::path& target) const;

 private:
  int number_;
  std::filesystem::path shown_;
};

/// The file that a link leads to, or else the path itself.
std::filesystem::path resolved(const std::filesystem::path& path);
/// Whether it is a pipe or a device, which can be read only once, and must not be replaced by a file.
bool is_stream(const std::filesystem::path& path);

}  // namespace parti

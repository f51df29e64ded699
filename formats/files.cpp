#include "formats/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/locale/encoding_utf.hpp>
#include <cerrno>
#include <system_error>

#include "formats/encodings.hpp"
#include "model/words.hpp"

namespace parti {
namespace {

namespace fs = std::filesystem;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  int get() const { return number_; }

 private:
  int number_;
};

fs::path folder_of(const fs::path& path) { return path.has_parent_path() ? path.parent_path() : "."; }

[[noreturn]] void cannot(const char* verb, const fs::path& path, int error, std::string hint = {}) {
  fail({}, fmt::format("cannot {} `{}`: {}", verb, path.string(), lower_case(std::generic_category().message(error))),
       std::move(hint));
}

std::string similar_file(const fs::path& path) {
  Words names;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder_of(path), error)) {
    if (entry.path().extension() == path.extension()) names.push_back(entry.path().stem().string());
  }
  std::ranges::sort(names);
  const auto near = closest(path.stem().string(), names);
  return near ? fmt::format("did you mean `{}{}`?", (path.parent_path() / *near).string(), path.extension().string())
              : "";
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
  return true;
}

std::string from_utf16(const std::string& name, std::string_view bytes, bool big_endian) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto byte = [&](bool high) { return static_cast<unsigned char>(bytes[i + (high == big_endian ? 0 : 1)]); };
    units.push_back(static_cast<char16_t>(byte(true) << 8 | byte(false)));
  }
  try {
    if (bytes.size() % 2 == 0) return boost::locale::conv::utf_to_utf<char>(units, boost::locale::conv::stop);
  } catch (const boost::locale::conv::conversion_error&) {
    // Reported below, as an odd length is.
  }
  fail({}, fmt::format("`{}` starts as UTF-16 text, but is damaged or cut short", name));
}

std::string with_plain_line_ends(std::string text) {
  if (text.find('\r') == std::string::npos) return text;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || i + 1 == text.size() || text[i + 1] != '\n') plain += text[i] == '\r' ? '\n' : text[i];
  }
  return plain;
}

void check_utf8(const SourcePtr& source) {
  namespace utf = boost::locale::utf;
  const std::string& text = source->text;
  for (auto at = text.begin(); at != text.end();) {
    const auto start = static_cast<std::uint32_t>(at - text.begin());
    const utf::code_point character = utf::utf_traits<char>::decode(at, text.end());
    if (character != utf::illegal && character != utf::incomplete && character != 0) continue;
    const Span span = {make_source(source->name, text.substr(0, start) + "\uFFFD"), start, start + 3};
    if (character == 0) fail(span, "this is not a text file");
    fail(span, fmt::format("the byte 0x{:02X} is not UTF-8", static_cast<unsigned char>(text[start])),
         "the file may be in a Windows code page; save it as UTF-8");
  }
}

}  // namespace

std::string read_bytes(const fs::path& path, std::size_t most) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (const int error = errno; file.get() < 0) cannot("read", path, error, error == ENOENT ? similar_file(path) : "");
  std::string bytes;
  if (struct stat status{}; fstat(file.get(), &status) == 0)
    bytes.reserve(std::min(static_cast<std::size_t>(status.st_size), most));
  std::array<char, 1 << 16> buffer;  // NOLINT(cppcoreguidelines-pro-type-member-init): `read` fills it.
  while (true) {
    const ssize_t count = read(file.get(), buffer.data(), buffer.size());
    if (count == 0) return bytes;
    if (count < 0 && errno != EINTR) cannot("read", path, errno);
    if (count < 0) continue;
    if (bytes.size() + static_cast<std::size_t>(count) > most)
      fail({}, fmt::format("`{}` is past the limit of {} MiB for a file", path.string(), most >> 20));
    bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
}

SourcePtr decode_text(std::string name, std::string_view bytes) {
  const bool long_enough = bytes.size() >= 2;
  const bool big = bytes.starts_with("\xFE\xFF") || (long_enough && bytes[0] == 0 && bytes[1] != 0);
  const bool little = bytes.starts_with("\xFF\xFE") || (long_enough && bytes[0] != 0 && bytes[1] == 0);
  std::string text = big || little ? from_utf16(name, bytes, big) : std::string(bytes);
  if (text.starts_with("\uFEFF")) text.erase(0, 3);
  SourcePtr source = make_source(std::move(name), with_plain_line_ends(std::move(text)));
  check_utf8(source);
  return source;
}

SourcePtr decode_any_text(std::string name, std::string_view bytes) {
  const bool is_marked = bytes.starts_with("\uFEFF") || bytes.substr(0, 64).find('\0') != std::string_view::npos ||
                         bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  return is_marked ? decode_text(std::move(name), bytes) : decode_text(std::move(name), as_utf8(bytes));
}

SourcePtr read_text(const fs::path& path) { return decode_text(path.string(), read_bytes(path)); }

void check_writable(const fs::path& path) {
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) cannot("write", path, EISDIR);
  const fs::path probe = fs::exists(path, ignored) ? path : folder_of(path);
  if (access(probe.c_str(), W_OK) == 0) return;
  const int error = errno;
  const std::string hint = path.string().starts_with('~') ? "only a shell knows `~`; write the folder out"
                                                          : fmt::format("make the folder `{}` first", probe.string());
  cannot("write", path, error, error == ENOENT ? hint : "");
}

void write_file(const fs::path& path, std::string_view bytes) {
  check_writable(path);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    // A pipe or a device must not be replaced by a file.
    const Descriptor device(open(path.c_str(), O_WRONLY | O_CLOEXEC));
    if (device.get() < 0 || !write_all(device.get(), bytes)) cannot("write", path, errno);
    return;
  }
  const fs::path target = exists ? fs::canonical(path) : path;
  const fs::path draft = folder_of(target) / fmt::format(".parti-{}.tmp", gettid());
  unlink(draft.c_str());
  const Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  if (file.get() < 0) cannot("write", path, errno);
  if (exists) fchmod(file.get(), old.st_mode);
  if (write_all(file.get(), bytes) && fsync(file.get()) == 0 && rename(draft.c_str(), target.c_str()) == 0) return;
  const int error = errno;
  unlink(draft.c_str());
  cannot("write", path, error);
}

}  // namespace parti

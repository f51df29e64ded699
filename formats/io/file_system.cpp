#include "formats/io/file_system.hpp"

#include "formats/io/files.hpp"

namespace parti {
namespace {

class Disk : public Files {
 public:
  std::string read(const std::filesystem::path& path, std::size_t most) const override {
    return read_bytes(path, most);
  }
  void write(const std::filesystem::path& path, std::string_view bytes) override { write_file(path, bytes); }
  bool exists(const std::filesystem::path& path) const override {
    std::error_code ignored;
    return std::filesystem::exists(path, ignored);
  }
  std::filesystem::path identity(const std::filesystem::path& path) const override {
    std::error_code error;
    const std::filesystem::path canonical = std::filesystem::weakly_canonical(path, error);
    return error ? path : canonical;
  }
  void check_writable(const std::filesystem::path& path) const override { parti::check_writable(path); }
};

}  // namespace

SourcePtr Files::text(const std::filesystem::path& path) const {
  return decode_text(path.string(), read(path, limits::kFileBytes));
}

const FilesPtr& disk() {
  static const FilesPtr files = std::make_shared<Disk>();
  return files;
}

}  // namespace parti

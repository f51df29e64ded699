#include <fmt/core.h>
#include <zip.h>

#include "formats/ifc/ifc.hpp"
#include "model/base/limits.hpp"
#include "model/base/words.hpp"

namespace parti::ifc {

std::string unzipped(const std::string& name, const std::string& bytes) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  const std::unique_ptr<zip_t, decltype(&zip_discard)> archive(zip_open_from_source(source, ZIP_RDONLY, nullptr),
                                                               zip_discard);
  if (!archive) {
    zip_source_free(source);
    fail({}, fmt::format("`{}` is cut short, or is no zip file", name), "export or copy it again");
  }
  for (zip_int64_t i = 0; i < zip_get_num_entries(archive.get(), 0); ++i) {
    zip_stat_t entry;
    if (zip_stat_index(archive.get(), i, 0, &entry) != 0 || !lower_case(entry.name).ends_with(".ifc") ||
        std::string_view(entry.name).starts_with("__MACOSX"))
      continue;
    if (entry.size > limits::kModelBytes)
      fail({}, fmt::format("`{}` is past the limit of {} MiB for a model when it is unzipped", name,
                           limits::kModelBytes >> 20));
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen_index(archive.get(), i, 0), zip_fclose);
    std::string text(entry.size, '\0');
    // Only reading past the end checks the checksum.
    char more = 0;
    if (file && zip_fread(file.get(), text.data(), text.size()) == static_cast<zip_int64_t>(text.size()) &&
        zip_fread(file.get(), &more, 1) == 0)
      return text;
    fail({}, fmt::format("`{}` cannot be unzipped: {}", name,
                         lower_case(file ? zip_file_strerror(file.get()) : zip_strerror(archive.get()))));
  }
  fail({}, fmt::format("`{}` holds no .ifc file", name));
}

}  // namespace parti::ifc

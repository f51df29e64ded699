// The rules of docs/working/architecture.md that the build does not enforce.

#include <regex>

#include "formats/io/files.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// A folder includes only from its own row, and from those above it.
const std::vector<Words> kFolderRows = {
    {"model/base/"},
    {"model/geometry/", "model/graph/"},
    {"model/brief/", "model/plan/", "model/verify/"},
    {"lang/"},
    {"kernels/problem/", "kernels/learned/weights.hpp", "kernels/evolve/population.hpp"},
    {"kernels/shared/"},
    {"kernels/finish/", "kernels/analysis/"},
    {"kernels/search/"},
    {"kernels/zones/"},
    {"kernels/corridors/", "kernels/miqp/", "kernels/dual/", "kernels/evolve/", "kernels/learned/"},
    {"kernels/"},
    {"rules/"},
    {"render/"},
    {"formats/"},
    {"interp/"},
    {"stdlib/"},
    {"cli/"}};

int row_of_path(const std::string& path) {
  for (int row = 0; row < count_of(kFolderRows); ++row) {
    if (std::ranges::any_of(kFolderRows[row], [&path](const std::string& start) { return path.starts_with(start); }))
      return row;
  }
  return -1;
}

/// The text of each source file, by its path.
std::map<std::string, std::string> source_files() {
  std::map<std::string, std::string> texts;
  for (const char* folder : {"model", "lang", "kernels", "rules", "render", "formats", "interp", "stdlib", "cli"}) {
    for (const auto& file : fs::recursive_directory_iterator(root() / folder)) {
      if (file.path().extension() == ".cpp" || file.path().extension() == ".hpp")
        texts[file.path().lexically_relative(root())] = read_bytes(file);
    }
  }
  return texts;
}

TEST(SourceLayout, AFolderIncludesOnlyFromTheRowsAboveIt) {
  const auto texts = source_files();
  const auto is_former = [&texts](const std::string& path) {
    return texts.at(path).find("// A former path") != std::string::npos;
  };
  const std::regex include("#include \"(\\w+/[^\"]+)\"");
  int seen = 0;
  for (const auto& [path, text] : texts) {
    if (is_former(path) || path == "stdlib/parti.hpp" || path == "kernels/nesting/nesting.hpp") continue;
    for (std::sregex_iterator match(text.begin(), text.end(), include), end; match != end; ++match, ++seen) {
      EXPECT_FALSE(is_former((*match)[1])) << path << " includes " << (*match)[1];
      EXPECT_LE(row_of_path((*match)[1]), row_of_path(path)) << path << " includes " << (*match)[1];
    }
  }
  EXPECT_GT(seen, 500);
}

TEST(SourceLayout, NoFolderHasOverThirtyFiles) {
  std::map<fs::path, int> counts;
  for (const auto& file : source_files()) ++counts[fs::path(file.first).parent_path()];
  for (const auto& [folder, count] : counts) EXPECT_LE(count, 30) << folder;
}

}  // namespace
}  // namespace parti::test

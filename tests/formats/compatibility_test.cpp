// tests/scripts/compatibility has scripts and saved files that every later release must pass as they are.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/io/files.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

fs::path kept_folder() { return root() / "tests/scripts/compatibility"; }

/// The order of relations means nothing.
nlohmann::json parsed(const std::string& text) {
  auto document = nlohmann::json::parse(text);
  if (document.contains("relations")) std::sort(document["relations"].begin(), document["relations"].end());
  return document;
}

TEST(Compatibility, TheKeptScriptsCallEveryFunction) {
  std::string scripts;
  for (const auto& file : fs::directory_iterator(kept_folder())) scripts += file.is_directory() ? "" : read_bytes(file);
  for (const FunctionPtr& function : standard_functions({}))
    EXPECT_TRUE(testing::Value(scripts, testing::ContainsRegex(fmt::format("[^a-z_.]{}[(]", function->name()))))
        << function->name();
}

TEST(Compatibility, SavedJsonOpensWhole) {
  const Sandbox sandbox;
  int count = 0;
  for (const auto& file : fs::directory_iterator(kept_folder() / "data")) {
    if (file.path().extension() != ".json" || file.path().stem().string().starts_with("customs")) continue;
    const Ran ran = sandbox.run("parti", fmt::format(R"(save(load("{}"), "again.json"))", file.path().string()));
    EXPECT_EQ(ran.err, "") << file;
    // A later release may write more, and nothing less or otherwise.
    const auto changes = nlohmann::json::diff(parsed(read_bytes(file)), parsed(sandbox.read("again.json")));
    for (const auto& change : changes) EXPECT_EQ(change["op"], "add") << file << change;
    ++count;
  }
  EXPECT_GE(count, 7);
}

}  // namespace
}  // namespace parti::test

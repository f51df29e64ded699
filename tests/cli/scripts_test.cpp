// Runs the scripts under tests/scripts, samples and the docs. docs/working/architecture.md describes the comments that
// a script test carries.

#include <sstream>

#include "formats/io/files.hpp"
#include "kernels/methods.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

struct Case {
  std::string name;
  fs::path folder;
  std::string text;  ///< After as many empty lines as stood before it in its file.
};

Words lines_of(const std::string& text) {
  Words lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

std::string test_name(std::string text) {
  std::ranges::replace_if(
      text, [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
  return text;
}

/// A case starts after each line that starts with `opening`, and runs to the next such line or to `closing`.
void add_cases(const fs::path& path, const std::string& opening, const std::string& closing, std::vector<Case>& cases) {
  const std::string stem = path.parent_path().filename().string() + "_" + path.stem().string();
  const Words lines = lines_of(read_bytes(path));
  bool within = opening.empty();
  bool goes_on = false;  // On some pages each block follows on from the last.
  if (within) cases.push_back({test_name(stem), path.parent_path(), ""});
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (lines[i] == "```parti" && goes_on) {
      cases.back().text.append(i + 1 - lines_of(cases.back().text).size(), '\n');
      within = true;
    } else if (!opening.empty() && lines[i].starts_with(opening)) {
      goes_on = path.stem() == "tutorial" || path.stem() == "gallery";
      const std::string title = closing.empty() ? lines[i].substr(opening.size()) : " " + std::to_string(i + 1);
      cases.push_back({test_name(stem + title), path.parent_path(), std::string(i + 1, '\n')});
      within = true;
    } else if (!closing.empty() && lines[i] == closing) {
      within = false;
    } else if (within) {
      cases.back().text += lines[i] + "\n";
    }
  }
}

std::vector<Case> all_cases() {
  std::vector<Case> cases;
  for (const auto& topic : fs::directory_iterator(root() / "tests/scripts")) {
    for (const auto& file : fs::directory_iterator(topic)) {
      if (file.path().extension() == ".parti") add_cases(file, "# ---", "", cases);
    }
  }
  for (const char* folder : {"samples", "bench/scripts"}) {
    for (const auto& file : fs::directory_iterator(root() / folder)) {
      if (file.path().extension() == ".parti") add_cases(file, "", "", cases);
    }
  }
  for (const auto& file : fs::recursive_directory_iterator(root() / "docs")) {
    if (file.path().extension() == ".md") add_cases(file, "```parti", "```", cases);
  }
  add_cases(root() / "README.md", "```parti", "```", cases);
  return cases;
}

/// The rest of each line after the tag, with the line's number.
std::vector<std::pair<int, std::string>> tagged(const std::string& text, const std::string& tag) {
  std::vector<std::pair<int, std::string>> found;
  const Words lines = lines_of(text);
  for (int i = 0; i < count_of(lines); ++i) {
    const std::size_t start = lines[i].find("# " + tag + ": ");
    if (start == std::string::npos) continue;
    const std::string rest = lines[i].substr(start + tag.size() + 4);
    found.emplace_back(i + 1, rest.substr(0, rest.find("  # ")));
  }
  return found;
}

void expect_messages(const std::string& text, const std::string& err, const std::string& kind) {
  Words said;
  for (const std::string& line : lines_of(err)) {
    if (line.find(kind + ": ") != std::string::npos && line.find(" | ") == std::string::npos) said.push_back(line);
  }
  const auto expected = tagged(text, kind);
  if (kind != "note") {
    EXPECT_EQ(said.size(), expected.size()) << err;
  }
  for (const auto& [line, message] : expected) {
    EXPECT_THAT(said, testing::Contains(
                          testing::AllOf(HasSubstr("case.parti:" + std::to_string(line) + ":"), HasSubstr(message))));
  }
}

class Script : public testing::TestWithParam<Case> {};

TEST_P(Script, Runs) {
  const std::string& text = GetParam().text;
  const Sandbox sandbox;
  if (fs::exists(GetParam().folder / "data")) fs::copy(GetParam().folder / "data", sandbox / "data");
  sandbox.write("case.parti", text);
  const auto arguments = tagged(text, "args");
  const Ran ran = sandbox.run("parti case.parti " + (arguments.empty() ? "" : arguments[0].second));

  const auto status = tagged(text, "status");
  EXPECT_EQ(ran.status, status.empty() ? static_cast<int>(!tagged(text, "error").empty()) : std::stoi(status[0].second))
      << ran.err;
  std::string out;
  for (const auto& [line, printed] : tagged(text, "expect")) out += printed + "\n";
  if (!out.empty() || GetParam().folder.parent_path().filename() == "scripts") {
    EXPECT_EQ(ran.out, out);
  }
  for (const char* kind : {"error", "warning", "note"}) expect_messages(text, ran.err, kind);
  for (const auto& [line, hint] : tagged(text, "hint"))
    EXPECT_THAT(ran.err.substr(std::min(ran.err.find("\nhint: "), ran.err.size())), HasSubstr(hint));
}

INSTANTIATE_TEST_SUITE_P(All, Script, testing::ValuesIn(all_cases()),
                         [](const auto& given) { return given.param.name; });

TEST(Docs, ThePageOnChoosingIsTheTableOfMethods) {
  EXPECT_EQ(read_bytes(root() / "docs/methods/choosing.md"), method_reference())
      << "run `parti methods > docs/methods/choosing.md`";
}

TEST(Docs, TheirExamplesAreAmongTheCases) {
  const auto is_from_docs = [](const Case& own) { return own.folder.parent_path().filename() == "docs"; };
  EXPECT_GT(std::ranges::count_if(all_cases(), is_from_docs), 20);
}

TEST(Docs, TheFunctionReferenceIsTheHelpText) {
  EXPECT_EQ(read_bytes(root() / "docs/reference/functions.md"), function_reference())
      << "run `parti functions > docs/reference/functions.md`";
}

}  // namespace
}  // namespace parti::test

#include <fmt/core.h>

#include "formats/csv/cells.hpp"
#include "formats/io/files.hpp"
#include "lang/spelling.hpp"
#include "lang/syntax.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

fs::path grammar_file() { return root() / "lang/highlighting/parti.tmLanguage.json"; }

TEST(Highlighting, VsCodesOwnEngineGivesEachPieceItsScope) {
  const Ran ran = Sandbox().run(
      fmt::format("node '{}' '{}'", (root() / "tests/readers/highlight.mjs").string(), grammar_file().string()),
      "let home = brief {\n  outline rect(12'6\", 8m) # a \"shell\n  room Küche2 { area 9m²..12m2 }\n  hall -- "
      "room\n}\n"
      "print(\"# {home.name + \"!\"}\\n\", seed: none)");
  EXPECT_EQ(ran.err, "");
  EXPECT_EQ(
      ran.out,
      "let storage.type\n= keyword.operator\nbrief storage.type\n"
      "outline keyword.other\nrect support.function\n12'6\" constant.numeric\n8m constant.numeric\n"
      "# a \"shell comment.line.number-sign\n"
      "room storage.type\nKüche2 entity.name.tag\n9m² constant.numeric\n.. keyword.operator\n12m2 constant.numeric\n"
      "-- keyword.operator\n"
      "print support.function\n\" string.quoted.double\n# string.quoted.double\n{ punctuation.section.embedded\n"
      "home.name meta.embedded.line\n+ keyword.operator\n"
      "\" string.quoted.double\n! string.quoted.double\n\" string.quoted.double\n} punctuation.section.embedded\n"
      "\\n constant.character.escape\n\" string.quoted.double\nseed variable.parameter\nnone constant.language\n");
}

TEST(Highlighting, KnowsEveryWordOfTheLanguage) {
  const Words known = split(read_bytes(grammar_file()), "|()?:!");
  for (const auto words : std::initializer_list<std::span<const std::string_view>>{
           lang::kKeywords, lang::kSoftKeywords, lang::kDirectives, lang::kStructureWords, lang::kFloorWords}) {
    for (const std::string_view word : words) EXPECT_THAT(known, testing::Contains(word));
  }
}

}  // namespace
}  // namespace parti::test

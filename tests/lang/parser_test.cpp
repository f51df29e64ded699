#include "formats/io/files.hpp"
#include "lang/formatter.hpp"
#include "lang/syntax.hpp"
#include "model/base/random.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

lang::Parsed parsed(const std::string& text) { return lang::parse(make_source("x.parti", text)); }

std::string repeated(const std::string& text, int times) {
  std::string all;
  for (int i = 0; i < times; ++i) all += text;
  return all;
}

TEST(Parser, ADiagnosticHasAPlaceAMarkedLineAndAHint) {
  EXPECT_EQ(to_text(parsed("\nlet größe = 12 m2").errors.at(0)),
            "x.parti:2:16: error: expected the end of the line, found `m2`\n"
            "    2 | let größe = 12 m2\n"
            "      |                ^^\n"
            "hint: a unit follows its number without a space: `12m2`\n");
}

TEST(Parser, KnowsAnUnfinishedEntryFromAWrongOne) {
  for (const char* text : {"1 +", "f(1,", "brief {\n room a {", "let x =", "if a {\n} else"})
    EXPECT_TRUE(parsed(text).unfinished) << text;
  for (const char* text : {"1 + 2", "1 + )", "\"open", "brief {\n room 3\n"})
    EXPECT_FALSE(parsed(text).unfinished) << text;
}

TEST(Parser, DeepAndLongExpressionsMeetALimit) {
  for (const std::string piece : {"(", "[", "-", "not ", "if a {", "\"{", "1+", "a.", "fn() = ", "if a {} else "}) {
    const lang::Parsed result = parsed(repeated(piece + " ", 20'000) + "1");
    ASSERT_FALSE(result.errors.empty()) << piece;
    EXPECT_THAT(result.errors[0].message, HasSubstr(piece[0] == '"' ? "not closed" : "limit")) << piece;
  }
}

TEST(Parser, AnyJumbleOfTokensGivesATreeOrPlacedErrors) {
  const Words pieces = {"brief", "{",       "}",   "(",  ")",   "[",  "]",  "room", "a",    ":",  "--", "any",
                        "\n",    "\"",      "\\",  "3'", "6\"", "..", "|>", "if",   "else", "fn", "=",  ",",
                        ";",     "outline", "for", "in", "é",   "²",  "1e", "#",    " ",    " "};
  Random random(5);
  for (int trial = 0; trial < 5000; ++trial) {
    std::string text;
    for (int count = random.below(25); count > 0; --count) text += random.pick(pieces);
    const lang::Parsed result = parsed(text);
    ASSERT_EQ(result.script.kind, lang::Kind::block) << text;
    for (const Diagnostic& error : result.errors) ASSERT_THAT(to_text(error), testing::StartsWith("x.parti:")) << text;
  }
}

std::string formatted(const std::string& text) { return lang::formatted(make_source("x.parti", text)); }

TEST(Formatter, SetsIndentationAndSpacesAndKeepsComments) {
  EXPECT_EQ(
      formatted(
          "\n\n# top  \nlet  a=brief{ # why\n\n\troom  bed [ 1 ]:bedroom{area>=12m2 ,label \"x  { 1+1 }\"}\n\n\n# "
          "alone\n"
          "entrance (1m,-2m)\n      bed[1]--[ a,b ]\n\n   # last\n}\nfn f (x,y=1)=-x- -y*\n1 .. 3\nf (2)\n|>g( n:1 )"),
      "# top\nlet a = brief {  # why\n  room bed[1]: bedroom { area >= 12m2, label \"x  { 1+1 }\" }\n\n  # alone\n"
      "  entrance (1m, -2m)\n  bed[1] -- [a, b]\n\n  # last\n}\nfn f(x, y = 1) = -x - -y *\n  1..3\nf(2)\n  |> g(n: "
      "1)\n");
  EXPECT_EQ(formatted(""), "");
  EXPECT_EQ(formatted("# only"), "# only\n");
  EXPECT_THAT(failure_of([] { formatted("let = 1"); }), HasSubstr("x.parti:1:5"));
}

TEST(Formatter, ChangesNothingTheSecondTimeAndOnlySpaceTheFirst) {
  const auto without_space = [](std::string text) {
    std::erase_if(text, [](char c) { return c == ' ' || c == '\n' || c == '\t'; });
    return text;
  };
  int count = 0;
  for (const char* folder : {"samples", "stdlib/library", "tests/scripts"}) {
    for (const auto& file : fs::recursive_directory_iterator(root() / folder)) {
      if (file.path().extension() != ".parti") continue;
      const std::string text = read_text(file)->text;
      if (!lang::parse(read_text(file)).errors.empty()) {
        EXPECT_THAT(text, HasSubstr("# error: ")) << file << " does not parse, and expects no error";
        continue;
      }
      const std::string once = formatted(text);
      EXPECT_EQ(formatted(once), once) << file;
      EXPECT_EQ(without_space(once), without_space(text)) << file;
      std::string flat;
      for (const char c : once) flat += c == ' ' && (flat.empty() || flat.back() == '\n') ? "" : std::string(1, c);
      EXPECT_EQ(formatted(flat), once) << file;
      ++count;
    }
  }
  EXPECT_GT(count, 20);
}

}  // namespace
}  // namespace parti::test

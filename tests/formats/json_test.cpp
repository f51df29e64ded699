#include "formats/io/files.hpp"
#include "kernels/solve.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

const char* const kEverything = R"(
  name "a \"quoted\" name"; walls { outer 12", inner 4" }; door_width 32"
  outline rect(40', 30'); hole rect(2m, 2m, at: (5m, 4m)); entrance (2m, 0); facade south, north
  room hall: hall { entry, area 100ft2 }
  room "Küche 厨房": kitchen { area >= 9m2, width 2m..6m, depth <= 7m, aspect <= 3, notches 1, faces south }
  room den: den { label "<b>", width 4m, depth 3m, aspect 1.3, min_width 2m, at (11m, 8m), window }
  room rest
  hall -- "Küche 厨房" { open, width 1.1m }
  den -- any [hall, rest]; den !~ hall { weight 0.5 }; den north_of hall; rest ~ hall
)";

/// What loading this text says, as errors or warnings.
std::string complaints_about(const std::string& bytes, const std::string& name = "x.json") {
  const Sandbox sandbox;
  sandbox.write(name, bytes);
  std::string said;
  return failure_of([&] { load(sandbox / name, [&said](const Diagnostic& found) { said += to_text(found); }); }) + said;
}

TEST(Json, BriefsAndPlansComeBackTheSame) {
  const Sandbox sandbox;
  const auto brief = std::make_shared<const Brief>(brief_with(kEverything));
  const std::vector<Document> documents = {brief, std::make_shared<const Plan>(solve(*brief, {}, {}).front())};
  save(documents, sandbox / "both.jsonl");
  const Contents loaded =
      load(sandbox / "both.jsonl", [](const Diagnostic& found) { ADD_FAILURE() << to_text(found); });
  EXPECT_EQ(to_json(loaded.documents), sandbox.read("both.jsonl"));
  EXPECT_EQ(std::get<BriefPtr>(loaded.documents[0])->relations.size(), brief->relations.size());
  EXPECT_TRUE(std::get<PlanPtr>(loaded.documents[1])->storeys[0].doors ==
              std::get<PlanPtr>(documents[1])->storeys[0].doors);
}

TEST(Json, ErrorsNameTheLineAndColumn) {
  EXPECT_THAT(complaints_about("{\"rooms\": [\n {\"name\": \"a\", \"area\": \"12\"}]}"),
              HasSubstr("x.json:2:24: error: expected a number of square metres, found a text"));
  EXPECT_THAT(complaints_about("{}\n\n{\"door_width\": [1]}", "x.jsonl"), HasSubstr("x.jsonl:3:16: error"));
  EXPECT_THAT(complaints_about("{\"rooms\": ["), HasSubstr("may be cut short"));
  EXPECT_THAT(complaints_about(""), HasSubstr("the file is empty"));
  EXPECT_THAT(complaints_about("[]"), HasSubstr("expected an object"));
  EXPECT_THAT(complaints_about(R"({"exact": true, "exact": false})"),
              HasSubstr("1:17: error: the key \"exact\" is given twice"));
  EXPECT_THAT(complaints_about(R"({"parti": 2})"), HasSubstr("a newer release wrote it"));
  EXPECT_THAT(complaints_about(R"({"outline": [[0, 0], [1e300, 0], [0, 1]]})"), HasSubstr("limit"));
  EXPECT_THAT(complaints_about(R"({"door_width": 1e999})"), HasSubstr("x.json:1:16: error"));
  EXPECT_THAT(complaints_about(std::string(100'000, '[')), HasSubstr("nesting limit"));
}

TEST(Json, AnUnknownKeyIsAWarningWithAHint) {
  const std::string said = complaints_about(R"({"rooms": [{"name": "a", "min_widht": 3}]})");
  EXPECT_THAT(said, HasSubstr("1:26: warning"));
  EXPECT_THAT(said, HasSubstr("did you mean `min_width`?"));
}

TEST(Json, AnEntranceMayBeOnePoint) {
  for (const std::string entrance : {"[2, 0]", "[[2, 0]]", "[[2, 0], [2, 0]]"}) {
    EXPECT_EQ(complaints_about(R"({"outline": [[0, 0], [4, 0], [0, 4]], "entrance": )" + entrance + "}"), "");
  }
}

TEST(Text, DecodesWhatEditorsSave) {
  using namespace std::string_literals;
  for (const std::string& bytes :
       {"\xEF\xBB\xBFü\r\nb"s, "\xFF\xFE\xFC\0\r\0\n\0b\0"s, "\xFE\xFF\0\xFC\0\n\0b"s, "ü\rb"s}) {
    EXPECT_EQ(decode_text("x", bytes)->text, "ü\nb");
  }
  EXPECT_THAT(failure_of([] {
                decode_text("x",
                            "a\nK\xFC"
                            "che");
              }),
              HasSubstr("x:2:2: error: the byte 0xFC is not UTF-8"));
}

}  // namespace
}  // namespace parti::test

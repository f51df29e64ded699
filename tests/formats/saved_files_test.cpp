// Files as people save them, and names as people write them.

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "formats/csv/cells.hpp"
#include "lang/spelling.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

class SavedFiles : public testing::Test {
 protected:
  SavedFiles() {
    sandbox.write(
        "clean.json",
        "{\"outline\": [[0, 0], [6, 0], [6, 4], [0, 4]],\n \"rooms\": [{\"name\": \"Küche\"}, {\"name\": \"b\"}]}\n");
    sandbox.write("clean.parti",
                  "let b = brief {\n outline rect(6m, 4m)\n room \"Küche\" { area 9m² }\n room b\n}\n"
                  "for r in solve(b).rooms { print(r.name, r.polygon) }\n");
  }

  /// What comes of the clean file after a filter.
  Ran after(const std::string& filter, const std::string& extension) const {
    return sandbox.run(fmt::format("({0}) < clean.{1} > saved.{1} && parti {2} saved.{1}", filter, extension,
                                   extension == "json" ? "solve" : ""));
  }

  Sandbox sandbox;
};

TEST_F(SavedFiles, GiveTheSamePlan) {
  for (const char* extension : {"json", "parti"}) {
    const std::string clean = after("cat", extension).out;
    EXPECT_THAT(clean, HasSubstr("Küche"));
    for (const char* filter : {R"(printf '\357\273\277'; cat)", "iconv -f utf8 -t utf16", "iconv -f utf8 -t utf16be",
                               "iconv -f utf8 -t utf16le", R"(sed 's/$/\r/')", R"(tr '\n' '\r')"})
      EXPECT_EQ(after(filter, extension).out, clean) << filter;
  }
  EXPECT_EQ(after("sed 's/ /\u00A0/g'", "parti").out, after("cat", "parti").out);
}

TEST_F(SavedFiles, OrAMessageThatNamesTheCause) {
  const auto expect_cause = [this](const char* filter, const char* extension, const char* cause) {
    const Ran ran = after(filter, extension);
    EXPECT_EQ(ran.status, 1) << filter;
    EXPECT_THAT(ran.err, testing::AllOf(testing::ContainsRegex("^saved.[a-z]+:[0-9]+:[0-9]+: "), HasSubstr(cause)))
        << filter;
  };
  for (const char* extension : {"json", "parti"}) {
    expect_cause("iconv -f utf8 -t cp1252", extension, "Windows code page");
    expect_cause(R"(sed 's/"Küche"/“Küche”/')", extension, "straight double quotes");
    expect_cause(R"(sed 's/"Küche"/„Küche“/')", extension, "straight double quotes");
    expect_cause(R"(sed 's/Küche"/Küche”/')", extension, "straight double quotes");
  }
  expect_cause("sed 's/ /\u00A0/g'", "json", "non-breaking");
}

TEST_F(SavedFiles, ANameThatOnlyLooksTheSameIsExplained) {
  sandbox.write(
      "a.json",
      "{\"rooms\": [{\"name\": \"bed\u00A0one\"}, {\"name\": \"\\u001b[2J\"}], \"doors\": [[\"bed one\", \"x\"]]}");
  EXPECT_THAT(sandbox.run("parti solve a.json").err, HasSubstr("non-breaking space"));
  EXPECT_THAT(sandbox.run("sed 's/bed one/y/' a.json > b.json; parti solve b.json").err, HasSubstr("`\\x1B[2J`"));
}

TEST_F(SavedFiles, ThousandsOfWarningsAreCutShort) {
  const Ran ran =
      sandbox.run(R"((echo '{"rooms": ['; seq -f '{"name": "r%.0f", "own": 1},' 5000; echo '{"name": "z"}]}') > a.json)"
                  " && parti convert a.json b.json 2>&1 | grep -c 'warning'");
  EXPECT_EQ(ran.out, "201\n");
}

TEST(Names, StayTextInEveryFormat) {
  const Words names = {"<b>&\"", "'); #1=", "Küche 厨房", "=1+1", "{a}\\P\\", "]]><!--", "a,b;\"c\""};
  std::string script = "plan {";
  for (int i = 0; i < count_of(names); ++i)
    script += fmt::format("room {} {{ polygon rect(5m, 5m, at: ({}m, 0)) }}\n", lang::quoted(names[i]), 5 * i);
  Plan plan = plan_made_by(script + "}");
  plan.name = names[0];
  const Sandbox sandbox;
  for (const char* extension : {"json", "svg", "pdf", "dxf", "ifc", "dot", "csv", "parti"})
    save({std::make_shared<const Plan>(plan)}, sandbox / fmt::format("a.{}", extension));

  for (const char* extension : {"json", "ifc", "dot", "csv", "parti"}) {
    const Ran ran = sandbox.run(fmt::format("parti convert a.{} -", extension));
    ASSERT_EQ(ran.status, 0) << ran.err;
    const auto read = nlohmann::json::parse(ran.out);
    Words found;
    for (const auto& room : (read.contains("storeys") ? read["storeys"][0] : read)["rooms"])
      found.push_back(room["name"]);
    EXPECT_EQ(found, names) << extension;
  }
  EXPECT_THAT(sandbox.read("a.csv"), HasSubstr("'=1+1"));
  const std::string in_svg =
      sandbox
          .run(
              R"(/usr/bin/python3 -X utf8 -c 'import xml.etree.ElementTree as x; print(*x.parse("a.svg").getroot().itertext())')")
          .out;
  const std::string in_pdf = sandbox.run("pdftotext -raw -enc UTF-8 a.pdf -").out;
  const auto in_dxf = nlohmann::json::parse(
      sandbox.run(fmt::format("/usr/bin/python3 '{}' a.dxf", (root() / "tests/readers/dxf.py").string())).out);
  for (const std::string& name : names) {
    EXPECT_THAT(in_svg, HasSubstr(name));
    EXPECT_THAT(in_pdf, HasSubstr(name));
    EXPECT_THAT(in_dxf["texts"].get<Words>(), testing::Contains(name));
  }
}

}  // namespace
}  // namespace parti::test

#include "support/support.hpp"

namespace parti::test {
namespace {

const char* const kStudio = R"({ "parti": 1, "name": "studio", "measure": "centre", "door_width": 0.8,
  "outline": [[0, 0], [8, 0], [8, 5], [0, 5]], "entrance": [[0.5, 0], [1.4, 0]],
  "rooms": [
    { "name": "hall", "type": "hall", "entry": true },
    { "name": "bath", "type": "bathroom", "area": 5, "area_range": [4, 6], "max_notches": 0 },
    { "name": "main", "type": "living", "min_width": 3, "window": true } ],
  "doors": [["hall", "bath"], ["hall", "main"]] })";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

class Commands : public testing::Test {
 protected:
  Commands() { sandbox.write("studio.json", kStudio); }
  Sandbox sandbox;
};

TEST_F(Commands, SolveConvertAndCheck) {
  const Ran ran = sandbox.run(
      "parti solve studio.json -o plan.json && parti convert plan.json plan.svg && parti check plan.json --brief "
      "studio.json");
  EXPECT_EQ(ran.status, 0);
  EXPECT_EQ(ran.out, "no faults\n");
  EXPECT_EQ(ran.err, "");
  EXPECT_THAT(sandbox.files(), ElementsAre("plan.json", "plan.svg", "studio.json"));
  EXPECT_EQ(sandbox.run("parti solve studio.json").out, sandbox.read("plan.json"));
}

TEST_F(Commands, CheckListsFaultsWithTheirPlaces) {
  sandbox.write("larger.json", replaced(kStudio, "[4, 6]", "[9, 10]"));
  const Ran ran = sandbox.run("parti solve studio.json -o plan.json && parti check plan.json --brief larger.json");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.out,
              testing::MatchesRegex("area: the area of `bath` is .* must be 9 m² to 10 m² .larger.json:5:5.\n"));
}

TEST_F(Commands, SeveralPlansGoToLinesOrToOneGallery) {
  EXPECT_EQ(sandbox.run("parti solve studio.json --count 3 -o plans.jsonl && wc -l < plans.jsonl").out, "3\n");
  EXPECT_THAT(sandbox.run("parti convert plans.jsonl all.pdf && pdfinfo all.pdf").out,
              testing::ContainsRegex("Pages: +1\n"));
  const Ran ran = sandbox.run("parti solve studio.json --count 3 -o plans.json");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr(".jsonl"));
}

TEST_F(Commands, EveryFormatHasTheSameBytesOnAnyNumberOfThreads) {
  for (const std::string name : {"p.jsonl", "p.pdf", "p.png", "p.svg"}) {
    const auto bytes = [&](const std::string& threads) {
      EXPECT_EQ(sandbox.run("parti solve studio.json --count 3 -o " + name + " --threads " += threads).status, 0);
      return sandbox.read(name);
    };
    EXPECT_TRUE(bytes("1") == bytes("5")) << name;
  }
}

TEST_F(Commands, WrongCallsEndWithStatusTwo) {
  sandbox.write("empty.parti", "param rooms = 1");
  for (const std::string call :
       {"solve", "solve studio.json --count 0", "solve studio.json --time-limit nan",
        "solve studio.json --method magic", "--frobnicate", "solve studio.json -o ./studio.json", "convert studio.json",
        "empty.parti -D rooms", "empty.parti -D room=2", "studio.json"}) {
    const Ran ran = sandbox.run("parti " + call);
    EXPECT_EQ(ran.status, 2) << call;
    EXPECT_THAT(ran.err, HasSubstr("hint: ")) << call;
  }
}

TEST_F(Commands, BadFilesEndWithStatusOneAndTheirPlace) {
  const auto error_for = [this](const std::string& text) {
    sandbox.write("bad.json", text);
    const Ran ran = sandbox.run("parti solve bad.json -o plan.json");
    EXPECT_EQ(ran.status, 1);
    return ran.err;
  };
  EXPECT_THAT(error_for(replaced(kStudio, "[8, 0], [8, 5]", "[8, 5], [8, 0]")),
              HasSubstr("bad.json:2:14: error: the outline crosses itself at (4 m, 2.5 m)"));
  EXPECT_THAT(error_for(replaced(kStudio, "true } ]", "true }, ]")),
              HasSubstr("bad.json:6:75: error: this is not valid JSON"));
  EXPECT_THAT(error_for(replaced(kStudio, R"("bath"])", R"("bth"])")), HasSubstr("did you mean `bath`?"));
  EXPECT_THAT(sandbox.run("parti solve studo.json").err, HasSubstr("did you mean `studio.json`?"));
  EXPECT_THAT(sandbox.files(), ElementsAre("bad.json", "studio.json"));
}

TEST_F(Commands, AFruitlessSearchEndsWithStatusFourAndKeepsTheOldFile) {
  sandbox.write("dark.json", R"({"parti": 1, "outline": [[0, 0], [8, 0], [8, 8], [0, 8]], "rooms": [{"name": "main"},
    {"name": "bath", "at": [4, 4], "window": true, "area_range": [1, 1.5]}]})");
  sandbox.write("plan.json", "earlier");
  const Ran ran = sandbox.run("parti solve dark.json -o plan.json --time-limit 0.3 --nearest miss.json");
  EXPECT_EQ(ran.status, 4);
  EXPECT_THAT(ran.err, testing::ContainsRegex("dark.json:2:5: note: .*`bath`"));
  EXPECT_EQ(sandbox.read("plan.json"), "earlier");
  EXPECT_THAT(sandbox.read("miss.json"), HasSubstr(R"("faults")"));
  EXPECT_EQ(sandbox.run("parti convert miss.json miss.png").status, 0);
}

TEST_F(Commands, AnImpossibleBriefEndsWithStatusThree) {
  sandbox.write("dark.json", replaced(replaced(kStudio, R"("max_notches": 0)", R"("window": true)"), R"("rooms")",
                                      R"("facade": [[[8, 2], [8, 3]]], "rooms")"));
  const Ran ran = sandbox.run("parti solve dark.json -o plan.json");
  EXPECT_EQ(ran.status, 3);
  EXPECT_THAT(ran.err, HasSubstr("dark.json:5:5: note: `bath` has a window"));
  EXPECT_THAT(sandbox.files(), Not(testing::Contains("plan.json")));
}

TEST_F(Commands, SolvingStaysNearAPlanFromElsewhere) {
  sandbox.write("old.json", R"({"parti": 1, "storeys": [{"outline": [[0, 0], [8, 0], [8, 5], [0, 5]], "rooms": [
    {"name": "hall", "polygon": [[0, 0], [2.03, 0], [2.03, 2.57], [0, 2.57]]},
    {"name": "bath", "polygon": [[0, 2.57], [2.03, 2.57], [2.03, 5], [0, 5]]},
    {"name": "main", "polygon": [[2.03, 0], [8, 0], [8, 5], [2.03, 5]]}]}]})");
  const Ran ran = sandbox.run("parti solve studio.json --near old.json --lock bath");
  ASSERT_EQ(ran.status, 0) << ran.err;
  const Plan plan = plan_of(ran.out);
  EXPECT_THAT(plan.storeys[0].rooms[1].polygon.outer,
              testing::UnorderedElementsAre(at(0, 2.57), at(2.03, 2.57), at(2.03, 5), at(0, 5)));
}

TEST_F(Commands, LearnedCustomsSetTheSizes) {
  std::string corpus;
  for (int i = 0; i < 12; ++i) {
    corpus += R"({"parti": 1, "storeys": [{"outline": [[0, 0], [10, 0], [10, 8], [0, 8]], "rooms": [)"
              R"({"name": "a", "type": "kitchen", "polygon": [[0, 0], [7, 0], [7, 8], [0, 8]]},)"
              R"({"name": "b", "type": "living", "polygon": [[7, 0], [10, 0], [10, 8], [7, 8]]}]}]})"
              "\n";
  }
  sandbox.write("corpus.jsonl", corpus);
  ASSERT_EQ(sandbox.run("parti learn corpus.jsonl -o cooks.json").status, 0);
  sandbox.write("home.parti", R"(let plan = solve(brief {
    outline rect(10m, 8m); customs "cooks.json"; room kitchen: kitchen; room living: living })
    print(plan.rooms[0].area > 45m2))");
  EXPECT_EQ(sandbox.run("parti home.parti").out, "true\n");
}

TEST_F(Commands, AFailedWriteKeepsTheOldFileAndLeavesNoOther) {
  sandbox.write("plan.png", "earlier");
  const Ran ran = sandbox.run("ulimit -f 8 && parti solve studio.json -o plan.png");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, HasSubstr("cannot write `plan.png`: file too large"));
  EXPECT_EQ(sandbox.read("plan.png"), "earlier");
  EXPECT_THAT(sandbox.files(), ElementsAre("plan.png", "studio.json"));
}

TEST_F(Commands, LoadLooksBesideTheScriptAndSaveInTheWorkingFolder) {
  sandbox.write("project/brief.json", kStudio);
  sandbox.write("project/main.parti", R"(save(solve(load("brief.json")), "out.json"))");
  EXPECT_EQ(sandbox.run("parti project/main.parti").status, 0);
  EXPECT_THAT(sandbox.files(), ElementsAre("out.json", "project", "studio.json"));
}

TEST(Repl, TakesAPipeWithoutPromptsAndSurvivesErrors) {
  const Ran ran = Sandbox().run("parti", "let a = 2m\nlet a = [1,\n 2]\nnope\na\n  |> len\n_ + 1\n");
  EXPECT_EQ(ran.out, "2\n3\n");
  EXPECT_THAT(ran.err, HasSubstr("there is nothing named `nope`"));
  EXPECT_EQ(ran.status, 1);
}

TEST(SharedData, TheExamplesRunAsWritten) {
  SKIP_WITHOUT_SHARED();
  for (const std::string name : {"flat", "remodel", "block", "house", "office", "school"}) {
    const Ran ran = Sandbox().run("parti '" + (shared() / "examples" / name).string() + ".parti'");
    EXPECT_EQ(ran.status, 0) << name << ": " << ran.err;
  }
}

TEST(SharedData, TheIndependentJudgePassesPlansForRealBriefs) {
  SKIP_WITHOUT_SHARED();
  const Ran ran = Sandbox().run("awk 'NR % 4 == 0' '" + (shared() / "data/briefs/real.jsonl").string() +
                                "' > some.jsonl && /usr/bin/python3 '" + (shared() / "tools/judge.py").string() +
                                "' run some.jsonl --parti parti --limit 60");
  EXPECT_THAT(ran.out, HasSubstr("48/48 solved, 0 wrong plans")) << ran.err;
}

}  // namespace
}  // namespace parti::test

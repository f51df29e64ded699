#include <fmt/core.h>

#include <set>

#include "formats/csv/cells.hpp"
#include "kernels/shared/variety.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

std::string brief_line(int number) {
  return fmt::format(
      R"({{"name": "home {0}", "outline": [[0, 0], [{1}, 0], [{1}, 5], [0, 5]], "rooms": [)"
      R"({{"name": "hall", "type": "hall", "entry": true}}, {{"name": "bath", "type": "bathroom"}}, {{"name": "main"}}]}})"
      "\n",
      number, 8 + number * 0.05);
}

/// Its graph has some thousands of duals.
std::string wheel_brief() {
  std::string text = "graph { exact=true; ";
  for (int i = 0; i < 11; ++i) text += fmt::format("hub -- r{0} -- r{1}; ", i, (i + 1) % 11);
  return text + "}";
}

class Bulk : public testing::Test {
 protected:
  Bulk() {
    for (int i = 0; i < 12; ++i) briefs += brief_line(i);
    sandbox.write("briefs.jsonl", briefs);
    sandbox.write("one.json", brief_line(0));
    sandbox.write("wheel.dot", wheel_brief());
  }

  std::string output_of(const std::string& command) const {
    const Ran ran = sandbox.run(command);
    EXPECT_EQ(ran.status, 0) << command << '\n' << ran.err;
    return ran.out;
  }

  /// Kills the job once it has written so many bytes.
  void kill_after(const std::string& job, int bytes) const {
    output_of(
        fmt::format("{} -o plans.jsonl --threads 1 & until [ $(cat plans.jsonl.part | wc -c) -gt {} ] || ! kill -0 $!; "
                    "do sleep 0.01; "
                    "done; kill -9 $!; wait; test -f plans.jsonl.part",
                    job, bytes));
  }

  Sandbox sandbox;
  std::string briefs;
};

TEST_F(Bulk, EachLineGetsThePlanThatItWouldAloneOnAnyNumberOfThreads) {
  const std::string plans = output_of("parti solve briefs.jsonl --threads 1");
  EXPECT_EQ(split(plans, "\n").size(), 12);
  EXPECT_TRUE(plans.starts_with(output_of("parti solve one.json -o one.jsonl && cat one.jsonl")));
  EXPECT_EQ(output_of("parti solve briefs.jsonl --threads 5 -o plans.jsonl && cat plans.jsonl"), plans);
  EXPECT_EQ(output_of("cat briefs.jsonl | parti solve -"), plans);
  EXPECT_EQ(output_of("sed 's/$/\\r/' briefs.jsonl | iconv -f utf8 -t utf16 | parti solve -"), plans);
  EXPECT_EQ(output_of("tr '\\n' '\\r' < briefs.jsonl | iconv -f utf8 -t utf16be | parti solve -"), plans);
  EXPECT_THAT(sandbox.files(), ElementsAre("briefs.jsonl", "one.json", "one.jsonl", "plans.jsonl", "wheel.dot"));
}

TEST_F(Bulk, APlanComesBeforeTheNextBriefIsThere) {
  EXPECT_THAT(
      output_of("mkfifo in out && { parti solve - <in >out & } && exec 3>in 4<out && head -n 1 briefs.jsonl >&3 && "
                "head -n 1 <&4 && exec 3>&- && wait"),
      HasSubstr("home 0"));
}

TEST_F(Bulk, ABadLineIsReportedByItsNumberAndTheRestGoOn) {
  const std::string impossible =
      R"({"outline": [[0, 0], [3, 0], [3, 3]], "rooms": [{"name": "a", "area_range": [50, 60]}]})";
  sandbox.write("bad.jsonl", brief_line(0) +
                                 "{\"rooms\": [\n\r\n\"K\xFC"
                                 "che\"\n" +
                                 impossible + "\n{}\n" + R"({"rooms": [{"name": "alone"}]})" + "\n" + brief_line(1));
  const Ran ran = sandbox.run("parti solve bad.jsonl -o plans.jsonl");
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err, testing::ContainsRegex("^bad.jsonl:2:12: error: this is not valid JSON.*"
                                              "bad.jsonl:4:3: error: the byte 0xFC is not UTF-8.*"
                                              "bad.jsonl:5:1: error: the brief is impossible.*"
                                              "bad.jsonl:6:1: error: the search method invents no rooms.*"
                                              "note: plans are missing for 4 lines: 2, 4, 5, 6\n$"));
  Words names;
  for (const Document& plan : load(sandbox / "plans.jsonl", {}).documents)
    names.push_back(std::get<PlanPtr>(plan)->name);
  EXPECT_THAT(names, ElementsAre("home 0", "line 7", "home 1"));

  sandbox.write("some.jsonl", brief_line(0) + impossible + "\n" + R"({"rooms": [{"name": "alone"}]})");
  EXPECT_EQ(sandbox.run("parti solve some.jsonl -o plans.jsonl").status, 3);
  EXPECT_EQ(output_of("parti check plans.jsonl --brief some.jsonl"), "no faults\n");
}

TEST_F(Bulk, NoPlanAtAllLeavesTheEarlierFile) {
  sandbox.write("plans.jsonl", "earlier");
  for (const char* text : {"[]\n{\n", "\n"}) {
    sandbox.write("briefs.jsonl", text);
    EXPECT_EQ(sandbox.run("parti solve briefs.jsonl -o plans.jsonl").status, 1);
    EXPECT_EQ(output_of("cat plans.jsonl*"), "earlier");
  }
}

TEST_F(Bulk, AKilledRunResumesWithNothingLostOrDoubled) {
  const std::string job = "parti solve briefs.jsonl --seeds 8";
  const std::string whole = output_of(job);
  sandbox.write("plans.jsonl", "earlier");
  kill_after(job, 3000);
  kill_after(job, 9000);
  EXPECT_EQ(sandbox.read("plans.jsonl"), "earlier");
  // As after a power cut.
  output_of("truncate -s -100 plans.jsonl.part && truncate -s +5000 plans.jsonl.part plans.jsonl.steps");
  EXPECT_THAT(sandbox.run(job + " -o plans.jsonl").err, HasSubstr("going on where `plans.jsonl.part` ends"));
  EXPECT_EQ(output_of("cat plans.jsonl*"), whole);
}

TEST_F(Bulk, OnlyTheSameJobResumesAndOnlyOneAtATime) {
  kill_after("parti solve briefs.jsonl --seeds 99", 3000);
  EXPECT_THAT(sandbox.run("flock plans.jsonl.steps parti solve briefs.jsonl -o plans.jsonl").err,
              HasSubstr("another run is writing `plans.jsonl`"));
  EXPECT_THAT(sandbox.run("parti solve briefs.jsonl -o plans.jsonl").err, HasSubstr("starts afresh"));
  EXPECT_EQ(sandbox.read("plans.jsonl"), output_of("parti solve briefs.jsonl"));
}

TEST_F(Bulk, AFullDiskKeepsTheEarlierFileAndTheWorkSoFar) {
  sandbox.write("briefs.jsonl", "oops\n" + briefs);
  sandbox.write("plans.jsonl", "earlier");
  const Ran full = sandbox.run("ulimit -f 8 && parti solve briefs.jsonl -o plans.jsonl");
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("cannot write `plans.jsonl`: file too large"));
  EXPECT_EQ(sandbox.read("plans.jsonl"), "earlier");
  const Ran resumed = sandbox.run("parti solve briefs.jsonl -o plans.jsonl");
  EXPECT_EQ(resumed.status, 1);
  EXPECT_THAT(resumed.err, testing::ContainsRegex("going on.*missing for 1 line: 1\n"));
  EXPECT_EQ(sandbox.read("plans.jsonl"), sandbox.run("parti solve briefs.jsonl").out);
}

TEST_F(Bulk, ShardsUnderGnuParallelJoinToOneRun) {
  for (const std::string job :
       {"briefs.jsonl", "one.json --seeds 7", "one.json --seeds 3", "one.json --count 6", "wheel.dot --count 1100"}) {
    const std::string joined =
        output_of(fmt::format("HOME=$PWD parallel --will-cite parti solve {} --shard {{}}/5 -o shard-{{}}.jsonl ::: 1 "
                              "2 3 4 5 && cat shard-?.jsonl",
                              job));
    EXPECT_TRUE(joined == output_of(fmt::format("parti solve {} -o all.jsonl && cat all.jsonl", job))) << job;
    EXPECT_LT(sandbox.read("shard-1.jsonl").size(), joined.size() / 2) << job;
  }
  for (const char* call : {"briefs.jsonl --shard 0/4", "briefs.jsonl --shard 5/4", "briefs.jsonl --shard 1",
                           "briefs.jsonl --shard 1/2x", "briefs.jsonl --shard 1/2 -o a.pdf", "- --shard 1/2"})
    EXPECT_EQ(sandbox.run(fmt::format("parti solve {}", call)).status, 2) << call;
}

TEST_F(Bulk, SeedsGiveWhatEachSeedDoes) {
  EXPECT_EQ(output_of("parti solve one.json --seed 5 --seeds 2"),
            output_of("for n in 5 6; do parti solve one.json --seed $n -o a.jsonl; cat a.jsonl; done"));
}

TEST_F(Bulk, ALargeCountOfDualsResumesAndRepeatsNone) {
  const std::string job = "parti solve wheel.dot --count 1100";
  const std::string whole = output_of(job);
  const Words lines = split(whole, "\n");
  EXPECT_EQ(std::set(lines.begin(), lines.end()).size(), 1100);
  EXPECT_EQ(sandbox.run("ulimit -f 200 && " + job + " -o plans.jsonl").status, 1);
  EXPECT_TRUE(output_of(job + " -o plans.jsonl && cat plans.jsonl") == whole);
}

TEST_F(Bulk, ALargeCountEndsWhenTheArrangementsRunOut) {
  sandbox.write("two.json", R"({"outline": [[0, 0], [6, 0], [6, 6], [0, 6]], "rooms": [
    {"name": "a", "type": "office", "max_notches": 0}, {"name": "b", "type": "storage", "max_notches": 0}]})");
  const std::string job = "parti solve two.json --count 5000";
  const Ran ran = sandbox.run(job + " -o all.jsonl");
  EXPECT_THAT(ran.err, HasSubstr("only 4 arrangements of the 5000"));
  std::set<std::uint64_t> keys;
  for (const Document& plan : load(sandbox / "all.jsonl", {}).documents)
    keys.insert(arrangement_key(*std::get<PlanPtr>(plan)));
  EXPECT_EQ(keys.size(), 4);
  EXPECT_EQ(output_of("cat all.jsonl | wc -l"), "4\n");
  kill_after(job, 10);
  EXPECT_EQ(output_of(job + " -o plans.jsonl && cat plans.jsonl"), sandbox.read("all.jsonl"));
}

}  // namespace
}  // namespace parti::test

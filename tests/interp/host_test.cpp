#include <fmt/core.h>

#include <future>
#include <sstream>

#include "interp/interpreter.hpp"
#include "stdlib/stdlib.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

struct MemoryFiles : Files {
  std::string read(const fs::path& path, std::size_t /*most*/) const override {
    if (!exists(path)) fail({}, fmt::format("there is no `{}` in memory", path.string()));
    return contents.at(path);
  }
  void write(const fs::path& path, std::string_view bytes) override { contents[path] = bytes; }
  bool exists(const fs::path& path) const override { return contents.contains(path); }

  std::map<fs::path, std::string> contents;
};

struct Guest {
  void run(const std::string& script) { interpreter.run(make_source("guest.parti", script)); }

  std::ostringstream out;
  std::shared_ptr<MemoryFiles> files = std::make_shared<MemoryFiles>();
  MonitorPtr monitor = std::make_shared<Monitor>();
  Interpreter interpreter = Interpreter({.out = out,
                                         .report = [](const Diagnostic&) {},
                                         .functions = standard_functions({}),
                                         .libraries = standard_libraries(),
                                         .files = files,
                                         .monitor = monitor});
};

TEST(Host, HasEveryFileThatAScriptReadsOrWrites) {
  Guest guest;
  guest.files->contents = {{"sizes.parti", "let wide = 7m"}, {"rooms.csv", "name,area\nden,12\n"}};
  guest.run(R"(import "sizes"
    let plan = solve(load("rooms.csv", outline: rect(wide, 2m)))
    save([plan, plan], "only-in-memory.jsonl"); save(plan, "only-in-memory.svg")
    print(len(load("only-in-memory.jsonl"))))");
  EXPECT_EQ(guest.out.str(), "2\n");
  EXPECT_THAT(guest.files->contents.at("only-in-memory.svg"), HasSubstr("<svg"));
  EXPECT_FALSE(fs::exists("only-in-memory.svg"));
  const std::string real = (root() / "README.md").string();
  for (const char* script :
       {"load(\"{}.json\")", "import \"{}\"", "brief {{ customs \"{}\" }}", "imagine(weights: \"{}\")"})
    EXPECT_THAT(failure_of([&] { guest.run(fmt::format(fmt::runtime(script), real)); }), HasSubstr("in memory"));
}

TEST(Host, OneOfTwoInterpretersIsStoppedAndTheOtherGoesOn) {
  Guest stopped;
  Guest other;
  auto slow = std::async(std::launch::async, [&] {
    return failure_of(
        [&] { stopped.run("solve(brief { for i in 1..300 { room r[i] } }, count: 99); solve(brief { room a })"); });
  });
  while (stopped.monitor->activity().empty() &&
         slow.wait_for(std::chrono::milliseconds(1)) != std::future_status::ready) {
  }
  EXPECT_THAT(stopped.monitor->activity(), HasSubstr("solving"));
  EXPECT_EQ(other.monitor->activity(), "");
  stopped.monitor->request_stop();
  other.run("print(len(solve(brief { room a; room b }).rooms))");
  EXPECT_THAT(slow.get(), HasSubstr("Ctrl-C"));
  EXPECT_EQ(other.out.str(), "2\n");
  EXPECT_EQ(stopped.out.str(), "");
}

}  // namespace
}  // namespace parti::test

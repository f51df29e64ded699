#include "support/support.hpp"

#include <sys/wait.h>

#include <fstream>
#include <iostream>

#include "formats/io/files.hpp"
#include "formats/json/documents.hpp"
#include "interp/brief_value.hpp"
#include "interp/interpreter.hpp"
#include "interp/plan_value.hpp"
#include "kernels/solve.hpp"
#include "model/verify/verify.hpp"
#include "stdlib/solving.hpp"
#include "stdlib/stdlib.hpp"
#include "support/sampled.hpp"

namespace parti::test {

Sandbox::Sandbox() {
  std::string pattern = (fs::temp_directory_path() / "parti-test-XXXXXX").string();
  folder_ = mkdtemp(pattern.data());
  fs::create_directory(folder_ / "work");
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Sandbox::write(const std::string& name, const std::string& bytes) const {
  fs::create_directories((*this / name).parent_path());
  std::ofstream(*this / name, std::ios::binary) << bytes;
}

std::string Sandbox::read(const std::string& name) const { return read_bytes(*this / name); }

Words Sandbox::files() const {
  Words names;
  for (const auto& entry : fs::directory_iterator(folder_ / "work")) names.push_back(entry.path().filename());
  std::ranges::sort(names);
  return names;
}

Ran Sandbox::run(const std::string& command, const std::string& input) const {
  write("../in", input);
  const std::string line = "cd '" + (*this / "").string() + "' && PATH='" +
                           fs::path(PARTI_PROGRAM).parent_path().string() + "':$PATH && (" + command +
                           ") <../in >../out 2>../err";
  const int status = std::system(line.c_str());
  return {WEXITSTATUS(status), read("../out"), read("../err")};
}

Brief brief_with(const std::string& body) {
  Interpreter interpreter({std::cout, [](const Diagnostic&) {}, standard_functions({})});
  return *interpreter.run(make_source("brief.parti", "brief {" + body + "\n}")).as<BriefValue>()->brief;
}

Plan plan_made_by(const std::string& script) {
  Interpreter interpreter({std::cout, [](const Diagnostic&) {}, standard_functions({}), standard_libraries()});
  return *interpreter.run(make_source("plan.parti", script)).as<PlanValue>()->plan;
}

std::vector<Plan> real_plans() {
  std::vector<Plan> plans;
  for (const Document& brief : sampled(load(shared() / "data/briefs/real.jsonl", [](const Diagnostic&) {}).documents))
    plans.push_back(solve(*std::get<BriefPtr>(brief), std::nullopt, {}).front());
  return plans;
}

Plan with_furniture(const Plan& plan) {
  Interpreter interpreter({std::cout, [](const Diagnostic&) {}, standard_functions({}), standard_libraries()});
  return stdlib::furnish(interpreter, plan, {});
}

Plan plan_of(const std::string& json) {
  const json::Document document({make_source("plan.json", json), 0, static_cast<std::uint32_t>(json.size())});
  return json::read_plan(document.root(), [](const Diagnostic& found) { ADD_FAILURE() << to_text(found); });
}

std::string failure_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Failure& failure) {
    return to_text(failure.diagnostics.front());
  }
  return "";
}

Words faults_of(const Brief& brief, const Plan& plan) {
  Words kinds;
  for (const Fault& fault : verify(brief, plan)) kinds.push_back(fault.kind);
  return kinds;
}

Point at(double x, double y) { return {to_ticks(x), to_ticks(y)}; }
Polygon box(double x0, double y0, double x1, double y1) { return {ring_of({at(x0, y0), at(x1, y1)})}; }

}  // namespace parti::test

// Times one kernel on one brief within the process, and writes its plan. bench/miqp.py runs it.

#include <chrono>
#include <iostream>

#include "formats/formats.hpp"
#include "kernels/miqp/miqp.hpp"
#include "kernels/search/search.hpp"

namespace {

using namespace parti;

std::optional<Plan> first_plan(const std::string& kernel, const Brief& brief, double seconds) {
  if (kernel == "cold") return miqp_from_cold(compile(brief), seconds);
  const SolveOptions options = {.threads = 1, .time_limit = seconds, .hasty = true};
  try {
    return plans_of(kernel == "search" ? search(compile(brief), options) : miqp(compile(brief), options)).front();
  } catch (const Failure&) {
    return std::nullopt;
  }
}

}  // namespace

/// Takes search, miqp or cold, a brief, and a time limit. Prints the seconds, and then the plan if there is one.
int main(int argc, char** argv) try {
  if (argc != 4) return 2;
  const BriefPtr brief = std::get<BriefPtr>(load(argv[2], [](const Diagnostic&) {}).documents.at(0));
  const auto start = std::chrono::steady_clock::now();
  const std::optional<Plan> plan = first_plan(argv[1], *brief, std::stod(argv[3]));
  std::cout << std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count() << '\n';
  if (plan) std::cout << to_json({std::make_shared<const Plan>(*plan)});
  return 0;
} catch (const std::exception&) {
  return 1;
}

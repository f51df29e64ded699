#include "cli/repl/steering.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "formats/csv/cells.hpp"

namespace parti::cli {
namespace {

constexpr const char* kKeys =
    "`3 4` gives number 3 four stars, and five stars choose it. Enter breeds 10 more generations, `more 30` that many, "
    "and `done` ends.\n";

bool is_number(const std::string& word) {
  return word.size() < 9 && word.find_first_not_of("0123456789") == std::string::npos;
}

}  // namespace

void steer(const Helm& helm) {
  const auto step = [&helm](const std::string& count) {
    helm.run(fmt::format("let steered = steered |> step({})\n", count), true);
    std::cout << kKeys;
  };
  step("10");
  while (const auto line = helm.ask("stars> ")) {
    const Words words = split(*line, " \t,:=*");
    if (words == Words{"done"} || words == Words{"q"}) break;
    if (words.empty() || (words[0] == "more" && words.size() <= 2 && (words.size() == 1 || is_number(words[1])))) {
      step(words.size() == 2 ? words[1] : "10");
    } else if (words.size() % 2 != 0 || !std::ranges::all_of(words, is_number)) {
      std::cout << kKeys;
    } else {
      for (std::size_t i = 0; i < words.size(); i += 2) {
        if (!helm.run(fmt::format("let steered = steered |> rate({}, stars: {})\n", words[i], words[i + 1]), false))
          break;
        if (words[i + 1] == "5" && helm.run(fmt::format("steered.plans[{}]\n", std::stoi(words[i]) - 1), true)) return;
      }
    }
  }
  std::cout << "The population is `steered`, and `steer steered` takes it up again.\n";
}

}  // namespace parti::cli

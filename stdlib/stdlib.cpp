#include "stdlib/stdlib.hpp"

#include <fmt/core.h>

namespace parti {

std::vector<Chapter> standard_chapters(const SolveOptions& defaults) {
  return {{"Plans", stdlib::plan_functions(defaults)},
          {"Graphs and duals", stdlib::graph_functions(defaults)},
          {"Rules", stdlib::grammar_functions(defaults)},
          {"Evolution", stdlib::evolving_functions(defaults)},
          {"Learned plans", stdlib::imagining_functions(defaults)},
          {"Wall graphs", stdlib::wall_functions(defaults)},
          {"Editing", stdlib::editing_functions()},
          {"Furniture", stdlib::furniture_functions()},
          {"Files", stdlib::file_functions()},
          {"Polygons", stdlib::geometry_functions()},
          {"Lists", stdlib::list_functions()},
          {"Numbers", stdlib::number_functions()},
          {"Text and help", stdlib::basic_functions()}};
}

Functions standard_functions(const SolveOptions& defaults) {
  Functions all;
  for (const Chapter& chapter : standard_chapters(defaults))
    all.insert(all.end(), chapter.functions.begin(), chapter.functions.end());
  return all;
}

std::map<std::string, std::string_view> standard_libraries() {
  return {
#include "libraries.inc"
  };
}

std::string function_reference() {
  std::string text =
      "# Functions\n\n"
      "`help(name)` shows the same text in the REPL, and `parti functions` prints this page. An argument with `?` may "
      "be left\n"
      "out, and any may be given by name: `solve(flat, count: 3)`.\n";
  for (const Chapter& chapter : standard_chapters({})) {
    text += fmt::format("\n## {}\n\n| Function | What it does |\n|---|---|\n", chapter.title);
    for (const FunctionPtr& function : chapter.functions)
      text += fmt::format("| `{}` | {} |\n", function->text(), function->help());
  }
  return text;
}

}  // namespace parti

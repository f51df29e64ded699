#pragma once

#include <map>

#include "kernels/options.hpp"
#include "render/sheet.hpp"

namespace parti::cli {

/// Everything that the command line can say.
struct Arguments {
  std::string input;
  std::string output;
  std::string brief;
  std::string near;
  std::string nearest;
  std::vector<std::string> locked;
  std::vector<std::string> corpora;
  std::optional<std::string> method;
  std::map<std::string, std::string> definitions;
  SolveOptions solving;
  render::SheetOptions sheet;
};

/// To standard error, after what has been printed so far.
void report(const Diagnostic& diagnostic);

Status run_script(const Arguments& arguments);
Status run_repl(const Arguments& arguments);
Status solve_file(const Arguments& arguments);
Status convert_file(const Arguments& arguments);
Status learn_from_files(const Arguments& arguments);
Status check_file(const Arguments& arguments);

}  // namespace parti::cli

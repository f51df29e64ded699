#pragma once

#include <map>

#include "formats/formats.hpp"
#include "interp/function.hpp"
#include "kernels/problem/options.hpp"

namespace parti {

using Functions = std::vector<FunctionPtr>;

/// Functions that belong together, as a section of the reference.
struct Chapter {
  std::string title;
  Functions functions;
};

/// `defaults` holds what the command line says of seeds, threads and time.
std::vector<Chapter> standard_chapters(const SolveOptions& defaults);
Functions standard_functions(const SolveOptions& defaults);

/// The libraries under stdlib/library, by their file names.
std::map<std::string, std::string_view> standard_libraries();

/// Those under stdlib/weights, for a learned method.
WeightsPtr shipped_weights(std::string_view method);

/// The text of docs/reference/functions.md.
std::string function_reference();

namespace stdlib {

Functions basic_functions();
Functions number_functions();
Functions list_functions();
Functions geometry_functions();
Functions plan_functions(const SolveOptions& defaults);
Functions graph_functions(const SolveOptions& defaults);
Functions grammar_functions(const SolveOptions& defaults);
Functions evolving_functions(const SolveOptions& defaults);
Functions imagining_functions(const SolveOptions& defaults);
Functions constraint_functions();
Functions wall_functions(const SolveOptions& defaults);
Functions editing_functions();
Functions furniture_functions();
Functions file_functions();

/// As `load`, and a `.parti` file too.
Contents load_any(Interpreter& interpreter, const std::filesystem::path& path, const LoadOptions& options);
/// Fails unless it is a plan or a brief, or a list of them. A wall graph stands for its plans, unless it is to be
/// drawn.
std::vector<Document> documents_of(const Argument& given, bool drawn = false);

}  // namespace stdlib
}  // namespace parti

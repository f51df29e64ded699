#include "cli/commands.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "cli/terminal.hpp"
#include "formats/files.hpp"
#include "formats/formats.hpp"
#include "interp/interpreter.hpp"
#include "kernels/no_plan.hpp"
#include "kernels/solve.hpp"
#include "model/verify.hpp"
#include "stdlib/population_value.hpp"
#include "stdlib/solving.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::cli {
namespace {

bool goes_to_standard_output(const std::string& path) { return path.empty() || path == "-"; }

std::vector<Document> load_documents(const std::string& path, const LoadOptions& options) {
  Host host = host_for({});
  host.show = [](const auto&, const auto&) {};
  Interpreter interpreter(std::move(host));
  Contents contents = stdlib::load_any(interpreter, path, options);
  if (contents.outline)
    fail({}, fmt::format("only an outline is read from `{}`", path),
         fmt::format("use it as in `parti solve rooms.csv --outline {}`", path));
  if (contents.population) return stdlib::PopulationValue(revived(*contents.population)).gallery();
  return std::move(contents.documents);
}

template <class Pointer>
std::vector<Pointer> load_all(const std::string& path, const char* wanted, const char* other,
                              const LoadOptions& options = {}) {
  std::vector<Pointer> found;
  for (const Document& document : load_documents(path, options)) {
    if (!std::holds_alternative<Pointer>(document))
      fail({}, fmt::format("`{}` holds a {}, where a {} is needed", path, other, wanted),
           path.ends_with("json") || path.ends_with("jsonl")
               ? "a plan has the key \"storeys\", and a brief does not"
               : "`solve` makes plans from a brief, and `convert` reads plans");
    found.push_back(std::get<Pointer>(document));
  }
  if (found.empty()) fail({}, fmt::format("`{}` holds no {}", path, wanted));
  return found;
}

void write(std::vector<Document> documents, const Arguments& arguments) {
  Interpreter interpreter(host_for(arguments));
  for (Document& document : documents) {
    if (const auto* plan = std::get_if<PlanPtr>(&document); plan != nullptr && arguments.furnish)
      document = std::make_shared<const Plan>(stdlib::furnish(interpreter, **plan, {}));
  }
  const Activity activity("writing " + arguments.output);
  if (goes_to_standard_output(arguments.output)) {
    std::cout << to_json(documents);
  } else {
    save(documents, arguments.output, arguments.sheet);
  }
}

std::vector<Plan> plans_for(const Brief& given, const Arguments& arguments) {
  SolveOptions options = arguments.solving;
  std::optional<Brief> prepared;
  if (!arguments.near.empty()) {
    options.near = load_all<PlanPtr>(arguments.near, "plan", "brief").front();
    prepared = prepared_for_near(given, *options.near, arguments.locked);
  }
  const Brief& brief = prepared ? *prepared : given;
  if (!arguments.nearest.empty()) check_can_save(arguments.nearest, 1);
  try {
    return solve(brief, arguments.method, options);
  } catch (const NoPlan& failure) {
    if (!arguments.nearest.empty()) save({failure.nearest}, arguments.nearest, arguments.sheet);
    throw;
  } catch (const Failure& failure) {
    if (!arguments.nearest.empty() && failure.status == Status::impossible)
      save({std::make_shared<const Plan>(nearest_plan(brief, options))}, arguments.nearest, arguments.sheet);
    throw;
  }
}

}  // namespace

void report(const Diagnostic& diagnostic) {
  std::cout.flush();
  std::cerr << to_text(diagnostic);
}

Status reporting_failures(const std::function<Status()>& action) {
  try {
    return action();
  } catch (const Failure& failure) {
    for (const Diagnostic& diagnostic : failure.diagnostics) report(diagnostic);
    return failure.status;
  } catch (const std::bad_alloc&) {
    report({.message = "there is not enough memory"});
  } catch (const std::exception& error) {
    report({.message = error.what()});
  }
  return Status::fault;
}

Host host_for(const Arguments& arguments) {
  return {std::cout, report, standard_functions(arguments.solving), standard_libraries(), arguments.definitions, show};
}

void check_is_script(const std::string& path) {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (extension == ".ifc" || extension == ".ifczip") {
    throw Failure({{.message = fmt::format("`{}` is not a script", path),
                    .hint = fmt::format("a model is drawn with `parti convert {} plan.pdf`", path)}},
                  Status::wrong_call);
  }
  if (extension == ".json" || extension == ".jsonl" || extension == ".csv" || extension == ".tsv" ||
      extension == ".dot") {
    throw Failure({{.message = fmt::format("`{}` is not a script", path),
                    .hint = fmt::format("a brief is solved with `parti solve {} -o plan.pdf`", path)}},
                  Status::wrong_call);
  }
}

Status run_script(const Arguments& arguments) {
  check_is_script(arguments.input);
  Interpreter(host_for(arguments)).run(read_text(arguments.input));
  return Status::done;
}

Status solve_file(const Arguments& arguments) {
  if (std::error_code ignored; std::filesystem::equivalent(arguments.input, arguments.output, ignored)) {
    throw Failure({{.message = fmt::format("the plan would replace its own brief, `{}`", arguments.input),
                    .hint = "give -o another name"}},
                  Status::wrong_call);
  }
  const auto briefs = load_all<BriefPtr>(arguments.input, "brief", "plan", arguments.loading);
  if (!goes_to_standard_output(arguments.output))
    check_can_save(arguments.output, briefs.size() * arguments.solving.count);
  std::vector<Document> plans;
  for (const BriefPtr& brief : briefs) {
    const Activity activity(briefs.size() > 1 ? fmt::format("brief {} of {}", &brief - briefs.data() + 1, briefs.size())
                                              : "");
    for (Plan& plan : plans_for(*brief, arguments)) {
      if (const Making& making = plan.making; making.objective) {
        const std::string verdict = making.proven ? "proven the best of the program with one rectangle for each room"
                                                  : "found, not proven the best";
        const std::string start = making.start.empty() ? "" : ", by " + making.start;
        report({.message = fmt::format("the objective is {}: {}{}", decimal(*making.objective, 3), verdict, start),
                .severity = Severity::note});
      }
      plans.emplace_back(std::make_shared<const Plan>(std::move(plan)));
    }
  }
  write(std::move(plans), arguments);
  return Status::done;
}

Status convert_file(const Arguments& arguments) {
  write(load_documents(arguments.input, arguments.loading), arguments);
  return Status::done;
}

Status learn_from_files(const Arguments& arguments) {
  std::vector<Dwelling> homes;
  for (const std::string& path : arguments.files) std::ranges::copy(load_corpus(path), std::back_inserter(homes));
  const Customs customs = learn_customs(homes);
  if (customs.sizes.empty())
    fail({}, fmt::format("nothing can be learned from {}", counted(homes.size(), "home")),
         "a type of room must occur 12 times");
  if (goes_to_standard_output(arguments.output)) {
    std::cout << customs_as_json(customs);
  } else {
    write_file(arguments.output, customs_as_json(customs));
  }
  return Status::done;
}

Status check_file(const Arguments& arguments) {
  const auto plans = load_all<PlanPtr>(arguments.input, "plan", "brief");
  const auto briefs = arguments.brief.empty() ? std::vector<BriefPtr>{}
                                              : load_all<BriefPtr>(arguments.brief, "brief", "plan", arguments.loading);
  if (briefs.size() > 1 && briefs.size() != plans.size()) {
    fail({}, fmt::format("there are {} for {}", counted(briefs.size(), "brief"), counted(plans.size(), "plan")),
         "give one brief, or one for each plan");
  }
  bool sound = true;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const Plan& plan = *plans[i];
    for (const Fault& fault : verify(briefs.empty() ? bare_brief(plan) : *briefs[i % briefs.size()], plan)) {
      sound = false;
      if (plans.size() > 1) std::cout << "plan " << i + 1 << ": ";
      std::cout << fault.kind << ": " << fault.message;
      if (fault.span)
        std::cout << fmt::format(" ({}:{}:{})", fault.span.source->name, fault.span.line(), fault.span.column());
      std::cout << '\n';
    }
  }
  if (sound) std::cout << "no faults\n";
  return sound ? Status::done : Status::fault;
}

}  // namespace parti::cli

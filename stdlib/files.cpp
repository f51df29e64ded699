#include "interp/brief_value.hpp"
#include "interp/interpreter.hpp"
#include "interp/plan_value.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

Value load_file(const Call& call) {
  const Contents contents = load(Interpreter::beside(call.span, call["path"].text()), call.interpreter.host().report);
  Values values;
  for (const Document& document : contents.documents)
    values.push_back(std::visit([](const auto& held) { return to_value(held); }, document));
  return contents.is_list ? Value(values) : values.front();
}

double positive(const Argument& given) {
  const double number = given.number();
  if (number < 1 || number > 1e6) fail(given.span, "expected a number from 1 to a million");
  return number;
}

render::SheetOptions sheet_options(const Call& call) {
  constexpr std::array<std::string_view, 2> kSystems = {"metric", "imperial"};
  render::SheetOptions options;
  if (call["paper"]) options.paper = call["paper"].text();
  if (call["scale"]) options.scale = positive(call["scale"]);
  if (call["dpi"]) options.dpi = positive(call["dpi"]);
  if (call["title"]) options.title = call["title"].text();
  if (call["units"]) options.units = static_cast<UnitSystem>(call["units"].choice(kSystems, "a system of units"));
  return options;
}

Value save_file(const Call& call) {
  std::vector<Document> documents;
  for (const Argument& item : call["value"].one_or_many()) {
    if (const auto* brief = item.value.as<BriefValue>()) {
      documents.emplace_back(brief->brief);
    } else {
      documents.emplace_back(item.object<PlanValue>("a plan or a brief").plan);
    }
  }
  save(documents, call["path"].text(), sheet_options(call));
  return {};
}

}  // namespace

Functions file_functions() {
  return {
      built_in(
          "load(path)",
          "The brief or plan in a `.json` file, or the list of them in a `.jsonl` file. It looks beside the script.",
          load_file),
      built_in(
          "save(value, path, paper?, scale?, units?, title?, dpi?)",
          "Writes a plan, a brief or a list of them in the working folder, as `.json` or `.jsonl`, or draws plans as "
          "`.pdf`, "
          R"(`.png` or `.svg`. `paper` is a name such as "A4", `scale` is 100 for 1:100, and `units` is "metric" or "imperial".)",
          save_file),
  };
}

}  // namespace parti::stdlib

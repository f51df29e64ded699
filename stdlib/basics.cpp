#include <ostream>

#include "interp/interpreter.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

Value print(const Call& call) {
  std::string line;
  for (const Argument& argument : call.rest())
    line += (&argument == call.rest().data() ? "" : " ") + argument.value.text();
  call.interpreter.host().out << line << '\n';
  return {};
}

Value text(const Call& call) {
  constexpr std::array<std::string_view, 2> kSystems = {"metric", "imperial"};
  if (!call["units"]) return call["value"].value.text();
  Quantity quantity = call["value"].quantity();
  quantity.system = static_cast<UnitSystem>(call["units"].choice(kSystems, "a system of units"));
  return to_text(quantity);
}

Value join(const Call& call) {
  const std::string between = call["with"] ? call["with"].text() : ", ";
  std::string joined;
  bool first = true;
  for (const Value& item : call["list"].values()) {
    joined += (std::exchange(first, false) ? "" : between) + item.text();
    check_text_size(joined.size());
  }
  return joined;
}

Value help(const Call& call) {
  std::ostream& out = call.interpreter.host().out;
  const Value& topic = call["value"].value;
  if (const auto* function = topic.as<Function>()) {
    out << function->text() << '\n';
    if (!function->help().empty()) out << "  " << function->help() << '\n';
  } else if (topic.is_none()) {
    for (const FunctionPtr& known : call.interpreter.host().functions) out << known->text() << '\n';
    out << "`help(solve)` explains a function, and `help(plan)` lists what a value can be asked.\n";
  } else {
    out << topic.kind() << '\n';
    for (const std::string& name : topic.as<Object>() != nullptr ? topic.as<Object>()->member_names() : Words{})
      out << "  ." << name << '\n';
  }
  return {};
}

}  // namespace

Functions basic_functions() {
  return {
      built_in("print(values...)", "Writes the values on one line, with spaces between them.", print),
      built_in("text(value, units?)",
               R"(The value as `print` shows it. `units` is "metric" or "imperial", for a size.)", text),
      built_in("join(list, with?)", "The items as one text, with `with` between them, or a comma.", join),
      built_in("help(value?)", "Explains a function, lists what another value can be asked, or lists all functions.",
               help),
  };
}

}  // namespace parti::stdlib

#include <ostream>

#include "interp/interpreter.hpp"
#include "model/brief/room_limits.hpp"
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
  if (!call["units"]) return call["value"].value.text();
  Quantity quantity = call["value"].quantity();
  quantity.system = static_cast<UnitSystem>(call["units"].choice(kSystemNames, "a system of units"));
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

/// Broken at spaces into lines that suit any terminal.
std::string wrapped(const std::string& text, std::size_t indent) {
  constexpr std::size_t kColumns = 79;
  std::string lines;
  for (std::size_t at = 0; at < text.size();) {
    std::size_t end = text.size() - at <= kColumns - indent ? text.size() : text.rfind(' ', at + kColumns - indent);
    if (end == std::string::npos || end < at) end = std::min(text.find(' ', at), text.size());
    lines += std::string(indent, ' ') + text.substr(at, end - at) + '\n';
    at = end + 1;
  }
  return lines;
}

std::string help_on_limit(const std::string& word) {
  std::string text;
  for (const RoomLimit& limit : room_limits()) {
    if (limit.word == word) text += (text.empty() ? "" : " ") + std::string(limit.help);
  }
  return text;
}

Value help(const Call& call) {
  std::ostream& out = call.interpreter.host().out;
  const Value& topic = call["value"].value;
  if (const auto* function = topic.as<Function>()) {
    out << function->text() << '\n' << wrapped(function->help(), 2);
  } else if (const auto* word = topic.as<std::string>(); word != nullptr && !help_on_limit(*word).empty()) {
    out << *word << ", an option of a room\n" << wrapped(help_on_limit(*word), 2);
  } else if (topic.is_none()) {
    for (const Chapter& chapter : standard_chapters({})) {
      std::string names;
      for (const FunctionPtr& known : chapter.functions) names += (names.empty() ? "" : ", ") + known->name();
      out << chapter.title << '\n' << wrapped(names, 2);
    }
    out << "`help(solve)` explains a function, and `help(plan)` lists what a value can be asked.\n";
  } else {
    out << topic.kind() << '\n';
    for (const std::string& name : topic.as<Object>() != nullptr ? topic.as<Object>()->member_names() : Words{})
      out << "  ." << name << '\n';
  }
  return {};
}

Value allow_rebinding(const Call& call) {
  call.interpreter.allow_rebinding();
  return {};
}

}  // namespace

Functions basic_functions() {
  return {
      built_in("print(values...)", "Writes the values on one line, with spaces between them.", print),
      built_in("text(value, units?)",
               R"(The value as `print` shows it. `units` is "metric" or "imperial", for a size.)", text),
      built_in("join(list, with?)", "The items as one text, with `with` between them, or a comma.", join),
      built_in(
          "help(value?)",
          R"(Explains a function or a limit such as `"min_width"`, lists what another value can be asked, or lists all functions.)",
          help),
      built_in(
          "allow_rebinding()",
          "From here on a second `let` gives a name a new value, as in the REPL. A saved session may start with it.",
          allow_rebinding),
  };
}

}  // namespace parti::stdlib

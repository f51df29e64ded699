#include "interp/function.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace parti {
namespace {

std::string signature_of(const std::string& name, const std::vector<Parameter>& parameters) {
  std::string list;
  for (const Parameter& parameter : parameters) {
    list += (list.empty() ? "" : ", ") + parameter.name + (parameter.takes_named ? ":" : "") +
            (parameter.takes_rest ? "..." : (parameter.optional ? "?" : ""));
  }
  return fmt::format("{}({})", name, list);
}

}  // namespace

Call::Call(Interpreter& running, Span place, const std::string& function, const std::vector<Parameter>& parameters,
           std::vector<Argument> given)
    : interpreter(running),
      span(std::move(place)),
      parameters_(parameters),
      matched_(parameters.size()),
      missing_{{}, span} {
  const auto usage = [&] { return fmt::format("it is called as `{}`", signature_of(function, parameters)); };
  std::size_t next = 0;
  for (Argument& argument : given) {
    std::size_t position = next;
    if (!argument.name.empty()) {
      const Parameter* named = find_named(parameters, argument.name);
      if (named == nullptr && std::ranges::any_of(parameters, &Parameter::takes_named)) {
        rest_.push_back(std::move(argument));
        continue;
      }
      if (named == nullptr || named->takes_rest) {
        const std::string near = named == nullptr ? suggest(argument.name, names_in(parameters)) : "";
        fail(argument.span, fmt::format("`{}` takes no argument named `{}`", function, argument.name),
             near.empty() ? usage() : near);
      }
      position = static_cast<std::size_t>(named - parameters.data());
    } else if (next == parameters.size()) {
      fail(argument.span, fmt::format("`{}` takes at most {}", function, counted(parameters.size(), "argument")),
           usage());
    } else if (parameters[next].takes_rest) {
      rest_.push_back(std::move(argument));
      continue;
    } else {
      ++next;
    }
    if (matched_[position]) fail(argument.span, fmt::format("`{}` is given twice", parameters[position].name), usage());
    matched_[position] = std::move(argument);
  }
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    if (!matched_[i] && !parameters[i].optional)
      fail(span, fmt::format("`{}` needs `{}`", function, parameters[i].name), usage());
  }
}

const Argument& Call::operator[](std::string_view parameter) const {
  const auto position = std::ranges::find(parameters_, parameter, &Parameter::name) - parameters_.begin();
  const std::optional<Argument>& argument = matched_.at(static_cast<std::size_t>(position));
  return argument ? *argument : missing_;
}

std::string Function::text() const { return signature_of(name_, parameters_); }

Value Function::call(Interpreter& interpreter, std::vector<Argument> arguments, const Span& span) const {
  return body_(Call(interpreter, span, name_, parameters_, std::move(arguments)));
}

FunctionPtr built_in(std::string_view signature, std::string help, Function::Body body) {
  std::vector<Parameter> parameters;
  for (std::size_t at = signature.find('(') + 1; at + 1 < signature.size();) {
    const std::size_t end = signature.find_first_of(",)", at);
    const std::string_view word = signature.substr(at, end - at);
    const std::size_t mark = word.find_first_of("?.:");
    parameters.push_back({std::string(word.substr(0, mark)), mark != std::string_view::npos, word.ends_with("..."),
                          word.ends_with(":...")});
    at = end + 2;
  }
  return std::make_shared<const Function>(std::string(signature.substr(0, signature.find('('))), std::move(parameters),
                                          std::move(body), std::move(help));
}

}  // namespace parti

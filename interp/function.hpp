#pragma once

#include <functional>

#include "interp/argument.hpp"

namespace parti {

class Interpreter;

struct Parameter {
  std::string name;
  bool optional = false;
  bool takes_rest = false;
  bool takes_named = false;  ///< The rest may also hold arguments with any other name.
};

/// A call with its arguments matched to the parameters.
class Call {
 public:
  Call(Interpreter& running, Span place, const std::string& function, const std::vector<Parameter>& parameters,
       std::vector<Argument> given);

  /// `none` at the call's place if it was left out.
  const Argument& operator[](std::string_view parameter) const;
  const std::optional<Argument>& at(std::size_t position) const { return matched_[position]; }
  const std::vector<Argument>& rest() const { return rest_; }

  Interpreter& interpreter;
  Span span;

 private:
  const std::vector<Parameter>& parameters_;
  std::vector<std::optional<Argument>> matched_;
  std::vector<Argument> rest_;
  Argument missing_;
};

class Function : public Object {
 public:
  using Body = std::function<Value(const Call&)>;
  Function(std::string name, std::vector<Parameter> parameters, Body body, std::string help = {},
           std::string kind = "a function")
      : name_(std::move(name)),
        parameters_(std::move(parameters)),
        body_(std::move(body)),
        help_(std::move(help)),
        kind_(std::move(kind)) {}

  std::string kind() const override { return kind_; }
  /// Its signature, in the form that `built_in` reads.
  std::string text() const override;
  const std::string& name() const { return name_; }
  const std::vector<Parameter>& parameters() const { return parameters_; }
  const std::string& help() const { return help_; }
  Value call(Interpreter& interpreter, std::vector<Argument> arguments, const Span& span) const;

 private:
  std::string name_;
  std::vector<Parameter> parameters_;
  Body body_;
  std::string help_;
  std::string kind_;
};
using FunctionPtr = std::shared_ptr<const Function>;

/// The signature reads like `solve(brief, count?)` or `print(values...)`. `options:...` takes named ones too.
FunctionPtr built_in(std::string_view signature, std::string help, Function::Body body);

}  // namespace parti

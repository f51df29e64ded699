#pragma once

#include "formats/formats.hpp"
#include "interp/interpreter.hpp"
#include "rules/shape/derivation.hpp"

namespace parti {

/// A `shape` rule with its parameters set.
class ShapeRule : public Object {
 public:
  ShapeRule(const lang::Node& node, ScopePtr home) : definition(node), scope(std::move(home)) {}
  std::string kind() const override { return "a shape rule"; }
  std::string text() const override { return "shape " + definition[0].text; }

  const lang::Node& definition;
  ScopePtr scope;
};

/// The value of `fill(brief)`.
class Filling : public Object {
 public:
  explicit Filling(BriefPtr held) : brief(std::move(held)) {}
  std::string kind() const override { return "a filling"; }
  std::string text() const override { return "fill(" + brief->name + ")"; }

  BriefPtr brief;
};

/// Applies a rule to the whole site, and the rules that it names to the parts, until only leaves are left.
void derive_leaves(Interpreter& interpreter, const ShapeRule& rule, std::uint64_t stream, Derivation& derivation);

}  // namespace parti

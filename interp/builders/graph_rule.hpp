#pragma once

#include "interp/brief_value.hpp"
#include "interp/interpreter.hpp"
#include "rules/graph/pattern.hpp"

namespace parti {

/// Warns of the types in a rule's patterns that look like slips.
void check_pattern_types(const lang::Node& node, const Reporter& report);

/// A `rule` with its parameters set.
class GraphRule : public Object {
 public:
  GraphRule(const lang::Node& definition, ScopePtr scope);

  std::string kind() const override { return "a rule"; }
  std::string text() const override { return "rule " + name(); }
  const std::string& name() const { return definition_[0].text; }

  /// In the order of the brief's rooms. Of matches that have the same rooms in other roles, only the first counts.
  std::vector<Match> matches(Interpreter& interpreter, const BriefPtr& brief) const;
  /// The match as a record of its variables.
  Value describe(const BriefPtr& brief, const Match& match) const;
  /// Runs the body for each match whose rooms are still there, and adds to the brief's trace.
  Value fire(Interpreter& interpreter, const BriefValue& brief, const std::vector<Match>& matches) const;

 private:
  ScopePtr scope_for(const Pattern& pattern, const BriefPtr& brief, const Match& match) const;

  const lang::Node& definition_;
  ScopePtr scope_;
  std::vector<Pattern> patterns_;  ///< The `match`, then each `unless`, whose variables start with the match's.
};

}  // namespace parti

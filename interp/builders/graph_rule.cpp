#include "interp/builders/graph_rule.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "interp/builders/brief_builder.hpp"
#include "model/brief/validate.hpp"

namespace parti {
namespace {

using lang::Node;

/// The number of a variable, which is new if the pattern does not have it yet.
int add_variable(Pattern& pattern, const Node& node) {
  auto known = std::ranges::find(pattern.variables, node[0].text, &Pattern::Variable::name);
  if (known == pattern.variables.end()) known = pattern.variables.insert(known, {node[0].text});
  Words types;
  for (std::size_t i = 1; i < node.children.size(); ++i) types.push_back(node[i].text);
  if (!types.empty() && !known->types.empty()) {
    std::erase_if(types, [&known](const std::string& type) { return std::ranges::count(known->types, type) == 0; });
    if (types.empty()) fail(node.span, fmt::format("`{}` already has another type", known->name));
  }
  if (!types.empty()) known->types = types;
  return static_cast<int>(known - pattern.variables.begin());
}

Pattern extended(Pattern pattern, const Node& clause) {
  pattern.edges.clear();
  for (const Node& chain : clause.children) {
    if (chain.kind != lang::Kind::chain) continue;
    int from = add_variable(pattern, chain[0]);
    for (std::size_t i = 1; i < chain.children.size(); i += 2) {
      const int to = add_variable(pattern, chain[i + 1]);
      if (from == to) fail(chain.span, fmt::format("`{}` is related to itself", pattern.variables[to].name));
      pattern.edges.push_back({relation_of_sign(chain[i].text), std::exchange(from, to), to});
    }
  }
  return pattern;
}

}  // namespace

void check_pattern_types(const Node& node, const Reporter& report) {
  for (const Node& child : node.children) {
    if (node.kind == lang::Kind::variable && &child != node.children.data()) check_type(child.text, child.span, report);
    if (child.kind != lang::Kind::block) check_pattern_types(child, report);
  }
}

GraphRule::GraphRule(const Node& definition, ScopePtr scope) : definition_(definition), scope_(std::move(scope)) {
  for (const Node& clause : definition[2].children) {
    if (clause.kind == lang::Kind::pattern)
      patterns_.push_back(extended(patterns_.empty() ? Pattern{} : patterns_[0], clause));
  }
  check_has_effect(definition[2].children.back());
}

ScopePtr GraphRule::scope_for(const Pattern& pattern, const BriefPtr& brief, const Match& match) const {
  ScopePtr scope = scope_within(scope_);
  for (std::size_t i = 0; i < match.size(); ++i)
    scope->bind(pattern.variables[i].name, std::make_shared<BriefRoom>(brief, match[i]), definition_[0].span);
  return scope;
}

std::vector<Match> GraphRule::matches(Interpreter& interpreter, const BriefPtr& brief) const {
  const Matcher matcher(*brief, [&interpreter] { interpreter.spend(1); });
  const auto meets_condition = [&](std::size_t clause, const Match& match) {
    const Node& condition = definition_[2][clause].children.back();
    return !condition || interpreter.argument(condition, scope_for(patterns_[clause], brief, match)).flag();
  };
  std::vector<Match> found;
  std::set<Match> seen;
  matcher.any(patterns_[0], {}, [&](const Match& match) {
    if (!meets_condition(0, match)) return false;
    for (std::size_t clause = 1; clause < patterns_.size(); ++clause) {
      if (matcher.any(patterns_[clause], match, [&](const Match& wider) { return meets_condition(clause, wider); }))
        return false;
    }
    interpreter.spend(20);
    Match rooms = match;
    std::ranges::sort(rooms);
    if (seen.insert(rooms).second) found.push_back(match);
    return false;
  });
  return found;
}

Value GraphRule::describe(const BriefPtr& brief, const Match& match) const {
  Record::Fields fields;
  for (std::size_t i = 0; i < match.size(); ++i)
    fields.emplace_back(patterns_[0].variables[i].name, std::make_shared<BriefRoom>(brief, match[i]));
  return record("a match", std::move(fields));
}

Value GraphRule::fire(Interpreter& interpreter, const BriefValue& brief, const std::vector<Match>& matches) const {
  interpreter.spend(brief.brief->rooms.size() + brief.brief->relations.size() + brief.trace.size());
  if (brief.trace.size() + matches.size() > limits::kRuleSteps)
    fail({}, fmt::format("the brief is past the limit of {} rule steps", limits::kRuleSteps));
  BriefDraft draft(*brief.brief, true);
  Values trace = brief.trace;
  for (const Match& match : matches) {
    if (std::ranges::any_of(match, [&draft](RoomId room) { return draft.gone[room]; })) continue;
    Step step = {name()};
    for (const RoomId room : match) step.rooms.push_back(draft.brief->rooms[room].name);
    draft.step = &step;
    const ScopePtr home = scope_for(patterns_[0], draft.brief, match);
    try {
      BriefBuilder builder(interpreter, home, draft);
      interpreter.run_statements(definition_[2].children.back(), home);
    } catch (Failure& failure) {
      failure.diagnostics.front().notes.push_back({definition_[0].span, "in this rule, at " + listed(step.rooms)});
      throw;
    }
    trace.push_back(to_value(step));
  }
  return to_value(draft.finish(), std::move(trace));
}

}  // namespace parti

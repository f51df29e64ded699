#include "cli/repl/journal.hpp"

#include <fmt/core.h>

#include "formats/script/frozen_script.hpp"
#include "interp/plan_value.hpp"
#include "lang/formatter.hpp"

namespace parti::cli {
namespace {

using lang::Kind;
using lang::Node;

bool uses_last(const Node& node) {
  return (node.kind == Kind::name && node.text == "_") || std::ranges::any_of(node.children, uses_last);
}

bool defers_last(const Node& node) {
  return node.kind == Kind::function ? uses_last(node) : std::ranges::any_of(node.children, defers_last);
}

bool calls(const Node& node, std::string_view function) { return node.kind == Kind::call && node[0].text == function; }

std::string name_bound_by(const Node& statement) {
  if (statement.kind == Kind::let || statement.kind == Kind::param || statement.kind == Kind::function)
    return statement[0].text;
  return statement.kind == Kind::import ? statement[1].text : "";
}

/// The brief that a call of a solver names, or nothing.
std::string brief_in(const Node& value) {
  if (value.kind == Kind::pipe) return value[1].text == "solve" || calls(value[1], "solve") ? value[0].span.text() : "";
  return (calls(value, "solve") || calls(value, "miqp")) && value.children.size() > 1 && value[1].kind != Kind::named
             ? value[1].span.text()
             : "";
}

std::string frozen(const Value& value) {
  const std::vector<PlanPtr> plans = plans_in(value);
  std::vector<const Plan*> pointers;
  std::ranges::transform(plans, std::back_inserter(pointers), &PlanPtr::get);
  return value.as<List>() != nullptr ? to_script(pointers) : to_script(*plans.front());
}

}  // namespace

std::vector<PlanPtr> plans_in(const Value& value) {
  std::vector<PlanPtr> plans;
  for (const Value& item : value.as<List>() != nullptr ? value.as<List>()->items() : Values{value}) {
    if (item.as<PlanValue>() == nullptr) return {};
    plans.push_back(item.as<PlanValue>()->plan);
  }
  return plans;
}

void Journal::open() { entries_.push_back({interpreter_.globals().own(), interpreter_.standards}); }

void Journal::record(const Node& statement, const Value& value, bool sets_last, bool unrepeatable) {
  entries_.back().statements.push_back({&statement, value, sets_last, unrepeatable});
}

void Journal::close(const Source& entry) {
  Entry& own = entries_.back();
  own.tail = entry.text.substr(own.statements.empty() ? 0 : own.statements.back().node->span.end);
  if (own.statements.size() == 1 && calls(*own.statements.front().node, "help")) entries_.pop_back();
}

std::optional<std::string> Journal::undo() {
  const auto changes = [](const Statement& done) {
    return done.sets_last || !name_bound_by(*done.node).empty() || done.node->kind == Kind::import ||
           calls(*done.node, "standard");
  };
  for (std::size_t i = entries_.size(); i-- > 0;) {
    Entry& entry = entries_[i];
    if (std::ranges::none_of(entry.statements, changes)) continue;
    const std::string text = entry.statements.front().node->span.text();
    const bool is_whole = entry.statements.size() == 1 && text.find('\n') == std::string::npos;
    interpreter_.globals().restore(std::move(entry.bindings));
    if (entry.standards.size() != interpreter_.standards.size()) interpreter_.forget_modules();
    interpreter_.standards = std::move(entry.standards);
    entries_.resize(i);
    return text.substr(0, text.find('\n')) + (is_whole ? "" : " ...");
  }
  return std::nullopt;
}

std::string Journal::text_of(const Statement& statement, bool last_is_used, Words& names) const {
  const Node& node = *statement.node;
  const bool has_plans = !plans_in(statement.value).empty();
  std::string text = node.span.text();
  std::string remark;
  names.push_back(name_bound_by(node));
  if (statement.unrepeatable && has_plans) {
    remark = "# A search was cut short here, so its result is written out.\n";
    text = (node.kind == Kind::let ? fmt::format("let {} = ", node[0].text) : "") + frozen(statement.value);
    // The plans then get back the brief that they were solved for, by which edits and reports go.
    if (const std::string brief = brief_in(node.kind == Kind::let ? node[1] : node); !brief.empty())
      text += fmt::format(" |> attach({})", brief);
  } else if (statement.unrepeatable) {
    remark = "# A search was cut short here, so this may give another result.\n";
  }
  if (!statement.sets_last) return remark + text;
  const char* shows = has_plans ? "show" : "print";
  if (!last_is_used) return fmt::format("{}{}({})", remark, shows, text);
  names.emplace_back("_");
  return fmt::format("{}let _ = {}\n{}(_)", remark, text, shows);
}

std::string Journal::script() const {
  std::string text;
  Words names;
  // From the end, since how a value is written depends on whether anything after it uses `_`.
  // A function that uses it may be called at any time.
  bool last_is_used = std::ranges::any_of(entries_, [](const Entry& entry) {
    return std::ranges::any_of(entry.statements, [](const Statement& done) { return defers_last(*done.node); });
  });
  for (std::size_t i = entries_.size(); i-- > 0;) {
    const std::vector<Statement>& statements = entries_[i].statements;
    std::string own = statements.empty() && entries_[i].tail == "\n" ? "" : entries_[i].tail;
    for (std::size_t k = statements.size(); k-- > 0;) {
      const Span& span = statements[k].node->span;
      const std::uint32_t start = k > 0 ? statements[k - 1].node->span.end : 0;
      own.insert(0, span.source->text.substr(start, span.begin - start) + text_of(statements[k], last_is_used, names));
      last_is_used = last_is_used || uses_last(*statements[k].node);
    }
    text.insert(0, own);
  }
  std::erase(names, "");
  std::ranges::sort(names);
  const bool rebinds = std::ranges::adjacent_find(names) != names.end();
  return lang::formatted(make_source("the session", (rebinds ? "allow_rebinding()\n\n" : "") + text));
}

}  // namespace parti::cli

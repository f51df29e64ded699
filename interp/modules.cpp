#include <fmt/core.h>

#include <algorithm>

#include "formats/files.hpp"
#include "interp/interpreter.hpp"

/// What comes into a script from outside: `param` and `import`.
namespace parti {

namespace fs = std::filesystem;

void Interpreter::check_definitions(const lang::Node& script) const {
  // In the REPL a `param` may still come.
  if (globals_->allows_rebinding) return;
  Words params;
  for (const lang::Node& statement : script.children) {
    if (statement.kind == lang::Kind::param) params.push_back(statement[0].text);
  }
  for (const auto& [name, text] : host_.definitions) {
    if (std::ranges::count(params, name) > 0) continue;
    throw Failure({{.message = fmt::format("the script has no `param {}` for -D to set", name),
                    .hint = suggest(name, params, "its params are")}},
                  Status::wrong_call);
  }
}

void Interpreter::define_param(const lang::Node& node, const ScopePtr& scope) {
  const std::string& name = node[0].text;
  if (scope != globals_) fail(node.span, "a `param` stands at the top level of the main script", "use `let` here");
  Value value = evaluate(node[1], scope);
  if (const auto given = host_.definitions.find(name); given != host_.definitions.end()) {
    const SourcePtr source = decode_text("-D " + name, given->second);
    if (value.as<std::string>() != nullptr) {
      value = source->text;
    } else {
      const lang::Node& tree = parse(source);
      const Argument set = {run_statements(tree, scope_within(scope)), tree.span};
      if (const auto* usual = value.as<Quantity>()) {
        value = set.quantity(usual->dimension == Dimension::number && usual->value == 0 ? set.quantity().dimension
                                                                                        : usual->dimension);
      } else {
        if (!value.is_none() && set.value.kind() != value.kind()) set.wrong(value.kind());
        value = set.value;
      }
    }
  }
  scope->bind(name, std::move(value), node[0].span);
}

fs::path Interpreter::beside(const Span& span, const std::string& path) {
  return fs::path(span.source->name).parent_path() / path;
}

ScopePtr Interpreter::module_at(const Argument& name) {
  fs::path path = beside(name.span, name.text());
  if (path.extension() != ".parti") path += ".parti";
  std::error_code ignored;
  // A file beside the script comes before a library of the same name, unless it is the script itself.
  const auto library = host_.libraries.find(fs::path(name.text()).replace_extension(".parti"));
  const bool built_in = library != host_.libraries.end() &&
                        (!fs::exists(path, ignored) || fs::equivalent(path, name.span.source->name, ignored));
  const fs::path key = built_in ? fs::path("<library>") / library->first : fs::weakly_canonical(path, ignored);
  if (const auto known = modules_.find(key); known != modules_.end()) {
    if (!known->second)
      fail(name.span, fmt::format("`{}` imports itself", path.string()), "move what both files need into a third");
    return known->second;
  }
  ScopePtr module = scope_within(built_ins_);
  modules_[key] = nullptr;
  try {
    run_statements(parse(built_in ? make_source(key, std::string(library->second)) : read_text(path)), module);
  } catch (Failure& failure) {
    modules_.erase(key);
    if (failure.diagnostics.front().span) failure.diagnostics.front().notes.push_back({name.span, "imported here"});
    Diagnostic& first = failure.diagnostics.front();
    if (!first.span && first.hint.empty()) {
      Words names;
      for (const auto& entry : host_.libraries) names.push_back(fs::path(entry.first).replace_extension());
      first.hint = suggest(name.text(), names, "the built-in libraries are");
    }
    failure.place_at(name.span);
    throw;
  }
  return modules_[key] = module;
}

void Interpreter::import_module(const lang::Node& node, const ScopePtr& scope) {
  const ScopePtr module = module_at(argument(node[0], scope));
  Record::Fields fields;
  for (const auto& [name, binding] : module->own()) {
    if (name.starts_with('_')) continue;
    const auto old = scope->own().find(name);
    if (node[1]) {
      fields.emplace_back(name, binding.value);
    } else if (old == scope->own().end()) {
      scope->bind(name, binding.value, binding.span);
    } else if (old->second.span.source != binding.span.source && old->second.span.source != node.span.source &&
               !scope->allows_rebinding) {
      host_.report(warning(
          node.span,
          fmt::format("`{}` is imported already from `{}`, and stays as it is", name, old->second.span.source->name),
          "`import ... as m` keeps the two apart"));
    }
  }
  if (node[1]) scope->bind(node[1].text, record("a module", std::move(fields)), node[1].span);
}

}  // namespace parti

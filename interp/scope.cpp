#include "interp/scope.hpp"

#include <fmt/core.h>

namespace parti {

void Scope::bind(const std::string& name, Value value, const Span& span) {
  if (const auto old = bindings_.find(name);
      old != bindings_.end() && !allows_rebinding && old->second.span.source == span.source) {
    throw Failure({{.span = span,
                    .message = fmt::format("`{}` is defined twice", name),
                    .hint = "values never change, so give this one a name of its own",
                    .notes = {{old->second.span, "the first is here"}}}});
  }
  bindings_.insert_or_assign(name, Binding{std::move(value), span});
}

const Value* Scope::find(std::string_view name) const {
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent_.get()) {
    if (const auto found = scope->bindings_.find(name); found != scope->bindings_.end()) return &found->second.value;
  }
  return nullptr;
}

Words Scope::visible_names() const {
  Words names;
  for (const Scope* scope = this; scope != nullptr; scope = scope->parent_.get()) {
    for (const auto& entry : scope->bindings_) names.push_back(entry.first);
  }
  return names;
}

}  // namespace parti

#pragma once

#include <map>

#include "interp/value.hpp"
#include "lang/syntax.hpp"

namespace parti {

class Scope;
using ScopePtr = std::shared_ptr<Scope>;

/// Takes the statements that describe a brief or a plan.
class Builder {
 public:
  virtual ~Builder() = default;
  virtual void add(const lang::Node& statement, const ScopePtr& scope) = 0;
};

class Scope {
 public:
  struct Binding {
    Value value;
    Span span;
  };
  using Bindings = std::map<std::string, Binding, std::less<>>;

  explicit Scope(ScopePtr parent) : brief(parent ? parent->brief : nullptr), parent_(std::move(parent)) {}

  /// Fails if this scope has the name already, unless it `allows_rebinding` or the name is imported, so that
  /// a library can gain names without breaking scripts.
  void bind(const std::string& name, Value value, const Span& span);
  const Value* find(std::string_view name) const;
  const Bindings& own() const { return bindings_; }
  void restore(Bindings earlier) { bindings_ = std::move(earlier); }
  /// The innermost first.
  Words visible_names() const;
  /// A function holds its scope, and the scope the function, so the interpreter empties its scopes when it ends.
  void clear() { bindings_.clear(); }

  /// The brief or plan that statements here add to.
  Builder* brief;
  bool allows_rebinding = false;
  bool is_captured = false;

 private:
  ScopePtr parent_;
  Bindings bindings_;
};

inline ScopePtr scope_within(const ScopePtr& parent) { return std::make_shared<Scope>(parent); }

}  // namespace parti

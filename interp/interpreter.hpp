#pragma once

#include <deque>
#include <filesystem>
#include <iosfwd>

#include "interp/function.hpp"
#include "interp/scope.hpp"
#include "lang/syntax.hpp"

namespace parti {

/// What a script runs in.
struct Host {
  std::ostream& out;
  Reporter report;
  std::vector<FunctionPtr> functions;
  /// The scripts that `import` finds by their file names, wherever the script is.
  std::map<std::string, std::string_view> libraries{};
  /// The texts given with `-D name=value`.
  std::map<std::string, std::string> definitions{};
};

/// Runs scripts, or the entries of a REPL, one after another in one scope.
class Interpreter {
 public:
  explicit Interpreter(Host host);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

  /// Returns the value of the last statement.
  Value run(const SourcePtr& source);

  Value evaluate(const lang::Node& node, const ScopePtr& scope);
  Argument argument(const lang::Node& node, const ScopePtr& scope) { return {evaluate(node, scope), node.span}; }
  /// Runs a block's statements in this very scope.
  Value run_statements(const lang::Node& block, const ScopePtr& scope);
  /// Calls a function that a script gave.
  Value call(const Argument& function, Values arguments);
  /// Counts work toward the limit on steps.
  void spend(std::size_t steps);
  /// Fails before the stack overflows.
  void check_stack(const Span& span) const;
  /// Keeps a scope that a function refers to from leaking.
  void capture(const ScopePtr& scope);

  const Host& host() const { return host_; }
  Scope& globals() { return *globals_; }
  /// Reports a diagnostic that has no place of its own at this one.
  Reporter reporter_at(const Span& span) const;
  /// A path as `load` and `import` take it: beside the script that names it.
  static std::filesystem::path beside(const Span& span, const std::string& path);

  /// The graph rules that every brief goes through before it is solved or checked.
  Values standards;

 private:
  const lang::Node& parse(const SourcePtr& source);
  Value dispatch(const lang::Node& node, const ScopePtr& scope);
  Value evaluate_text(const lang::Node& node, const ScopePtr& scope);
  Value evaluate_binary(const lang::Node& node, const ScopePtr& scope);
  Value evaluate_call(const lang::Node& node, const ScopePtr& scope);
  Value evaluate_access(const lang::Node& node, const ScopePtr& scope);
  Value evaluate_loop(const lang::Node& node, const ScopePtr& scope);
  Value make_function(const lang::Node& node, const ScopePtr& scope);
  Value call_function(const lang::Node& node, const ScopePtr& home, const Call& call);
  void check_assertion(const lang::Node& node, const ScopePtr& scope);

  // modules.cpp
  void check_definitions(const lang::Node& script) const;
  void define_param(const lang::Node& node, const ScopePtr& scope);
  ScopePtr module_at(const Argument& name);
  void import_module(const lang::Node& node, const ScopePtr& scope);

  Host host_;
  ScopePtr built_ins_;
  ScopePtr globals_;
  std::deque<lang::Node> trees_;  ///< Functions refer to these for as long as the interpreter lasts.
  std::vector<std::weak_ptr<Scope>> captured_;
  std::map<std::filesystem::path, ScopePtr> modules_;  ///< Null while one is being read.
  std::size_t steps_ = 0;
  int calls_ = 0;
  const char* stack_top_ = nullptr;
};

}  // namespace parti

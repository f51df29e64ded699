#pragma once

#include "interp/interpreter.hpp"

namespace parti::cli {

/// The statements of a REPL that have run, to undo them or to save them as a script.
class Journal {
 public:
  explicit Journal(Interpreter& interpreter) : interpreter_(interpreter) {}

  /// Begins an entry, which is what `undo` takes back.
  void open();
  /// `value` is what the statement gave or named. `unrepeatable` says that it depends on timing.
  void record(const lang::Node& statement, const Value& value, bool sets_last, bool unrepeatable);
  /// Keeps the entry's comments too, once all of it has run.
  void close(const Source& entry);

  /// Takes back the last entry that gave a name a value, and returns its first line.
  std::optional<std::string> undo();
  std::string script() const;

 private:
  struct Statement {
    const lang::Node* node;
    Value value;
    bool sets_last;
    bool unrepeatable;
  };
  struct Entry {
    Scope::Bindings bindings;
    Values standards;
    std::vector<Statement> statements{};
    std::string tail = "\n";
  };
  std::string text_of(const Statement& statement, bool last_is_used, Words& names) const;

  Interpreter& interpreter_;
  std::vector<Entry> entries_;
};

/// The plans that a value is or lists. Empty if it holds anything else.
std::vector<PlanPtr> plans_in(const Value& value);

}  // namespace parti::cli

#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <iostream>

// Readline's headers need <cstdio> before them.
#include <readline/history.h>
#include <readline/readline.h>

#include "cli/commands.hpp"
#include "formats/files.hpp"
#include "interp/interpreter.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::cli {
namespace {

class Repl {
 public:
  explicit Repl(const Arguments& arguments)
      : interpreter_(
            {std::cout, report, standard_functions(arguments.solving), standard_libraries(), arguments.definitions}) {
    interpreter_.globals().allows_rebinding = true;
  }

  /// In a pipe the status is that of the last entry that failed.
  Status run() {
    if (on_terminal_) std::cout << "Parti " PARTI_VERSION ". `help` lists the functions, and Ctrl-D ends.\n";
    while (const auto entry = read_entry()) {
      if (*entry == "exit\n" || *entry == "quit\n") break;
      try {
        evaluate(*entry == "help\n" ? "help()" : *entry);
      } catch (const Failure& failure) {
        for (const Diagnostic& diagnostic : failure.diagnostics) report(diagnostic);
        if (!on_terminal_) status_ = failure.status;
      }
    }
    return status_;
  }

 private:
  std::optional<std::string> read_line(const char* prompt) {
    if (pending_) return std::exchange(pending_, std::nullopt);
    std::cout.flush();
    if (!on_terminal_) {
      std::string line;
      return std::getline(std::cin, line) ? std::optional(line) : std::nullopt;
    }
    const std::unique_ptr<char, decltype(&std::free)> line(readline(prompt), std::free);
    if (!line) std::cout << '\n';
    return line ? std::optional<std::string>(line.get()) : std::nullopt;
  }

  /// A pipe may hold a script, whose next line can go on with `|>` or `else`. A terminal cannot wait to see.
  bool next_line_continues() {
    if (on_terminal_ || std::cin.rdbuf()->in_avail() <= 0 || !(pending_ = read_line(""))) return false;
    const std::string_view start =
        std::string_view(*pending_).substr(std::min(pending_->find_first_not_of(" \t"), pending_->size()));
    return start.starts_with("|>") || start.starts_with("else ") || start.starts_with("else{");
  }

  std::optional<std::string> read_entry() {
    std::string entry;
    while (const auto line = read_line(entry.empty() ? "parti> " : "  ...> ")) {
      entry += *line + '\n';
      if (!lang::parse(make_source("", entry)).unfinished && !next_line_continues()) break;
    }
    if (on_terminal_ && entry.size() > 1) add_history(entry.substr(0, entry.size() - 1).c_str());
    return entry.empty() ? std::nullopt : std::optional(entry);
  }

  void evaluate(const std::string& entry) {
    const Value value = interpreter_.run(decode_text("input", entry));
    // A loop that only prints has the empty list as its value.
    if (value.is_none() || (entry.starts_with("for ") && value == Value(Values{}))) return;
    interpreter_.globals().bind("_", value, {});
    std::cout << value.quoted() << '\n';
  }

  Interpreter interpreter_;
  bool on_terminal_ = isatty(STDIN_FILENO) != 0;
  std::optional<std::string> pending_;
  Status status_ = Status::done;
};

}  // namespace

Status run_repl(const Arguments& arguments) {
  // Only then can `std::cin` tell whether more input is waiting.
  std::ios::sync_with_stdio(false);
  return Repl(arguments).run();
}

}  // namespace parti::cli

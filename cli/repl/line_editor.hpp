#pragma once

#include <filesystem>

#include "cli/repl/completion.hpp"
#include "model/base/monitor.hpp"

namespace parti::cli {

/// Readline, with a history that lasts. There is only one at a time.
class LineEditor {
 public:
  /// It is given the line up to the cursor.
  using Completer = std::function<Completions(const std::string&)>;
  LineEditor(const Monitor& monitor, Completer completer);
  LineEditor(const LineEditor&) = delete;
  LineEditor& operator=(const LineEditor&) = delete;
  ~LineEditor();

  /// Nothing at the end of the input, and at Ctrl-C. Pasted text may hold several lines.
  std::optional<std::string> read(const char* prompt);
  void remember(const std::string& entry);

 private:
  const Monitor& monitor_;
  std::filesystem::path history_;
};

}  // namespace parti::cli

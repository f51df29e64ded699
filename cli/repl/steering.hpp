#pragma once

#include <functional>
#include <optional>
#include <string>

namespace parti::cli {

/// What the loop of `steer` needs of the REPL.
struct Helm {
  /// Nothing at the end of the input, and at Ctrl-C.
  std::function<std::optional<std::string>(const char* prompt)> ask;
  /// Runs an entry as if it had been typed, and says whether it ran.
  std::function<bool(const std::string& entry, bool shown)> run;
};

/// Evolves the population `steered`, shows it, takes stars, and so on until the user is content. All of it goes through
/// entries, so `undo` and a saved session work as they always do.
void steer(const Helm& helm);

}  // namespace parti::cli

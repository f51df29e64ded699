#pragma once

#include "interp/interpreter.hpp"

namespace parti::cli {

struct Completions {
  std::string typed;  ///< The end of the entry that they complete.
  Words words;        ///< Sorted. Each starts with `typed`.
};

/// What may follow an entry that has been typed up to the cursor. It evaluates nothing that has an effect.
Completions complete(const std::string& entry, Interpreter& interpreter);

}  // namespace parti::cli

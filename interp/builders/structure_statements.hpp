#pragma once

#include "interp/interpreter.hpp"

namespace parti {

/// Carries out `bearing`, `column` or `window` in a brief.
void add_structure(Interpreter& interpreter, const lang::Node& statement, const ScopePtr& scope, Structure& structure);

}  // namespace parti

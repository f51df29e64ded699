#pragma once

#include <functional>

#include "model/brief/zone.hpp"

namespace parti {

/// One hard thing that a brief says, and that could be left unsaid.
struct Statement {
  std::string text;
  Span span;
  std::function<void(Zone&)> withdraw;
};
using Statements = std::vector<Statement>;

/// The statements that bear least on a sum of areas come first.
Statements statements_of(const Zone& zone);

/// The brief with only the statements that are marked. It keeps its rooms and its wishes.
Zone with_only(Zone zone, const Statements& statements, const std::vector<bool>& kept);

}  // namespace parti

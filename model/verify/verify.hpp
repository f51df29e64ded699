#pragma once

#include <concepts>

#include "model/base/words.hpp"
#include "model/plan/plan.hpp"

namespace parti {

/// One way in which a plan breaks its brief.
struct Fault {
  std::string kind;  ///< A word for programs, such as "area" or "door".
  std::string message;
  Span span{};    ///< The statement that is broken.
  Words rooms{};  ///< Those that it is about, as the plan names them.

  /// Deprecated: `rooms` has them.
  bool names(const std::string& room) const { return message.find('`' + room + '`') != std::string::npos; }
};

/// Everything that the plan breaks. Every kernel's result passes through here before a user sees it.
std::vector<Fault> verify(const Brief& brief, const Plan& plan);
/// It is a template only so that a list in braces is taken for a brief.
template <std::same_as<Zone> Compiled>
std::vector<Fault> verify(const Compiled& zone, const Plan& plan);

/// The brief that asks only for what holds of every plan: no gap, overlap or sliver, and openings in their walls.
Brief bare_brief(const Plan& plan);

/// For each room, whether doors lead to it from one of these.
std::vector<bool> rooms_reached(const Storey& storey, const std::vector<const Door*>& doors, std::vector<RoomId> from);

}  // namespace parti

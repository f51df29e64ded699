#pragma once

#include "formats/formats.hpp"
#include "interp/argument.hpp"
#include "interp/members.hpp"

namespace parti {

class BriefValue : public WithMembers<BriefValue> {
 public:
  BriefValue(BriefPtr held, Values steps) : brief(std::move(held)), trace(std::move(steps)) {}
  static std::span<const Member<BriefValue>> members();
  std::string kind() const override { return "a brief"; }
  std::string text() const override;
  bool equals(const Value& other) const override;

  BriefPtr brief;
  Values trace;  ///< The steps that made it.
};

/// A room of a brief, which may still be being built.
class BriefRoom : public WithMembers<BriefRoom> {
 public:
  BriefRoom(BriefPtr owner, RoomId room) : brief(std::move(owner)), id(room) {}
  static std::span<const Member<BriefRoom>> members();
  /// Also each of its limits.
  std::optional<Value> member(std::string_view name) const override;
  Words member_names() const override;
  std::string kind() const override { return "a room"; }
  std::string text() const override { return spec().name; }
  /// A room also equals its name.
  bool equals(const Value& other) const override;
  const RoomSpec& spec() const { return brief->rooms[id]; }

  BriefPtr brief;
  RoomId id;
};

inline Value to_value(BriefPtr brief, Values trace = {}) {
  return std::make_shared<BriefValue>(std::move(brief), std::move(trace));
}

/// One firing of a rule.
struct Step {
  std::string rule;
  Words rooms{};
  Words gained{};  ///< Rooms, and relations as a script would state them.
  Words lost{};
};
Value to_value(const Step& step);

/// The name of a room that is given as itself or by name.
std::string room_name(const Argument& room);

/// Fails with a hint.
[[noreturn]] void no_such_room(const Argument& room, const Words& names);
RoomId room_in(const Brief& brief, const Argument& room);

}  // namespace parti

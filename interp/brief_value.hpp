#pragma once

#include "formats/formats.hpp"
#include "interp/argument.hpp"
#include "interp/members.hpp"

namespace parti {

class BriefValue : public WithMembers<BriefValue> {
 public:
  explicit BriefValue(BriefPtr held) : brief(std::move(held)) {}
  static std::span<const Member<BriefValue>> members();
  std::string kind() const override { return "a brief"; }
  std::string text() const override;
  bool equals(const Value& other) const override;

  BriefPtr brief;
};

/// A room of a brief, which may still be being built.
class BriefRoom : public WithMembers<BriefRoom> {
 public:
  BriefRoom(BriefPtr owner, RoomId room) : brief(std::move(owner)), id(room) {}
  static std::span<const Member<BriefRoom>> members();
  std::string kind() const override { return "a room"; }
  std::string text() const override { return spec().name; }
  /// A room also equals its name.
  bool equals(const Value& other) const override;
  const RoomSpec& spec() const { return brief->rooms[id]; }

  BriefPtr brief;
  RoomId id;
};

inline Value to_value(BriefPtr brief) { return std::make_shared<BriefValue>(std::move(brief)); }

/// The name of a room that is given as itself or by name.
std::string room_name(const Argument& room);

/// Fails with a hint.
[[noreturn]] void no_such_room(const Argument& room, const Words& names);
RoomId room_in(const Brief& brief, const Argument& room);

}  // namespace parti

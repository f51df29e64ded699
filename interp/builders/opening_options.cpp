#include "interp/builders/opening_options.hpp"

#include "interp/brief_value.hpp"

namespace parti {

RoomId room_or_outside(const Storey& storey, const Argument& given) {
  if (!given) return kOutside;
  const std::string name = room_name(given);
  if (const auto room = storey.find(name)) return *room;
  if (name != "outside") no_such_room(given, names_in(storey.rooms));
  return kOutside;
}

void set_option(edit::Setting& setting, std::string_view name, const Argument& value, const Storey& storey) {
  const auto side = [&value] { return static_cast<Compass>(value.choice(kCompassNames, "a side")); };
  if (name == "at") {
    const Ring ends = value.ring();
    if (ends.size() != 2) fail(value.span, "expected the two ends of the opening");
    setting.at = {ends[0], ends[1]};
  }
  if (name == "width") setting.width = value.length();
  if (name == "from") setting.from = side();
  if (name == "offset") setting.offset = value.length();
  if (name == "kind") setting.kind = static_cast<DoorKind>(value.choice(kDoorKindNames, "a kind of door"));
  if (name == "into") setting.into = room_or_outside(storey, value);
  if (name == "hinge") setting.hinge = side();
}

}  // namespace parti

#include "model/brief/contacts.hpp"

#include <fmt/core.h>

#include "model/base/words.hpp"

namespace parti {

std::string to_text(const PtpReason& reason, const std::vector<RoomSpec>& rooms) {
  using Kind = PtpReason::Kind;
  Words names;
  for (const RoomId room : reason.rooms) {
    if (names.empty() || names.back() != rooms[room].name) names.push_back(rooms[room].name);
  }
  switch (reason.kind) {
    case Kind::no_rooms: return "there are no rooms";
    case Kind::non_planar:
      return fmt::format("the graph is not planar: the contacts that join {} cannot lie in one floor without crossing",
                         listed(names));
    case Kind::separating_triangle:
      return fmt::format("{} form a separating triangle round `{}`, and three rectangles cannot enclose a room",
                         listed({names.begin(), names.end() - 1}), names.back());
    case Kind::enclosed_room:
      return fmt::format(
          "`{}` is enclosed by a ring of its neighbours, so `{}` could reach it only from within a separating triangle",
          names[0], names[1]);
    case Kind::disconnected: return fmt::format("no chain of shared walls joins `{}` and `{}`", names[0], names[1]);
    case Kind::open_face:
      return fmt::format("{} form a face that is no triangle, so two more of them must share a wall", listed(names));
    case Kind::fifth_corner: break;
  }
  return fmt::format("it needs a fifth corner: {} take {} corners between them, and a rectangle has 4", listed(names),
                     reason.rooms.size());
}

}  // namespace parti

#pragma once

#include "model/base/random.hpp"
#include "model/base/words.hpp"
#include "model/plan/plan.hpp"

/// The transformation rules of Wang, Yang and Zhang (2018). On a PTP graph each gives a PTP graph, or fails, without
/// a place, with the reason. On any other graph each does just what its name says.
namespace parti {

/// A changed brief, with the relations that the rule took or added beyond what it was asked, written as in a script.
struct Change {
  Brief brief;
  Words lost{};
  Words gained{};
};

struct Addition {
  RoomSpec room;
  std::vector<RoomId> beside{};
  std::vector<RoomId> doors{};     ///< These are beside it too.
  std::optional<bool> boundary{};  ///< Nothing for wherever it does the least harm.
};

/// Algorithm 1.
Change add_room(const Brief& brief, const Addition& addition, Random random);
/// Algorithm 2.
Change remove_room(const Brief& brief, RoomId room, Random random);
/// Section 5.4.
Change move_to_boundary(const Brief& brief, RoomId room, Random random);

}  // namespace parti

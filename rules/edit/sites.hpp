#pragma once

#include "model/plan/wall_site.hpp"
#include "rules/edit/edit.hpp"

namespace parti::edit {

struct Site : WallSite {
  RoomId other;
};

/// The walls that are meant, the longest first. Fails if there is none.
std::vector<Site> sites_at(const Plan& plan, const Where& where);

/// In backquotes, or "the outside".
std::string name_in(const Storey& storey, RoomId room);

/// "between `a` and `b`", or "of `a` to the south".
std::string describe(const Storey& storey, const Where& where);

}  // namespace parti::edit

#pragma once

#include "formats/ifc/centre_lines.hpp"
#include "formats/ifc/contents.hpp"

namespace parti::ifc {

/// For each storey of a plan, the space behind each room.
using Sources = std::vector<std::vector<const Space*>>;

/// Puts each opening into the wall that it belongs to, if the plan has that. Where they overlap, doors come first.
void fit_openings(const std::vector<Opening>& openings, const Sources& sources, Plan& plan);

/// Adds a passage between rooms that have no wall between them. `by_touch` says that floors which touch have none.
void open_up(const std::vector<const Space*>& spaces, bool by_touch, Storey& storey);

}  // namespace parti::ifc

#pragma once

#include <span>

#include "formats/csv/room_names.hpp"
#include "model/plan/plan.hpp"

namespace parti {

/// A room list, with whichever of the usual signs between its cells. The brief is validated.
Brief read_room_list(const SourcePtr& source, const TypeNames& types, const Reporter& report);

/// A row for each room, which `read_room_list` reads.
std::string write_schedule(std::span<const Plan* const> plans, char separator, UnitSystem units);

}  // namespace parti

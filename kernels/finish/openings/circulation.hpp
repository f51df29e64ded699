#pragma once

#include "model/plan/plan.hpp"

namespace parti {

/// As `place_openings`, for a floor whose corridors are among the zone's rooms. Halls that touch are open to each
/// other, the marked rooms get a door to a hall, and each of the `exits` gets an outer door from the hall that has it.
void place_openings_on_corridors(Zone zone, const std::vector<bool>& opens_onto_hall, const std::vector<Segment>& exits,
                                 Plan& plan);

}  // namespace parti

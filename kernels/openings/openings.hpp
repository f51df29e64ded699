#pragma once

#include "model/plan.hpp"

namespace parti {

/// Gives a plan whose rooms are the brief's, in the brief's order, its doors and windows. What does not fit is left
/// out, for the verifier to report.
void place_openings(const Brief& brief, Plan& plan);

}  // namespace parti

#pragma once

#include "model/plan/plan.hpp"

namespace parti {

/// Warns of what a floor without `corridors` is apt to get: a way through a private room that the brief does not state,
/// and a room that likes daylight and has none. It is for plans that a method has made.
void warn_of_poor_access(const Zone& zone, const Plan& plan, const Reporter& report);

}  // namespace parti

#pragma once

#include "kernels/problem/result.hpp"

/// What would meet an escape limit that cannot be met as it stands.
namespace parti {

/// Fails with `Status::impossible` if no plan that a method makes for this storey can have the exits that it asks for,
/// or have them so far apart, or so near to every corner.
void refuse_impossible_escape(const Zone& storey);

/// Adds to the hint of a miss where a further exit would help, and which limits the nearest miss does meet.
void advise_on_escape(Miss& miss);

}  // namespace parti

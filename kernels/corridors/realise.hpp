#pragma once

#include "kernels/corridors/deal/deal.hpp"
#include "model/plan/plan.hpp"

namespace parti::corridor {

/// The plan of a deal, with its doors and windows. It is not verified.
Plan plan_of(const Programme& programme, const Deal& deal);

}  // namespace parti::corridor

#pragma once

#include "interp/value.hpp"
#include "kernels/evolve/population.hpp"
#include "model/plan/plan.hpp"

namespace parti {

/// `plan.report`, which prints as a table and stands for the list of its rows. Fails, without a place, for a plan
/// that does not know its brief.
Value report_of(const Plan& plan);

/// A record with a member for each metric.
Value to_value(std::string kind, const ByMetric& values);

}  // namespace parti

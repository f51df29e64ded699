#pragma once

#include "kernels/problem/result.hpp"

/// Why a brief has no plan.
namespace parti {

/// Fails with `Status::impossible` if a proof shows that the brief, or a storey of it, has no plan. The failure names
/// statements that conflict, of which the proof can spare none.
void refuse_if_impossible(const Zone& zone);

/// Adds to the failure the statements without which there is a plan, if it finds such.
void name_what_to_drop(Miss& miss, const Solver& solver, const SolveOptions& options);

}  // namespace parti

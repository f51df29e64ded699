#pragma once

#include "kernels/corridors/deal/deal.hpp"
#include "model/base/random.hpp"
#include "model/plan/plan.hpp"

/// Reads an earlier plan as a system and a deal, so that a new plan can stay near it.
namespace parti::corridor {

/// Nothing if the storey has no corridors that hang together. `with_halls` takes the brief's halls for stretches of
/// them.
std::optional<System> system_of(const Programme& programme, const Storey& earlier, bool with_halls);

/// The rooms where the storey has them, and new ones wherever there is floor. It is not scored yet.
Deal deal_like(const Programme& programme, const Storey& earlier, std::shared_ptr<const Scheme> scheme, Random& random);

}  // namespace parti::corridor

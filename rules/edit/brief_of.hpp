#pragma once

#include "model/plan/plan.hpp"

namespace parti {

/// What becomes of the walls that rooms share without a door.
enum class KeptContacts { all, wished, none };

/// A brief that the plan meets: its rooms with their areas as wishes, its doors, windows and contacts, and if asked
/// its outline and entrance. Fails, without a place, for a plan of several storeys.
Brief brief_of(const Plan& plan, const Span& span, KeptContacts contacts = KeptContacts::all, bool with_outline = true);

}  // namespace parti

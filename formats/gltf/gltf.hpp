#pragma once

#include "model/plan/plan.hpp"

namespace parti {

/// Binary glTF, in metres, with y up and north toward -z.
std::string write_glb(const Plan& plan);

}  // namespace parti

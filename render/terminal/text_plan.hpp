#pragma once

#include <span>

#include "model/plan/plan.hpp"

namespace parti::render {

/// The plans in box-drawing characters, within this many columns. Several are numbered and stand side by side.
std::string to_characters(std::span<const Plan* const> plans, int columns, UnitSystem units);

}  // namespace parti::render

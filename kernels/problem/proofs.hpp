#pragma once

#include <span>

#include "model/brief/zone.hpp"

namespace parti {

/// Says why a brief has no plan, if it can prove that. It may be given a brief from which statements are withdrawn,
/// even its outline.
using Proof = std::optional<std::string> (*)(const Zone&);

std::span<const Proof> proofs();

// positions.cpp
std::optional<std::string> positions_conflict(const Zone& zone);

}  // namespace parti

#pragma once

#include <optional>
#include <string>
#include <vector>

namespace parti {

/// Words of the user's own, each with the type of the rooms whose names have it.
using TypeNames = std::vector<std::pair<std::string, std::string>>;

/// The type that a room's name suggests, in the common languages. The user's words come first.
std::optional<std::string> guess_type(const std::string& name, const TypeNames& own);

}  // namespace parti

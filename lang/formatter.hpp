#pragma once

#include "model/base/diagnostic.hpp"

namespace parti::lang {

/// The script with the usual indentation and spacing. Its line breaks, comments and spellings stay. Fails at a syntax
/// error.
std::string formatted(const SourcePtr& source);

}  // namespace parti::lang

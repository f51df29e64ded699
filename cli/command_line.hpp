#pragma once

#include "model/base/diagnostic.hpp"

namespace parti::cli {

/// Reads the arguments, runs the command, and reports what went wrong.
Status run(int argc, char** argv);

}  // namespace parti::cli

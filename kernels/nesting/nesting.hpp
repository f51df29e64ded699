#pragma once

// A former path, which programs may still include.
#include "kernels/zones/zones.hpp"  // IWYU pragma: export

#pragma once

// A former path, which programs may still include.
#include "kernels/learned/weights.hpp"

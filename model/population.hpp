#pragma once

// A former path, which programs may still include.
#include "kernels/evolve/population.hpp"

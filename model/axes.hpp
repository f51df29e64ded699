#pragma once

// A former path, which programs may still include.
#include "model/geometry/axes.hpp"

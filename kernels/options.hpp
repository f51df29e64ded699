#pragma once

// A former path, which programs may still include.
#include "kernels/problem/options.hpp"
#include "model/activity.hpp"

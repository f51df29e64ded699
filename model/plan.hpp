#pragma once

// A former path, which programs may still include.
#include "model/plan/plan.hpp"

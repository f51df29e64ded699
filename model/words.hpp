#pragma once

// A former path, which programs may still include.
#include "model/base/words.hpp"

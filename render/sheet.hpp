#pragma once

// A former path, which programs may still include.
#include "render/sheet/sheet.hpp"

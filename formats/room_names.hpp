#pragma once

// A former path, which programs may still include.
#include "formats/csv/room_names.hpp"

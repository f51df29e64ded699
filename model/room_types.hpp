#pragma once

// A former path, which programs may still include.
#include "model/brief/room_types.hpp"

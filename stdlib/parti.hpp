#pragma once

// What a program that uses Parti includes. docs/start/install.md shows how.

#include "formats/formats.hpp"
#include "interp/brief_value.hpp"
#include "interp/interpreter.hpp"
#include "interp/plan_value.hpp"
#include "kernels/solve.hpp"
#include "model/activity.hpp"
#include "model/brief/validate.hpp"
#include "model/verify/verify.hpp"
#include "stdlib/stdlib.hpp"

#pragma once

// A former path, which programs may still include.
#include "model/base/monitor.hpp"

/// Deprecated: give the `Host` or the `SolveOptions` a `Monitor`.
namespace parti::interruption {

inline void request() { default_monitor()->request_stop(); }
inline bool is_requested() { return default_monitor()->stop_is_requested(); }
inline void answer() { default_monitor()->answer(); }
inline bool is_unanswered() { return default_monitor()->stop_is_unanswered(); }
inline void forget() { default_monitor()->forget(); }

}  // namespace parti::interruption

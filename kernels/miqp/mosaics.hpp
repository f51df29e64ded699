#pragma once

#include "kernels/miqp/sizing.hpp"

namespace parti::miqps {

/// The best layout with one rectangle for each room, and whether that is proven.
struct Optimum {
  std::optional<Layout> layout;
  bool proven = false;
};

/// Whether there are few enough rooms and obstacles for `best_mosaic`.
bool is_small(const Instance& problem);

/// Branch and bound over every way to cut the domain into the rooms and the obstacles. On one such mosaic no floor is
/// empty and Eq. 12 is convex, so least squares and then GLPK give true lower bounds. `accepts` has the last word on a
/// layout.
Optimum best_mosaic(const Instance& problem, const std::function<bool(const Layout&)>& accepts,
                    const std::function<bool()>& should_stop);

}  // namespace parti::miqps

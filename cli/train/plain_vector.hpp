#pragma once

// Clang instantiates constexpr members at once, and so fails on libtorch's vectors of an incomplete type under C++20.
// Included before anything else, this gives it libstdc++'s vector without constexpr.
#ifdef __clang__
#include <algorithm>
#include <memory>
#include <string>
// NOLINTBEGIN(bugprone-reserved-identifier): libstdc++'s own names.
#pragma push_macro("_GLIBCXX20_CONSTEXPR")
#undef _GLIBCXX20_CONSTEXPR
#define _GLIBCXX20_CONSTEXPR
#define __fill_a1 plain_fill_a1  // <algorithm> has declared it constexpr.
#include <vector>
#undef __fill_a1
#pragma pop_macro("_GLIBCXX20_CONSTEXPR")
// NOLINTEND(bugprone-reserved-identifier)
#endif

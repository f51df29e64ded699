#pragma once

#include <chrono>
#include <cstdint>
#include <optional>

#include "model/diagnostic.hpp"

namespace parti {

/// What every kernel takes beside a brief.
struct SolveOptions {
  int count = 1;
  std::uint64_t seed = 1;
  int threads = 0;                     ///< 0 for one on each core. The plans do not depend on it.
  std::optional<double> time_limit{};  ///< In seconds. Effort is counted in steps, and this is only a cap.
  Reporter report = [](const Diagnostic&) {};
};

class Deadline {
 public:
  explicit Deadline(std::optional<double> seconds) : seconds_(seconds) {}

  bool passed() const { return seconds_ && std::chrono::duration<double>(Clock::now() - start_).count() >= *seconds_; }

 private:
  using Clock = std::chrono::steady_clock;
  std::optional<double> seconds_;
  Clock::time_point start_ = Clock::now();
};

}  // namespace parti

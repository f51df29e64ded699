#pragma once

#include <cstdint>
#include <utility>

namespace parti {

template <class T>
struct Odds {
  double weight;
  T item;
};

/// SplitMix64. The standard library's distributions differ between implementations, and a seed must not.
class Random {
 public:
  /// Each stream of a seed is its own sequence, so that work can be numbered and done in any order.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed) {
    state_ = next() ^ stream;
    state_ = next();
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }

  /// From 0 to count - 1.
  int below(std::size_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }
  /// From 0 up to 1.
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  double between(double low, double high) { return low + (high - low) * unit(); }
  bool chance(double probability) { return unit() < probability; }

  template <class Items>
  const auto& pick(const Items& items) {
    return items[below(items.size())];
  }

  /// An item from a table of `Odds`.
  template <class Table>
  const auto& pick_by_odds(const Table& table) {
    double total = 0;
    for (const auto& row : table) total += row.weight;
    double left = total * unit();
    for (const auto& row : table) {
      left -= row.weight;
      if (left < 0) return row.item;
    }
    return table.back().item;
  }

  template <class Items>
  void shuffle(Items& items) {
    for (std::size_t left = items.size(); left > 1; --left) std::swap(items[left - 1], items[below(left)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace parti

#pragma once

#include <set>

#include "model/plan/plan.hpp"

namespace parti {

/// What makes two plans for one brief the same arrangement. Rooms of one type count as interchangeable, so swapping
/// two bedrooms, or moving a wall a little, makes no new one.
class Arrangement {
 public:
  explicit Arrangement(const Storey& storey);
  bool resembles(const Arrangement& other) const;
  /// The same wherever rooms of the same types touch on the same sides.
  std::uint64_t key() const;

 private:
  /// The room at each point of a grid over the outline's bounding box.
  std::vector<RoomId> samples_;
  std::vector<std::string> types_;
  /// Which room has which other on which side.
  std::set<std::tuple<RoomId, RoomId, Compass>> contacts_;
};

/// Of the arrangements of its storeys.
std::uint64_t arrangement_key(const Plan& plan);

/// Remembers keys in memory of a fixed size, as a Bloom filter. With a million in it, it takes one new key in 6,000 for
/// an old one.
class Sieve {
 public:
  /// Whether it was new.
  bool add(std::uint64_t key);

 private:
  std::vector<bool> bits_ = std::vector<bool>(std::size_t{1} << 25);
};

/// Keeps the best plan of each arrangement.
class Shortlist {
 public:
  void offer(Plan plan, double cost, std::vector<Diagnostic> warnings = {});
  int size() const { return count_of(entries_); }
  /// Infinite without a plan.
  double least_cost() const;
  /// The lowest cost first. It reports the warnings that came with them, each once.
  std::vector<Plan> take_best(int count, const Reporter& report);

 private:
  struct Entry {
    Plan plan;
    std::vector<Arrangement> storeys;
    double cost;
    std::vector<Diagnostic> warnings;
  };
  std::vector<Entry> entries_;
};

}  // namespace parti

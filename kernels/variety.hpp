#pragma once

#include <set>

#include "model/plan.hpp"

namespace parti {

/// What makes two plans for one brief the same arrangement. Rooms of one type count as interchangeable, so swapping
/// two bedrooms, or moving a wall a little, makes no new one.
class Arrangement {
 public:
  explicit Arrangement(const Storey& storey);
  bool resembles(const Arrangement& other) const;

 private:
  /// The room at each point of a grid over the outline's bounding box.
  std::vector<RoomId> samples_;
  std::vector<std::string> types_;
  /// Which room has which other on which side.
  std::set<std::tuple<RoomId, RoomId, Compass>> contacts_;
};

/// Keeps the best plan of each arrangement.
class Shortlist {
 public:
  void offer(Plan plan, double cost);
  int size() const { return count_of(entries_); }
  /// Infinite without a plan.
  double least_cost() const;
  /// The lowest cost first.
  std::vector<Plan> take_best(int count);

 private:
  struct Entry {
    Plan plan;
    std::vector<Arrangement> storeys;
    double cost;
  };
  std::vector<Entry> entries_;
};

}  // namespace parti

#pragma once

#include "kernels/finish/furniture/furnish.hpp"

namespace parti::furnishing {

/// A place for an item.
struct Stand {
  const Need* need;
  const Item* item;
  Axes axes;  ///< From its middle, with y toward its front.
  Quad body;
  std::vector<Quad> clearances;
  double cost;
};
using Places = std::vector<Stand>;

/// The floor of one room, with its doors and windows.
class Interior {
 public:
  Interior(const Plan& plan, const Storey& storey, RoomId room, Polygon floor);

  /// The places where the item is clear of the doors and of all that stands, the best first. With `strictly`, only
  /// those that are right beside or facing what the need names.
  Places places_for(const Need& need, const Item& item, const Places& standing, bool strictly) const;
  /// Whether one can still walk from each door to the others, and up to every piece.
  bool leaves_a_way(const Places& standing) const;

 private:
  struct Wish;
  void offer(const Wish& wish, const Axes& axes, double cost, Places& places) const;
  void along_wall(const Wish& wish, const Segment& wall, Places& places) const;
  void in_the_open(const Wish& wish, Places& places) const;
  bool is_walkable(const Quad& quad, const Places& standing) const;
  Polygons walks(const Places& standing) const;

  Polygon floor_;
  std::vector<Quad> thresholds_;
  std::vector<Quad> swings_;
  std::vector<Quad> sills_;
  std::vector<Quad> fixed_;     ///< Furniture that is there already.
  std::vector<Quad> to_reach_;  ///< The thresholds that the empty room joins.
};

}  // namespace parti::furnishing

#pragma once

#include "kernels/evolve/population.hpp"
#include "model/base/random.hpp"
#include "model/brief/zone.hpp"

namespace parti::evolving {

/// The space units and the preferences of Section 4.1.
class Instance {
 public:
  explicit Instance(const Brief& given);

  int rooms() const { return count_of(building.rooms); }
  /// How much two rooms want to be neighbours: 1 or more if they must, and below 0 if they are not to be.
  double desire(RoomId a, RoomId b) const { return desires_[a * rooms() + b]; }
  /// The length of wall that makes them so.
  double wall_for(RoomId a, RoomId b) const { return walls_[a * rooms() + b]; }
  bool is_rigid(RoomId room) const { return sizes_[room].rigid; }

  /// The geometrical constraint, with the brief's other limits on one room.
  bool allows(RoomId room, const Ring& ring) const;
  /// How far it is from what was wished: 0 for just that.
  double misfit(RoomId room, const Ring& ring) const;
  /// The room, deformed at random. One without a shape is a rectangle whose first edge is likely to be `side` long,
  /// and will lie along the x axis if `level`.
  Ring deformed(RoomId room, double side, bool level, Random& random) const;

  Zone zone;
  Zone building;
  std::optional<Polygon> site;
  double diagonal = 0;
  std::vector<Vec> directions;  ///< Those in which a layout may stand: square to the longest edges of the site.
  /// Rooms that were attached beforehand make one unit, and each other room another.
  std::vector<std::vector<RoomId>> units;
  std::vector<int> unit_of;
  bool upright = false;  ///< Some limit is on a width or a depth, so the layout keeps to the world's axes.

 private:
  /// In square ticks, and in the measure that the room's limits are in.
  struct Size {
    double target;
    double least;
    double most;
    double inset;  ///< From the centre line to where it is measured, on average.
    bool rigid;
  };
  void add_sizes();
  void add_units();
  void add_desires();
  void add_directions();
  double measured(RoomId room, const Ring& ring) const;
  Ring rectangle(RoomId room, double side, bool level, Random& random) const;

  std::vector<Size> sizes_;
  std::vector<double> desires_;
  std::vector<double> walls_;
};

/// With one edge moved outward along its neighbours. Empty if that turns an edge round.
Ring with_edge_moved(const Ring& ring, std::size_t edge, double by);

}  // namespace parti::evolving

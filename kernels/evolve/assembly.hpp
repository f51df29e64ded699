#pragma once

#include "kernels/evolve/problem.hpp"

namespace parti::evolving {

/// A part of a layout's contour, with the layout on its left.
struct Edge {
  RoomId room;
  Segment at;
};

/// The walls that two rings share.
struct Contact {
  double longest = 0;
  double total = 0;
};
Contact contact_of(const Ring& a, const Ring& b);

/// A layout of some of the rooms.
class Assembly {
 public:
  explicit Assembly(const Instance& given) : problem(given), rings(given.rooms()), boxes_(given.rooms()) {}

  void add(RoomId room, Ring ring);
  void take_out(RoomId room);
  /// Sets `pose` and `site`.
  void stand_at(const Axes& place);

  /// The rooms whose boxes overlap this one by more than `least`.
  std::vector<RoomId> near(const Rect& box, Coord least) const;
  /// How far to move an edge outward to close the gap to a wall or the site's edge, or to line it up with the next
  /// wall. The nearest first.
  std::vector<double> moves_for(const Segment& edge, double reach) const;
  /// With each edge moved to the nearest such line that the room allows.
  Ring snapped(RoomId room, Ring ring) const;
  /// Without what it has in common with the rooms here. Empty if that is more than the room allows.
  Ring cut_to_fit(RoomId room, Ring ring) const;
  /// Cuts off what lies beyond the site if the room allows that, and returns the share that still does.
  double keep_to_site(RoomId room, Ring& ring) const;

  const Instance& problem;
  std::vector<Ring> rings;  ///< Empty for a room that is not here.
  std::vector<RoomId> rooms;
  std::vector<Edge> contour;
  std::optional<Axes> pose;
  std::optional<Polygon> site;  ///< In the layout's own coordinates.

 private:
  std::vector<Rect> boxes_;
  std::vector<Segment> site_edges_;
};

/// The attachment operator (Section 5.3): the best of some random ways to snap the part to the layout. A part of a
/// single room is deformed anew for each. `zeal` is how much it cares for a long common wall.
void attach(Assembly& layout, const Assembly& part, double zeal, Random& random);

/// Closes slivers and small gaps, lines up ragged edges, and moves the whole onto the site.
Layout finished(Assembly layout, Axes pose);

}  // namespace parti::evolving

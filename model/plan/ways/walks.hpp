#pragma once

#include <queue>

#include "model/plan/plan.hpp"

namespace parti::ways {

/// Shortest walks through a storey. They pass through the middles of doors, and bend only there and at inward corners.
///
/// This is Dijkstra's method on each room's visibility graph. The graph is never built, since a corridor with a
/// thousand doors would have half a million edges: a line of sight is tested only when it would shorten a walk.
class Walks {
 public:
  /// The doors are the first nodes, in the storey's order. The corners of a room follow once a walk has entered it.
  explicit Walks(const Storey& storey);

  void start_at(int door);
  /// Goes on until it comes to a door of `goal`, and returns that door. Without a goal it goes everywhere.
  std::optional<int> spread(std::optional<RoomId> goal = {});

  double length_to(int node) const { return nodes_[node].length; }
  /// From the node back to where its walk started.
  std::vector<Point> route_from(int node) const;
  /// The corner of the room to which the walk is longest, if any walk leads there.
  std::optional<int> furthest_corner(RoomId room) const;

 private:
  struct Node {
    Point at;
    double length = HUGE_VAL;
    int before = -1;
    RoomId through = kOutside;  ///< The room that the last leg crosses.
    RoomId owner = kOutside;    ///< Of a corner.
    int stop = 0;               ///< A corner's position among its owner's stops.
  };
  /// A node as one room sees it.
  struct Stop {
    int node;
    Point inside;  ///< A hair off the wall, so that a line of sight touches no wall.
    bool is_inward = false;
    std::array<Vec, 2> walls{};  ///< The unit vectors from a corner along its two walls.
  };
  struct Space {
    std::vector<int> doors;
    std::vector<Stop> stops;     ///< The doors, and then the corners.
    std::vector<Segment> walls;  ///< None for a convex room, in which nothing is out of sight.
    std::size_t last_in_the_way = 0;
  };

  void survey(RoomId room);
  void walk_on(RoomId room, int stop);
  static bool sees(Space& space, const Segment& line);

  const Storey& storey_;
  std::vector<Node> nodes_;
  std::vector<Space> spaces_;
  std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>> waiting_;
};

}  // namespace parti::ways

#pragma once

#include <span>

#include "model/plan/plan.hpp"

namespace parti {

/// What lies beyond a wall where the rooms do not fit together.
constexpr RoomId kNobody = -2;

/// A piece of wall between two junctions, with no junction on it.
struct Wall {
  int from;
  int to;
  RoomId left;
  RoomId right;
};

/// A straight stretch of a room's boundary with one neighbour all along it. The room is on its left.
struct Run {
  RoomId neighbour;
  Segment along;
};

/// The junctions and walls of a storey, found from its rooms' polygons in O(n log n) time.
class WallGraph {
 public:
  explicit WallGraph(const Storey& storey);

  const std::vector<Point>& junctions() const { return junctions_; }
  const std::vector<Wall>& walls() const { return walls_; }
  Segment segment(const Wall& wall) const { return {junctions_[wall.from], junctions_[wall.to]}; }
  /// In order round the room.
  std::span<const Run> runs(RoomId room) const;
  /// The straight walls that two rooms share, with `room` on their left. `other` may be the outside.
  std::vector<Segment> shared(RoomId room, RoomId other) const;
  /// The rooms that share more than a corner with this one, in ascending order.
  std::vector<RoomId> neighbours(RoomId room) const;
  /// Whether every wall has one room, or the outside, on each side. Simple rooms then fill the outline exactly.
  bool is_tiling() const { return is_tiling_; }

 private:
  struct HalfWall;
  void pair_up(std::vector<HalfWall>& halves);
  void collect_runs(const std::vector<HalfWall>& halves, int rooms);

  std::vector<Point> junctions_;
  std::vector<Wall> walls_;
  std::vector<Run> runs_;
  std::vector<std::size_t> first_run_;
  bool is_tiling_ = true;
};

}  // namespace parti

#pragma once

#include "kernels/dual/dissection.hpp"
#include "kernels/problem/frame.hpp"
#include "model/brief/room_types.hpp"

namespace parti::duals {

/// A stretch of one side of the building, in metres along it.
struct Stretch {
  Compass side;
  double from;
  double to;
  double needed;
};

/// What a brief asks of the walls of a dual, in metres and in the outline's frame.
struct Sizes {
  /// Fails if the outline is no rectangle.
  explicit Sizes(const Zone& given);

  struct Room {
    const RoomType* type;
    double area;
    double gross_area;
    std::vector<Stretch> along{};
  };

  /// What two rooms need of the wall that they share.
  double wall_needed(RoomId a, RoomId b) const;

  const Zone& zone;
  Frame frame;
  std::optional<std::array<double, 2>> outline;
  std::vector<Room> rooms;
  std::vector<Stretch> facade;
  std::vector<Stretch> doorways;
  /// Whether anything is stated that only a linear program can meet.
  bool needs_program = false;

 private:
  ContactGraph graph_;
  std::vector<float> needed_;
};

/// One wall must stand this far beyond another.
struct Gap {
  int from;
  int to;
  double least;
  double liked;
};

/// A room must overlap an interval of an axis by this much.
struct Anchor {
  RoomId room;
  int axis;
  double from;
  double to;
  double needed;
};

/// A dissection with a position for each wall.
class SizedDual {
 public:
  /// Sketches the sizes in linear time: longest paths give each room its least width, and a few sweeps then move each
  /// wall toward the rooms' areas.
  SizedDual(const Sizes& sizes, Dissection dissection);

  const Dissection& dissection() const { return dissection_; }
  /// False if no positions of the walls can meet the brief.
  bool is_possible() const { return misfits_ == 0; }
  double cost() const;
  /// Meets the stated sizes with GLPK, if it can.
  bool fit();
  /// In the frame.
  std::vector<Rect> rectangles() const;

 private:
  using Positions = std::array<std::vector<double>, 2>;

  double size(RoomId room, int axis) const;
  /// What the walls take from a room's size in the brief's measure.
  double inset(RoomId room, int axis) const;
  double measured(RoomId room, int axis) const { return size(room, axis) - inset(room, axis); }
  bool is_on(RoomId room, Compass side) const;
  void find_gaps();
  void find_anchors();
  bool anchor(RoomId room, const std::vector<Stretch>& stretches, std::optional<Compass> side);
  void spread(int axis);
  void relax();

  // program.cpp
  /// How far the walls are from meeting the limits.
  double breach() const;
  bool solve_round(double radius);
  void round_off();

  const Sizes* sizes_;
  Dissection dissection_;
  std::array<std::vector<Gap>, 2> gaps_;
  std::vector<Anchor> anchors_;
  Positions at_;
  std::array<double, 2> comfort_ = {1, 1};  ///< How much of what the gaps would like beyond their least they get.
  int misfits_ = 0;
};

}  // namespace parti::duals

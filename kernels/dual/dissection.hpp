#pragma once

#include <memory>
#include <unordered_set>

#include "kernels/dual/corners.hpp"
#include "kernels/dual/labelling.hpp"

namespace parti::duals {

/// The walls that are the low and the high side of the building, on each axis.
constexpr int kLowWall = 0;
constexpr int kHighWall = 1;

/// A rectangular dual without its sizes: which of the straight walls bound each room.
struct Dissection {
  struct Span {
    int low;
    int high;
  };
  /// `low` lies west of `high` on axis 0, and south of it on axis 1.
  struct Neighbours {
    RoomId low;
    RoomId high;
    int axis;
  };

  Dissection(const Mesh& extended, const Labelling& labelling);

  std::array<int, 2> walls{};
  std::vector<std::array<Span, 2>> rooms;
  std::vector<Neighbours> neighbours;
  /// Differs between two duals when some pair of rooms meets on another side.
  std::uint64_t key = 0;
  /// The same for duals that are turned or mirrored copies.
  std::uint64_t key_of_kind = 0;
};

inline int axis_of(Compass side) { return side == Compass::east || side == Compass::west ? 0 : 1; }
inline bool is_high(Compass side) { return side == Compass::north || side == Compass::east; }

/// The duals of one or more graphs, each once: random ones while those are easy to find, and then all the rest.
class Dissections {
 public:
  Dissections(std::vector<PlaneGraph> graphs, const Corners& corners, Random random);
  std::optional<Dissection> next();

 private:
  std::optional<Dissection> drawn();
  std::optional<Dissection> listed();

  std::vector<PlaneGraph> graphs_;
  std::vector<Stances> stances_;
  Random random_;
  std::unordered_set<std::uint64_t> seen_;
  int misses_ = 0;
  std::size_t listing_ = 0;
  std::optional<Mesh> mesh_;
  std::optional<Labellings> labellings_;
};

}  // namespace parti::duals

#pragma once

#include "kernels/problem/frame.hpp"
#include "kernels/problem/options.hpp"
#include "model/plan/plan.hpp"

namespace parti {

/// Collects the leaves of a shape grammar, and makes a verified plan of them.
class Derivation {
 public:
  /// The site is a brief with an outline and no rooms.
  explicit Derivation(const Brief& site) : site_(site), frame_(*site.site()) {}

  const Frame& frame() const { return frame_; }
  /// It is named after its type. Polygons are in the frame.
  void add_room(Polygon polygon, RoomSpec room);
  /// The solver lays this shape out, and its rooms' names start with `name` and a number.
  void add_filled(Polygon polygon, std::shared_ptr<const Brief> brief, std::string name, const Span& span);
  /// This shape is no part of the building.
  void add_outside(Polygon polygon);

  /// Equal for two derivations that have the same leaves.
  std::uint64_t key() const { return key_; }
  /// Replaces each brief that fills a shape. Shapes that had the same one still do.
  void change_fillings(const std::function<Brief(const Brief&)>& change);
  Plan finish(const SolveOptions& options) const;

 private:
  struct Cell {
    RoomSpec room;
    bool outside = false;
  };
  void add(Polygon polygon, Cell cell);

  const Brief& site_;
  Frame frame_;
  std::vector<Cell> cells_;
  Polygons polygons_;
  std::uint64_t key_ = 0;
};

}  // namespace parti

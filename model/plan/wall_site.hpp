#pragma once

#include "model/plan/wall_graph.hpp"

namespace parti {

/// A straight wall between a room and one neighbour, as a place for doors and windows. Positions run along it.
struct WallSite {
  Segment wall;  ///< On the centre line, with the room on its left.
  double first;  ///< Where the walls that cross at its ends leave it free.
  double last;
  Measure measure;

  /// Whether it runs toward and away from this side, so that the side names one of its ends.
  bool has_end(Compass side) const;
  Compass side_of_end(bool far) const;
  Compass nearer_end(const Segment& opening) const;
  /// From the corner at that end: from its inside if sizes are clear, and else from the centre line.
  double offset_of(const Segment& opening, Compass end) const;
  /// These run as the wall does, and may not fit.
  Segment from_end(Compass end, double offset, double width) const;
  Segment about(double middle, double width) const { return wall.part(middle - width / 2, middle + width / 2); }
  bool holds(const Segment& opening) const;
};

/// The walls between a room and another, or the outside, the longest first.
std::vector<WallSite> sites_between(const Plan& plan, const Storey& storey, const WallGraph& graph, RoomId room,
                                    RoomId other);

/// The one that the opening stands in.
std::optional<WallSite> site_of(const std::vector<WallSite>& sites, const Segment& opening);

/// The one that looks the same way as a wall of another plan, and is nearest to it.
std::optional<WallSite> site_like(const std::vector<WallSite>& sites, const Segment& wall);

/// The segment, turned round if need be to run as `model` does.
inline Segment running_as(const Segment& segment, const Segment& model) {
  return segment.direction().dot(model.direction()) >= 0 ? segment : segment.reversed();
}

}  // namespace parti

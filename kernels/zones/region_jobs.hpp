#pragma once

#include "kernels/problem/result.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {

/// What there is to solve for a region, once its room has a place on the floor.
struct RegionJob {
  RoomId room;
  ZonePtr contents;
  Zone zone;
  std::shared_ptr<const Plan> near;

  Point corner() const { return bounds(zone.floor->outer).low; }
  /// Whether one plan, moved, does for both.
  bool is_alike(const RegionJob& other) const;
};

/// Whether the brief asks for a door between two rooms.
bool has_stated_door(const Zone& floor, RoomId a, RoomId b);

/// `closed` has each region as one room, with its doors. `near` is the whole of an earlier storey, or null. Fails if
/// there is no way into the region.
RegionJob job_for(const Zone& floor, RoomId region, const Storey& closed, const WallGraph& walls, const Storey* near);

}  // namespace parti

#pragma once

#include "model/base/words.hpp"
#include "model/plan/plan.hpp"

/// A storey lists the rooms of all its regions side by side, each named after its region: `hall` in `wing` is
/// `wing_hall`. Where another room has that name, it is `wing_hall_2`, or the next that is free.
namespace parti {

/// A storey as one zone sees it.
struct ZoneView {
  /// The rooms that lie directly in the zone, under the zone's own names, with each region among them as one room.
  /// Whatever lies beyond the zone is the outside.
  Storey storey;
  Words full_names;  ///< What the whole storey calls each of them.
};

/// `region` is the storey's name for the zone, or empty for the whole floor.
ZoneView view_of(const Storey& storey, const Zone& zone, const std::string& region, const Polygon& outline);

/// Gives the rooms of a floor's regions their full names.
class RegionNames {
 public:
  /// `contents` has the plan of each room of the floor that is a region, and null for the others.
  RegionNames(const std::vector<Room>& floor, const std::vector<const Storey*>& contents);

  /// The full name of a room or a region in the plan of the floor's room `region`. An empty name stands for that room.
  const std::string& full_name(RoomId region, const std::string& name) const { return names_.at({region, name}); }

 private:
  std::map<std::pair<RoomId, std::string>, std::string> names_;
};

}  // namespace parti

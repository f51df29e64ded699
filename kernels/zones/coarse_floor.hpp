#pragma once

#include "model/plan/plan.hpp"

/// A floor with each region as one room, which a method lays out before the regions are filled.
namespace parti {

/// Each room has its share of the aisles round it.
Zone coarse_floor(const Zone& floor);

/// For staying near an earlier floor, as `view_of` gives it. Its aisles are rooms here, and are not cut again.
Zone coarse_floor_near(const Zone& floor, const Storey& whole, const Storey& view);

/// Gives a floor the corridors of its coarse plan as rooms, and asks for the doors and exits that they have there.
void adopt_circulation(const Storey& coarse, Zone& floor);

/// Asks for a larger, broader and plainer place for a region whose contents did not fit into `tried`.
void reshape(RoomSpec& region, const Room& tried);

}  // namespace parti

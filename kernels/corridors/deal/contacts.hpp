#pragma once

#include "kernels/corridors/deal/deal.hpp"

/// The doors and common walls that a brief asks for, or forbids.
namespace parti::corridor {

/// A room that is further from its partner than this is drawn to it no harder.
constexpr double kFurthestPartner = 12;

/// The longest straight wall between two rooms of a deal. Between two bands it is an estimate.
double common_wall(const Deal& deal, RoomId a, RoomId b);

/// Whether some of a relation's rooms are in one band, and some in another.
bool crosses_bands(const Deal& deal, const Relation& relation);

/// How far a room of a band, and another, are from meeting a relation. 0 if they do.
double shortfall_of(const Programme& programme, const Deal& deal, const Relation& relation, RoomId room, RoomId other);

Cost price_of(const Relation& relation, double shortfall, double share);

}  // namespace parti::corridor

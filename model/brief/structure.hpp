#pragma once

#include "model/brief/brief.hpp"

/// What follows from a brief's load-bearing walls, columns and fixed windows.
namespace parti {

/// No door comes nearer than this to the middle of a column.
constexpr double kColumnReach = 15 * kCentimetre;

/// What is left of a wall, in its direction, without the stretches that run along it, each made longer at both ends.
std::vector<Segment> without(const Segment& wall, const std::vector<Segment>& stretches, double margin = 0);

std::vector<Segment> fixed_windows(const Structure& structure);
/// The parts of a wall in which the structure allows a door.
std::vector<Segment> parts_for_doors(const Structure& structure, const Segment& wall);

/// The brief's outline is valid, if it has one.
void validate_structure(const Brief& brief);
/// Where some of it is stated. It is not empty.
const Span& first_span(const Structure& structure);

Structure moved(Structure structure, Vec by);
/// The parts of a wall that lie within a shape, or on its edges.
std::vector<Segment> parts_within(const Polygon& shape, const Segment& wall);
/// Adds what a region of this shape has of a floor's structure.
void add_structure_within(const Polygon& shape, const Structure& whole, Structure& part);

}  // namespace parti

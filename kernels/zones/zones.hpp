#pragma once

#include <functional>

#include "kernels/problem/options.hpp"
#include "model/plan/plan.hpp"

/// Briefs within briefs. Each part is laid out by an ordinary kernel.
namespace parti {

using Kernel = std::function<std::vector<Plan>(const Brief&, const SolveOptions&)>;

/// Verified plans for any valid brief: with storeys, with regions and aisles, or plain.
std::vector<Plan> solve_nested(const Brief& brief, const Kernel& kernel, const SolveOptions& options);

std::vector<Plan> solve_storeys(const Brief& brief, const Kernel& kernel, const SolveOptions& options);
std::vector<Plan> solve_regions(const Brief& brief, const Kernel& kernel, const SolveOptions& options);

/// The failure of the brief that one room contains.
class RegionFailure : public Failure {
 public:
  RegionFailure(Failure cause, RoomId room) : Failure(std::move(cause)), region(room) {}
  RoomId region;
};

/// The plan in which the brief's rooms have these polygons, and those that contain a brief are laid out side by side.
/// Each is entered from a neighbouring hall, and has windows only on the building's facade. It is not verified as a
/// whole.
Plan fill_regions(Brief brief, Polygons polygons, const Kernel& kernel, const SolveOptions& options);

/// Widens the walls between the rooms of a plan into aisles that all hang together (Wu et al., Section 5.3). Returns
/// the rooms' polygons and then the aisles', or nothing if a room is swallowed.
std::optional<Polygons> cut_aisles(const Brief& brief, const Storey& storey);

}  // namespace parti

#include "kernels/learned/imagine/imagine.hpp"

#include <fmt/core.h>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/learned/imagine/models.hpp"
#include "kernels/learned/nn/runtime.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/problem/target_areas.hpp"
#include "model/brief/outer_walls.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

using namespace imagining;

/// Below 1, unlikely tokens become rarer still. That would favour small homes, so the rooms themselves are drawn at 1.
constexpr double kElementTemperature = 0.8;
constexpr double kEdgeTemperature = 0.5;
constexpr int kRivals = 8;
/// A sample's program is not worth a long search.
constexpr int kNodes = 30;

bool has_size(const RoomSpec& room) { return room.area || room.area_range || (room.width && room.depth); }

Conditions conditions_of(const Zone& zone, const Counts& counts, const Weights& weights) {
  Conditions given;
  auto unit = static_cast<double>(weights.unit.ticks);
  if (const auto site = zone.floor) {
    given.shell.emplace(*site, unit = std::max(unit, step_to_fit(*site, kLevels)));
    if (zone.entrance) given.entrance = zone.entrance->value;
    if (zone.facade) given.facade = facade_of(zone, *site);
  }
  const auto number = [&weights](const std::string& type) {
    return number_of(learned_type(type, weights), weights.types);
  };
  const std::vector<TargetArea> targets = target_areas(zone);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const RoomSpec& room = zone.rooms[i];
    given.counted.fill(true);
    given.rooms.push_back({number(room.type), has_size(room) ? targets[i].gross.m2 * std::pow(kMetre / unit, 2) : 0,
                           static_cast<double>(room.width.value_or(Length{}).ticks) / unit,
                           static_cast<double>(room.depth.value_or(Length{}).ticks) / unit});
  }
  for (const auto& [type, count] : counts) {
    given.counted.at(number(type)) = true;
    given.rooms.insert(given.rooms.end(), count, {number(type)});
  }
  return given;
}

/// From cells to the true outline, or else to the floor that the rooms ask for.
void rescale(ConstraintGraph& graph, const Raster& raster, const Zone& zone) {
  double scale = 1;
  if (!zone.floor && std::ranges::any_of(zone.rooms, has_size)) {
    double wanted = 0;
    for (const TargetArea& target : target_areas(zone)) wanted += target.gross.m2 * kMetre * kMetre;
    scale = std::sqrt(wanted /
                      static_cast<double>(std::ranges::count_if(raster.cells, [](RoomId room) { return room >= 0; }))) /
            raster.unit;
  }
  const auto line = [&](int axis, Coord at) {
    const double exact = raster.true_line(axis, static_cast<int>(std::lround(static_cast<double>(at) / raster.unit)));
    return zone.floor ? nearest_tick(exact) : nearest_tick(exact * scale / (5 * kCentimetre)) * 5 * kCentimetre;
  };
  const auto moved = [&line](Point p) { return Point{line(0, p.x), line(1, p.y)}; };
  for (Element& element : graph.elements) element.box = {moved(element.box.low), moved(element.box.high)};
  if (zone.floor) graph.size = moved(box_of({0, 0, raster.columns, raster.rows}, raster).high);
}

std::optional<Dwelling> propose(const Zone& zone, const Conditions& given, const Weights& weights, Random& random) {
  const bool knows_rooms = std::ranges::count(given.counted, false) == 0;
  nn::Sampler elements(weights.tensors, element_network(), knows_rooms ? kElementTemperature : 1, random);
  std::optional<Packing> packing = pack_elements(given, weights, elements);
  if (!packing || std::ranges::all_of(packing->elements, &Element::is_exterior)) return std::nullopt;
  ConstraintGraph graph = {std::move(packing->elements), {}, packing->raster.axes};
  for (const EdgeKind kind : {EdgeKind::horizontal, EdgeKind::vertical, EdgeKind::walls, EdgeKind::doors}) {
    nn::Sampler edges(weights.tensors, edge_network(kind), kEdgeTemperature, random);
    graph[kind] = point_edges(graph, kind, weights, true, edges);
  }
  rescale(graph, packing->raster, zone);
  optimise(graph, {.door_width = zone.door_width, .nodes = kNodes});
  return dwelling_of(graph);
}

}  // namespace

Proposer imagining_proposer(const Zone& zone, const Counts& counts, const Weights& weights) {
  nn::check_weights(weights, "imagine", parameters_of(imagine_training_tasks()));
  const auto sample = [&zone, &weights, given = conditions_of(zone, counts, weights)](Random& random,
                                                                                      const Dwelling* like) {
    if (like == nullptr || !zone.rooms.empty()) return propose(zone, given, weights, random);
    Conditions same = given;
    same.counted.fill(true);
    same.rooms.clear();
    for (const Dwelling::Room& room : like->rooms) same.rooms.push_back({number_of(room.type, weights.types)});
    return propose(zone, same, weights, random);
  };
  return {sample, kRivals, true};
}

Result imagine(const Zone& zone, const Counts& counts, const SolveOptions& options) {
  const WeightsPtr weights = weights_for("imagine", options);
  for (const auto& [type, count] : counts) {
    if (number_of(type, weights->types) == 0)
      fail({}, fmt::format("the weights know no type `{}` to count", type), suggest(type, weights->types, "they know"));
  }
  return proposed_plans(zone, counts, imagining_proposer(zone, counts, *weights), *weights, options);
}

Plan plan_of(ConstraintGraph graph, Brief header, double tolerance, const Reporter& report) {
  const Words relaxed = optimise(graph, {tolerance, header.door_width});
  if (!relaxed.empty()) {
    Diagnostic diagnostic = warning({}, "the constraints cannot all hold, so these were relaxed:");
    for (const std::string& text : relaxed) diagnostic.notes.push_back({{}, text});
    report(diagnostic);
  }
  const Dwelling dwelling = dwelling_of(graph);
  Polygons rooms;
  for (const Dwelling::Room& room : dwelling.rooms) {
    header.rooms.push_back({.name = room.name, .type = room.type, .entry = dwelling.entry == count_of(rooms)});
    rooms.push_back(room.polygon);
  }
  if (header.rooms.empty()) fail(header.span, "the graph has no rooms");
  for (const auto& [a, b] : dwelling.doors) header.relations.push_back({.from = a, .to = {b}});
  merge_repeats(header.relations);
  const Zone zone = compile(header);
  Plan plan = plan_from(zone, dwelling.outline, std::move(rooms));
  place_openings(zone, plan);
  if (!verify(zone, plan).empty())
    throw NoPlan(*missed_by(zone, plan, nullptr,
                            "join every element to its neighbours, and give each door a wall that is long enough")
                      .miss);
  plan.making.brief = std::make_shared<const Brief>(std::move(header));
  return plan;
}

}  // namespace parti

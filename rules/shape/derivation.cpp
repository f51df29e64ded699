#include "rules/shape/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "kernels/search/search.hpp"
#include "kernels/zones/zones.hpp"
#include "model/base/limits.hpp"
#include "model/base/random.hpp"
#include "model/verify/verify.hpp"

namespace parti {

namespace {

void take_outline(const Polygons& pieces, Brief& brief) {
  if (pieces.size() != 1)
    fail({}, fmt::format("`outside` leaves the building in {} pieces, and it must be one", pieces.size()));
  brief.outline->value = pieces[0].outer;
  brief.holes.clear();
  brief.obstacles.clear();
  for (const Ring& hole : pieces[0].holes) brief.holes.push_back({hole});
}

void number_names(std::vector<RoomSpec>& rooms) {
  std::map<std::string, int> totals;
  std::map<std::string, int> numbers;
  for (const RoomSpec& room : rooms) ++totals[room.name];
  std::set<std::string> taken;
  for (RoomSpec& room : rooms) {
    const std::string stem = room.name;
    if (totals[stem] == 1 && taken.insert(stem).second) continue;
    do {
      room.name = stem + std::to_string(++numbers[stem]);
    } while (totals.contains(room.name) || !taken.insert(room.name).second);
  }
}

/// Every room is to be reached from one of the front doors, of which a terrace has several.
void check(Zone floor, const Plan& plan) {
  floor.must_be_entered = true;
  if (std::ranges::count_if(plan.storeys.front().doors, &Door::is_front_door) > 1) {
    floor.entrance.reset();
    for (RoomSpec& room : floor.rooms) room.entry = false;
  }
  const std::vector<Fault> faults = verify(floor, plan);
  if (faults.empty()) return;
  Diagnostic diagnostic = {faults[0].span, "the rules lead to a plan in which " + faults[0].message};
  for (std::size_t i = 1; i < std::min<std::size_t>(faults.size(), 6); ++i)
    diagnostic.notes.push_back({faults[i].span, faults[i].message});
  throw Failure({diagnostic});
}

}  // namespace

void Derivation::add(Polygon polygon, Cell cell) {
  if (count_of(cells_) == limits::kRooms)
    fail({}, fmt::format("the derivation is past the limit of {} rooms", limits::kRooms));
  std::uint64_t hash = std::hash<std::string>()(
      cell.room.name +
      (cell.room.contains ? "/" + cell.room.contains->name + std::to_string(cell.room.contains->rooms.size()) : ""));
  for (const Point p : polygon.outer) hash = Random(hash + p.x, p.y).next();
  key_ += hash;
  cells_.push_back(std::move(cell));
  polygons_.push_back(std::move(polygon));
}

void Derivation::add_room(Polygon polygon, RoomSpec room) {
  room.name = room.type;
  add(std::move(polygon), {std::move(room)});
}

void Derivation::add_filled(Polygon polygon, std::shared_ptr<const Brief> brief, std::string name, const Span& span) {
  add(std::move(polygon), {{.name = std::move(name), .type = "region", .contains = std::move(brief), .span = span}});
}

void Derivation::add_outside(Polygon polygon) { add(std::move(polygon), {{}, true}); }

void Derivation::change_fillings(const std::function<Brief(const Brief&)>& change) {
  std::map<std::shared_ptr<const Brief>, std::shared_ptr<const Brief>> changed;
  for (Cell& cell : cells_) {
    if (!cell.room.contains) continue;
    std::shared_ptr<const Brief>& own = changed[cell.room.contains];
    if (!own) own = std::make_shared<const Brief>(change(*cell.room.contains));
    cell.room.contains = own;
  }
}

Plan Derivation::finish(const SolveOptions& options) const {
  const Polygons placed = frame_.to_world(polygons_);
  Brief brief = site_;
  Polygons inside;
  for (std::size_t i = 0; i < placed.size(); ++i) {
    if (cells_[i].outside) continue;
    inside.push_back(placed[i]);
    brief.rooms.push_back(cells_[i].room);
  }
  if (inside.size() < placed.size()) take_outline(unite(inside), brief);
  number_names(brief.rooms);
  Zone floor = compile(brief);
  FilledFloor filling = fill_floor(floor, std::move(inside), search, options);
  if (filling.failure) throw Failure(*filling.failure);
  filling.plan->making.method = "derive";
  check(std::move(floor), *filling.plan);
  return std::move(*filling.plan);
}

}  // namespace parti

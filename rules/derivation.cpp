#include "rules/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "kernels/openings/openings.hpp"
#include "model/limits.hpp"
#include "model/random.hpp"
#include "model/room_types.hpp"
#include "model/verify.hpp"
#include "model/wall_graph.hpp"
#include "rules/filling.hpp"

namespace parti {

/// The plan is first made with each filled shape as one closed room, which settles the doors of the common rooms.
/// Each is then replaced by its own plan.
class Derivation::Assembly {
 public:
  Assembly(const Derivation& owner, const SolveOptions& options) : filler_(options), coarse_brief_(owner.site_) {
    const Polygons placed = owner.frame_.to_world(owner.polygons_);
    Polygons inside;
    for (std::size_t i = 0; i < placed.size(); ++i) {
      if (owner.cells_[i].outside) continue;
      inside.push_back(placed[i]);
      coarse_brief_.rooms.push_back(owner.cells_[i].room);
      fillings_.push_back(owner.cells_[i].filling);
    }
    if (inside.size() < placed.size()) take_outline(unite(inside));
    name_rooms();
    coarse_ = plan_from(coarse_brief_, *coarse_brief_.site(), inside);
    place_openings(coarse_brief_, coarse_);
  }

  Plan run() {
    const Storey& coarse = coarse_.storeys.front();
    Plan plan = {coarse_.name, coarse_.measure, coarse_.walls, {{.outline = coarse.outline}}};
    Storey& storey = plan.storeys.front();
    Brief brief = coarse_brief_;
    brief.rooms.clear();
    std::vector<RoomId> numbers(fillings_.size(), kNobody);
    for (std::size_t cell = 0; cell < fillings_.size(); ++cell) {
      if (fillings_[cell]) continue;
      numbers[cell] = count_of(storey.rooms);
      storey.rooms.push_back(coarse.rooms[cell]);
      brief.rooms.push_back(coarse_brief_.rooms[cell]);
    }
    copy_openings(coarse, numbers, kOutside, storey);
    const WallGraph walls(coarse);
    for (RoomId cell = 0; cell < count_of(fillings_); ++cell) {
      if (fillings_[cell]) fill(cell, walls, numbers, brief, storey);
    }
    check(brief, plan);
    return plan;
  }

 private:
  void take_outline(const Polygons& pieces) {
    if (pieces.size() != 1)
      fail({}, fmt::format("`outside` leaves the building in {} pieces, and it must be one", pieces.size()));
    coarse_brief_.outline->value = pieces[0].outer;
    coarse_brief_.holes.clear();
    for (const Ring& hole : pieces[0].holes) coarse_brief_.holes.push_back({hole});
  }

  void name_rooms() {
    std::map<std::string, int> totals;
    std::map<std::string, int> numbers;
    for (const RoomSpec& room : coarse_brief_.rooms) ++totals[room.name];
    std::set<std::string> taken;
    for (RoomSpec& room : coarse_brief_.rooms) {
      const std::string stem = room.name;
      if (totals[stem] == 1 && taken.insert(stem).second) continue;
      do {
        room.name = stem + std::to_string(++numbers[stem]);
      } while (totals.contains(room.name) || !taken.insert(room.name).second);
    }
  }

  /// Copies the doors and windows of the rooms that have a number. The outside becomes `beyond`.
  static void copy_openings(const Storey& from, const std::vector<RoomId>& numbers, RoomId beyond, Storey& to) {
    const auto number = [&](RoomId room) { return room == kOutside ? beyond : numbers[room]; };
    for (const Door& door : from.doors) {
      const Door copy = {{number(door.rooms[0]), number(door.rooms[1])}, door.at, door.kind, number(door.into)};
      if (copy.rooms[0] != kNobody && copy.rooms[1] != kNobody) to.doors.push_back(copy);
    }
    for (const Window& window : from.windows) {
      if (numbers[window.room] != kNobody) to.windows.push_back({numbers[window.room], window.at});
    }
  }

  /// The longest wall to a hall, or else to the least private common room, or else to the street.
  Run way_into(RoomId cell, const WallGraph& walls) const {
    constexpr double kStreetCost = 0.2;
    std::optional<Run> best;
    std::pair<double, double> least;
    for (const Run& run : walls.runs(cell)) {
      if (run.neighbour == kNobody || (run.neighbour >= 0 && fillings_[run.neighbour]) || run.along.length() < kMetre)
        continue;
      const auto& entrance = coarse_brief_.entrance;
      if (run.neighbour == kOutside && entrance && lies_on(entrance->value, run.along, kOutlineReach))
        return {kOutside, entrance->value};
      const double cost =
          run.neighbour == kOutside ? kStreetCost : room_type(coarse_brief_.rooms[run.neighbour].type).privacy;
      const std::pair rank = {cost + (run.neighbour == kOutside && !faces(run.along, Compass::south) ? 0.01 : 0),
                              -run.along.length()};
      if (best && rank >= least) continue;
      best = run;
      least = rank;
    }
    const RoomSpec& room = coarse_brief_.rooms[cell];
    if (!best)
      fail(room.span,
           fmt::format("`{}` has no wall of 1 m to a room or to the outside, from which to enter it", room.name),
           "put a hall beside it");
    return *best;
  }

  void fill(RoomId cell, const WallGraph& walls, const std::vector<RoomId>& numbers, Brief& brief, Storey& storey) {
    const RoomSpec& shape = coarse_brief_.rooms[cell];
    const Run way = way_into(cell, walls);
    const Storey inner = filler_.fill(fillings_[cell], coarse_.storeys.front().rooms[cell].polygon, way.along,
                                      coarse_brief_, shape.span);
    std::vector<RoomId> own;
    for (Room room : inner.rooms) {
      own.push_back(count_of(storey.rooms));
      room.label = room.caption();
      room.name = shape.name + "_" + room.name;
      // The filler has held the room to its own brief.
      brief.rooms.push_back({.name = room.name, .type = room.type, .span = shape.span});
      storey.rooms.push_back(std::move(room));
    }
    copy_openings(inner, own, way.neighbour == kOutside ? kOutside : numbers[way.neighbour], storey);
    for (const Door& door : inner.doors)
      brief.door_width = std::min(brief.door_width, Length{std::llround(door.at.length())});
  }

  /// Every room is to be reached from one of the front doors.
  static void check(Brief& brief, const Plan& plan) {
    std::vector<Fault> faults;
    int front_doors = 0;
    for (const Door& door : plan.storeys.front().doors) front_doors += door.is_front_door() ? 1 : 0;
    if (front_doors == 0)
      faults.push_back({"entrance", "no front door fits", brief.entrance ? brief.entrance->span : Span{}});
    if (front_doors > 1) brief.entrance.reset();
    for (const Door& door : plan.storeys.front().doors) {
      if (door.is_front_door()) brief.rooms[door.beyond(kOutside)].entry = true;
    }
    if (faults.empty()) faults = verify(brief, plan);
    if (faults.empty()) return;
    Diagnostic diagnostic = {faults[0].span, "the rules lead to a plan in which " + faults[0].message};
    for (std::size_t i = 1; i < std::min<std::size_t>(faults.size(), 6); ++i)
      diagnostic.notes.push_back({faults[i].span, faults[i].message});
    throw Failure({diagnostic});
  }

  Filler filler_;
  Brief coarse_brief_;
  Plan coarse_;
  std::vector<std::shared_ptr<const Brief>> fillings_;
};

void Derivation::add(Polygon polygon, Cell cell) {
  if (count_of(cells_) == limits::kRooms)
    fail({}, fmt::format("the derivation is past the limit of {} rooms", limits::kRooms));
  std::uint64_t hash = std::hash<std::string>()(
      cell.room.name + (cell.filling ? "/" + cell.filling->name + std::to_string(cell.filling->rooms.size()) : ""));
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
  add(std::move(polygon),
      {{.name = std::move(name), .type = "storage", .unit = count_of(cells_) + 1, .span = span}, std::move(brief)});
}

void Derivation::add_outside(Polygon polygon) { add(std::move(polygon), {{}, nullptr, true}); }

Plan Derivation::finish(const SolveOptions& options) const { return Assembly(*this, options).run(); }

}  // namespace parti

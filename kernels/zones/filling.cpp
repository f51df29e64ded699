#include <fmt/core.h>

#include <algorithm>
#include <variant>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/zones/zones.hpp"
#include "model/brief/room_types.hpp"
#include "model/brief/validate.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

Segment moved(const Segment& segment, Vec by) { return {segment.from + by, segment.to + by}; }

Polygon moved(Polygon polygon, Vec by) {
  each_corner(polygon, [by](Point& p) { p = p + by; });
  return polygon;
}

/// All that a region's plan depends on, about the region's own corner. Regions that are alike are solved once.
struct Setting {
  std::shared_ptr<const Brief> contents;
  Polygon shape;
  Segment way_in;
  std::vector<Segment> outer_walls;
  std::vector<Segment> facade;

  bool operator==(const Setting&) const = default;
};

/// The plan is first made with each region as one closed room, which settles the doors of the common rooms. Each is
/// then replaced by its own plan.
class Filler {
 public:
  Filler(Brief brief, Polygons polygons)
      : brief_(std::move(brief)),
        closed_(closed_plan(brief_, std::move(polygons))),
        coarse_(closed_.storeys.front()),
        walls_(coarse_) {}

  Plan run(const Kernel& kernel, const SolveOptions& options) {
    Plan plan = closed_;
    Storey& storey = plan.storeys.front();
    storey.rooms.clear();
    storey.doors.clear();
    storey.windows.clear();
    std::vector<RoomId> numbers(brief_.rooms.size(), kNobody);
    for (RoomId room = 0; room < count_of(numbers); ++room) {
      if (brief_.rooms[room].contains) {
        add_job(room);
      } else {
        numbers[room] = count_of(storey.rooms);
        storey.rooms.push_back(coarse_.rooms[room]);
      }
    }
    for (const Door& door : coarse_.doors) {
      if (door.is_front_door() || numbers[door.rooms[0]] != kNobody || numbers[door.rooms[1]] == kNobody) continue;
      const RoomSpec& beyond = brief_.rooms[door.rooms[1]];
      throw Failure({{beyond.span, fmt::format("the only way to `{}` leads through `{}`", beyond.name,
                                               brief_.rooms[door.rooms[0]].name)}},
                    Status::not_found);
    }
    copy_openings(coarse_, numbers, kOutside, {}, storey);
    const std::vector<Plan> solved = solve_jobs(kernel, options);
    for (const Placed& placed : placed_) {
      const RoomId beyond = placed.way.neighbour == kOutside ? kOutside : numbers[placed.way.neighbour];
      insert(placed.room, solved[placed.job].storeys.front(), beyond, storey);
      plan.making.cost += solved[placed.job].making.cost;
    }
    if (brief_.aisles) join_aisles(storey);
    return plan;
  }

 private:
  struct Placed {
    RoomId room;
    Run way;
    std::size_t job;
  };

  static Plan closed_plan(Brief brief, Polygons polygons) {
    for (RoomId room = 0; room < count_of(brief.rooms); ++room) {
      if (brief.rooms[room].contains) brief.rooms[room].unit = room + 1;
    }
    Plan plan = plan_from(brief, *brief.site(), std::move(polygons));
    place_openings(brief, plan);
    return plan;
  }

  /// Wherever a region's own aisle comes to an aisle of this floor, the two are open to each other.
  void join_aisles(Storey& storey) const {
    const auto is_aisle = [&storey](RoomId room) {
      return room >= 0 && storey.rooms[room].type == "hall" && storey.rooms[room].label == kAisleLabel;
    };
    const WallGraph walls(storey);
    const auto margin = static_cast<double>(brief_.walls.outer.ticks) / 2;
    for (RoomId room = 0; room < count_of(storey.rooms); ++room) {
      for (const Run& run : walls.runs(room)) {
        if (!is_aisle(room) || !is_aisle(run.neighbour) || !storey.rooms[room].region.empty()) continue;
        const Segment at = run.along.part(margin, run.along.length() - margin);
        if (run.along.length() - 2 * margin < static_cast<double>(brief_.door_width.ticks + 10 * kCentimetre)) continue;
        std::erase_if(storey.doors, [&run](const Door& door) { return lies_on(door.at, run.along); });
        storey.doors.push_back({{room, run.neighbour}, at, DoorKind::open, run.neighbour});
      }
    }
  }

  Vec corner_of(RoomId room) const { return to_vec(bounds(coarse_.rooms[room].polygon.outer).low); }

  /// The wall to the room that the brief gives it a door to; or the longest to a hall, to the least private common
  /// room, or to the street.
  Run way_into(RoomId region) const {
    constexpr double kStreetCost = 0.2;
    const auto has_door = [&](RoomId other) {
      return std::ranges::any_of(brief_.relations, [&](const Relation& r) {
        return r.kind == RelationKind::door && ((r.from == region && std::ranges::count(r.to, other) > 0) ||
                                                (r.from == other && std::ranges::count(r.to, region) > 0));
      });
    };
    std::optional<Run> best;
    std::pair<double, double> least;
    for (const Run& run : walls_.runs(region)) {
      if (run.neighbour == kNobody || (run.neighbour >= 0 && brief_.rooms[run.neighbour].contains) ||
          run.along.length() < kMetre)
        continue;
      const bool street = run.neighbour == kOutside;
      if (street && brief_.entrance && lies_on(brief_.entrance->value, run.along, kOutlineReach))
        return {kOutside, brief_.entrance->value};
      double cost = street ? kStreetCost + (faces(run.along, Compass::south) ? 0 : 0.01)
                           : room_type(brief_.rooms[run.neighbour].type).privacy;
      if (street ? brief_.rooms[region].entry : has_door(run.neighbour)) cost = -1;
      if (best && std::pair(cost, -run.along.length()) >= least) continue;
      best = run;
      least = {cost, -run.along.length()};
    }
    if (best) return *best;
    const RoomSpec& spec = brief_.rooms[region];
    throw RegionFailure(
        Failure({{spec.span,
                  fmt::format("`{}` has no wall of 1 m to a room or to the outside, from which to enter it", spec.name),
                  "put a hall beside it"}}),
        region);
  }

  void add_job(RoomId room) {
    const Vec back = corner_of(room) * -1;
    const Run way = way_into(room);
    const Brief part = part_of(brief_, *brief_.rooms[room].contains, coarse_.rooms[room].polygon);
    Setting setting = {
        brief_.rooms[room].contains, moved(coarse_.rooms[room].polygon, back), moved(way.along, back), {}, {}};
    for (const Segment& wall : common_walls(coarse_.rooms[room].polygon, *part.building))
      setting.outer_walls.push_back(moved(wall, back));
    for (const auto& stretch : *part.facade) setting.facade.push_back(moved(stretch.value, back));
    const auto known = std::ranges::find(settings_, setting);
    placed_.push_back({room, way, static_cast<std::size_t>(known - settings_.begin())});
    if (known != settings_.end()) return;
    settings_.push_back(std::move(setting));
    jobs_.emplace_back(room, part).second.entrance = {way.along, brief_.rooms[room].span};
  }

  std::vector<Plan> solve_jobs(const Kernel& kernel, SolveOptions options) const {
    const int threads = options.threads;
    const Deadline deadline(options);
    options.count = 1;
    options.report = [](const Diagnostic&) {};
    if (jobs_.size() > 1) options.threads = 1;
    using Outcome = std::variant<Plan, Failure>;
    const auto work = [&](int index, const std::atomic<bool>& /*stopped*/) -> Outcome {
      try {
        validate(jobs_[index].second);
        return solve_nested(jobs_[index].second, kernel, deadline.passed_on(options)).front();
      } catch (const Failure& failure) {
        return failure;
      }
    };
    std::vector<Plan> plans;
    if (jobs_.empty()) return plans;
    run_in_order(
        threads, work,
        [&](Outcome outcome) {
          if (auto* failure = std::get_if<Failure>(&outcome)) {
            const RoomId room = jobs_[plans.size()].first;
            const Rect box = bounds(coarse_.rooms[room].polygon.outer);
            failure->diagnostics.front().notes.push_back(
                {brief_.rooms[room].span,
                 fmt::format("in filling the shape of {} by {} at {}", to_text(Length{box.width()}),
                             to_text(Length{box.depth()}), to_text(box.low))});
            throw RegionFailure(*failure, room);
          }
          plans.push_back(std::get<Plan>(std::move(outcome)));
          return plans.size() < jobs_.size();
        },
        count_of(jobs_));
    return plans;
  }

  /// Copies the doors and windows of the rooms that have a number. The outside becomes `beyond`.
  static void copy_openings(const Storey& from, const std::vector<RoomId>& numbers, RoomId beyond, Vec by, Storey& to) {
    const auto number = [&](RoomId room) { return room == kOutside ? beyond : numbers[room]; };
    for (const Door& door : from.doors) {
      const Door copy = {
          {number(door.rooms[0]), number(door.rooms[1])}, moved(door.at, by), door.kind, number(door.into)};
      if (copy.rooms[0] != kNobody && copy.rooms[1] != kNobody) to.doors.push_back(copy);
    }
    for (const Window& window : from.windows) {
      if (numbers[window.room] != kNobody) to.windows.push_back({numbers[window.room], moved(window.at, by)});
    }
  }

  void insert(RoomId region, const Storey& inner, RoomId beyond, Storey& storey) const {
    const std::string& name = storey.regions.emplace_back(coarse_.rooms[region]).name;
    const Vec by = corner_of(region) - to_vec(bounds(inner.outline.outer).low);
    const auto adopted = [&, prefix = name](Room room) {
      room.label = room.caption();
      room.name = prefix + "_" + room.name;
      room.region = room.region.empty() ? prefix : prefix + "_" + room.region;
      room.polygon = moved(room.polygon, by);
      return room;
    };
    std::vector<RoomId> numbers;
    for (const Room& room : inner.rooms) {
      numbers.push_back(count_of(storey.rooms));
      storey.rooms.push_back(adopted(room));
    }
    for (const Room& room : inner.regions) storey.regions.push_back(adopted(room));
    copy_openings(inner, numbers, beyond, by, storey);
  }

  Brief brief_;
  Plan closed_;
  const Storey& coarse_;
  WallGraph walls_;
  std::vector<Setting> settings_;
  std::vector<std::pair<RoomId, Brief>> jobs_;
  std::vector<Placed> placed_;
};

}  // namespace

Plan fill_regions(Brief brief, Polygons polygons, const Kernel& kernel, const SolveOptions& options) {
  return Filler(std::move(brief), std::move(polygons)).run(kernel, options);
}

}  // namespace parti

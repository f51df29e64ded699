#include <fmt/core.h>

#include "kernels/analysis/metrics.hpp"
#include "kernels/evolve/breeding.hpp"
#include "kernels/finish/openings/openings.hpp"
#include "model/verify/verify.hpp"

namespace parti::evolving {
namespace {

/// The rooms in a drawing's list of faults are as many as are of use.
constexpr std::size_t kMostMarks = 4;

}  // namespace

Individual grown(const Instance& problem, Layout layout) {
  Polygons own;
  Polygons rooms;
  for (const Ring& ring : layout.rooms) rooms.push_back(in_world(own.emplace_back(Polygon{ring}), layout.pose));
  Polygon outline = largest_smoothed(closed(own, kHair));
  Plan plan = plan_from(problem.building,
                        in_world(outline.outer.empty() ? own.front() : std::move(outline), layout.pose), rooms);
  Storey& storey = plan.storeys.front();
  place_openings(problem.building, plan);
  storey.site = problem.site;
  plan.making.method = "evolve";

  const ByMetric quality = quality_of(plan, &problem.building);
  return {std::move(layout), std::make_shared<const Plan>(std::move(plan)), quality};
}

void examine(const Instance& problem, Individual& individual) {
  Plan plan = *individual.plan;
  const Storey& storey = plan.storeys.front();
  Polygons own;
  for (const Ring& ring : individual.layout.rooms) own.push_back({ring});
  std::vector<Fault> faults = verify(problem.zone, plan);
  for (const Polygon& gap : small_gaps(own)) {
    const auto beside =
        std::ranges::find_if(own, [&gap](const Polygon& room) { return !common_walls(gap, room).empty(); });
    if (beside != own.end() && area_of(gap).m2 > 0.02)
      faults.push_back({"gap",
                        fmt::format("a gap of {} is left beside `{}`", to_text(area_of(gap)),
                                    storey.rooms[beside - own.begin()].name),
                        {},
                        {storey.rooms[beside - own.begin()].name}});
  }
  for (const Fault& fault : faults) {
    const bool overflows = fault.kind == "overflow";
    individual.overflows = individual.overflows || overflows;
    individual.faults += overflows ? 0 : 1;
    Mark mark = {fault.message, {}};
    for (RoomId room = 0; room < problem.rooms(); ++room) {
      const std::string& name = storey.rooms[room].name;
      if (overflows ? area_of(subtract({storey.rooms[room].polygon}, {*problem.site})).m2 < 0.01
                    : std::ranges::count(fault.rooms, name) == 0)
        continue;
      individual.troubled.push_back(room);
      mark.rooms.push_back(name);
    }
    if (overflows || plan.making.faults.size() < kMostMarks) plan.making.faults.push_back(std::move(mark));
  }
  individual.plan = std::make_shared<const Plan>(std::move(plan));
}

}  // namespace parti::evolving

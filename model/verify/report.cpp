#include "model/verify/report.hpp"

#include <algorithm>

#include "model/base/words.hpp"
#include "model/verify/room_measures.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

void add_rooms(const Brief& brief, const Storey& storey, const ClearFloor& clear, const std::string& prefix,
               std::vector<Wish>& wishes) {
  for (const RoomSpec& spec : brief.rooms) {
    const std::string name = prefix + spec.name;
    const Room* room = find_named(spec.contains ? storey.regions : storey.rooms, name);
    if (room == nullptr) continue;
    const Polygons floor = measured_floor(*room, brief.measure, clear);
    if (spec.area) wishes.push_back({name, "area", *spec.area, area_of(floor)});
    if (spec.width) wishes.push_back({name, "width", *spec.width, Length{bounds(floor).width()}});
    if (spec.depth) wishes.push_back({name, "depth", *spec.depth, Length{bounds(floor).depth()}});
    if (spec.aspect) wishes.push_back({name, "aspect", *spec.aspect, aspect_of(bounds(floor))});
    if (spec.contains) add_rooms(*spec.contains, storey, clear, name + "_", wishes);
  }
}

/// A wished relation holds if the verifier finds no more when it is made a limit.
void add_relations(const Brief& brief, const Plan& plan, std::vector<Wish>& wishes) {
  for (std::size_t i = 0; i < brief.relations.size(); ++i) {
    if (brief.relations[i].is_hard()) continue;
    Brief strict = brief;
    strict.relations[i].weight.reset();
    wishes.push_back({to_text(brief.relations[i], brief), "relation", true,
                      verify(strict, plan).size() == verify(brief, plan).size()});
  }
}

}  // namespace

std::vector<Wish> wishes_of(const Brief& brief, const Plan& plan) {
  std::vector<Wish> wishes;
  const std::vector<Brief> storeys = brief.storeys.empty() ? std::vector{brief} : storey_briefs(brief);
  for (std::size_t i = 0; i < std::min(storeys.size(), plan.storeys.size()); ++i) {
    const Storey& storey = plan.storeys[i];
    const std::size_t before = wishes.size();
    add_rooms(storeys[i], storey, ClearFloor(storey.outline, plan.walls), "", wishes);
    add_relations(storeys[i], {plan.name, plan.measure, plan.walls, {storey}}, wishes);
    for (std::size_t k = before; storeys.size() > 1 && k < wishes.size(); ++k)
      wishes[k].subject = storey.name + ": " + wishes[k].subject;
  }
  return wishes;
}

}  // namespace parti

#include "rules/graph/transform.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "kernels/dual/completion.hpp"
#include "model/brief/contacts.hpp"
#include "rules/graph/rewiring.hpp"

namespace parti {
namespace {

using Rooms = std::vector<RoomId>;

/// For each contact, the rooms that make a face with it.
std::vector<Rooms> apexes_of(const ContactGraph& graph) {
  std::vector<Rooms> apexes(graph.contacts().size());
  for (const Triangle& face : triangles_of(graph)) {
    for (int k = 0; k < 3; ++k) apexes[*graph.find(face[k], face[(k + 1) % 3])].push_back(face[(k + 2) % 3]);
  }
  return apexes;
}

/// Every place for a new room whose neighbours would include `beside`.
std::vector<Rewiring> places_for(const ContactGraph& graph, const Rooms& beside, std::optional<bool> boundary) {
  std::vector<Rewiring> places;
  const auto offer = [&](const Rooms& neighbours, std::vector<Contact> parted) {
    if (std::ranges::any_of(beside, [&](RoomId room) { return std::ranges::count(neighbours, room) == 0; })) return;
    Rewiring& place = places.emplace_back(Rewiring{std::move(parted), {}});
    for (const RoomId room : neighbours) place.added.emplace_back(room, graph.rooms());
  };
  const std::vector<Rooms> apexes = apexes_of(graph);
  for (std::size_t i = 0; i < apexes.size(); ++i) {
    const auto [a, b] = graph.contacts()[i];
    const bool on_boundary = apexes[i].size() < 2;
    if (on_boundary != boundary.value_or(on_boundary)) continue;
    // The paper parts two rooms, and the new one meets them and the rooms at both ends of their wall.
    Rooms around = apexes[i];
    around.insert(around.end(), {a, b});
    offer(around, {{a, b}});
    // A room in a free corner parts nothing.
    if (on_boundary) offer({a, b}, {});
  }
  // At the end of a row of rooms, one neighbour is enough.
  for (RoomId room = 0; room < graph.rooms() && boundary.value_or(true); ++room) {
    if (graph.neighbours(room).size() < 2) offer({room}, {});
  }
  return places;
}

/// The ways to close the gap that a room leaves: one of its neighbours takes its floor, or none does.
std::vector<Rewiring> ways_to_close(const ContactGraph& rest, const Rooms& around) {
  std::vector<Rewiring> ways(1);
  for (const RoomId heir : around) {
    Rewiring& fan = ways.emplace_back();
    for (const RoomId other : around) {
      if (other != heir && !rest.adjacent(heir, other)) fan.added.push_back(contact(heir, other));
    }
  }
  return ways;
}

std::optional<Rewiring> completion_of(const Brief& brief, const ContactGraph& graph, Random& random) {
  duals::Demands demands = duals::demands_of(compile(brief));
  demands.exact = false;
  const auto found = fewest_completions(duals::Completer(graph, demands), random.next(), [] { return false; });
  if (found.empty()) return std::nullopt;
  Rewiring way;
  std::ranges::set_difference(found[0].contacts(), graph.contacts(), std::back_inserter(way.added));
  return way;
}

/// The room takes the place of a neighbour's outer wall on one hand, and with it the contacts up to there. In the
/// paper's first case that is one contact, on the boundary, and none is added.
std::vector<Rewiring> ways_out(const ContactGraph& graph, RoomId room, const std::vector<int>& on_boundary) {
  const std::vector<Rooms> apexes = apexes_of(graph);
  std::vector<Rewiring> ways;
  for (const RoomId outer : graph.neighbours(room)) {
    if (on_boundary[outer] == 0) continue;
    for (RoomId next : apexes[*graph.find(room, outer)]) {
      Rewiring& way = ways.emplace_back();
      for (RoomId last = room; next != kOutside;) {
        way.removed.push_back(contact(outer, next));
        if (!graph.adjacent(room, next)) way.added.push_back(contact(room, next));
        Rooms beyond = apexes[*graph.find(outer, next)];
        std::erase(beyond, last);
        last = std::exchange(next, beyond.empty() ? kOutside : beyond[0]);
      }
    }
  }
  return ways;
}

Words names_of(const Brief& brief, const Rooms& rooms) {
  Words names;
  for (const RoomId room : rooms) names.push_back(brief.rooms[room].name);
  return names;
}

}  // namespace

Change add_room(const Brief& brief, const Addition& addition, Random random) {
  const std::string& name = addition.room.name;
  if (brief.find(name)) fail({}, fmt::format("there is a room named `{}` already", name));
  if (addition.boundary == false && needs_outer_wall(addition.room))
    fail({}, fmt::format("`{}` needs an outer wall, and `boundary` is false", name));
  Rooms beside = addition.beside;
  beside.insert(beside.end(), addition.doors.begin(), addition.doors.end());
  std::ranges::sort(beside);
  beside.erase(std::unique(beside.begin(), beside.end()), beside.end());

  Brief larger = brief;
  const RoomId room = count_of(brief.rooms);
  larger.rooms.push_back(addition.room);
  larger.rooms.back().boundary = addition.boundary.value_or(false);
  for (const RoomId other : beside) {
    const bool door = std::ranges::count(addition.doors, other) > 0;
    larger.relations.push_back({.kind = door ? RelationKind::door : RelationKind::touch,
                                .from = other,
                                .to = {room},
                                .span = addition.room.span});
  }
  const ContactGraph graph = contact_graph_of(brief);
  const auto plane = embed(graph);
  if (!plane) return {larger};

  const std::vector<Rewiring> places =
      places_for(graph, beside, needs_outer_wall(larger.rooms.back()) ? true : addition.boundary);
  const std::string what =
      fmt::format("add `{}`{}", name, beside.empty() ? "" : " beside " + listed(names_of(brief, beside)));
  if (places.empty()) {
    const char* where =
        needs_outer_wall(larger.rooms.back()) ? " on the boundary" : (addition.boundary ? " inside the building" : "");
    fail({}, fmt::format("cannot {}: there is no such place{}", what, where),
         "a new room stands where two rooms meet, and touches those and the rooms at the ends of their wall");
  }
  Rewirer rewirer(std::move(larger), boundary_counts(graph.rooms(), plane->blocks), addition.room.span);
  return rewirer.apply(rewirer.least_harmful(places, random), what);
}

Change remove_room(const Brief& brief, RoomId room, Random random) {
  const std::string what = fmt::format("remove `{}`", brief.rooms[room].name);
  if (brief.rooms.size() == 1) fail({}, fmt::format("cannot {}: it is the only room", what));
  Brief smaller = brief;
  std::vector<bool> gone(brief.rooms.size());
  gone[room] = true;
  const Rooms numbers = remove_rooms(smaller, gone);
  Words doors;
  for (const Relation& relation : brief.relations) {
    const bool own = relation.from == room || relation.to[0] == room;
    if (own && relation.kind == RelationKind::door && relation.is_fixed_contact())
      doors.push_back(to_text(relation, brief));
  }
  const ContactGraph graph = contact_graph_of(brief);
  const auto plane = embed(graph);
  if (!plane) return {smaller, doors};

  Rooms around;
  for (const RoomId neighbour : graph.neighbours(room)) around.push_back(numbers[neighbour]);
  std::vector<int> on_boundary = boundary_counts(graph.rooms(), plane->blocks);
  on_boundary.erase(on_boundary.begin() + room);
  const ContactGraph rest = contact_graph_of(smaller);
  Rewirer rewirer(smaller, on_boundary, brief.rooms[room].span);
  auto way = rewirer.least_harmful(ways_to_close(rest, around), random);
  Change change = rewirer.apply(way ? way : completion_of(smaller, rest, random), what);
  change.lost = doors;
  return change;
}

Change move_to_boundary(const Brief& brief, RoomId room, Random random) {
  Brief moved = brief;
  moved.rooms[room].boundary = true;
  const ContactGraph graph = contact_graph_of(brief);
  const auto plane = embed(graph);
  if (!plane) return {moved};
  const std::vector<int> on_boundary = boundary_counts(graph.rooms(), plane->blocks);
  if (on_boundary[room] > 0) return {moved};

  const std::string what = fmt::format("move `{}` to the boundary", brief.rooms[room].name);
  const std::vector<Rewiring> ways = ways_out(graph, room, on_boundary);
  if (ways.empty()) fail({}, fmt::format("cannot {}: none of its neighbours is there", what), "move one of them first");
  Rewirer rewirer(std::move(moved), on_boundary, brief.rooms[room].span);
  return rewirer.apply(rewirer.least_harmful(ways, random), what);
}

}  // namespace parti

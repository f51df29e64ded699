#include "support/graphs.hpp"

#include <numeric>

#include "formats/io/files.hpp"
#include "formats/json/json.hpp"
#include "model/plan/wall_graph.hpp"
#include "support/support.hpp"

namespace parti::test {

Brief brief_with(const ContactGraph& graph) {
  Brief brief = {.exact = true};
  for (RoomId room = 0; room < graph.rooms(); ++room) brief.rooms.push_back({.name = "r" + std::to_string(room)});
  for (const auto& [a, b] : graph.contacts())
    brief.relations.push_back({.kind = RelationKind::touch, .from = a, .to = {b}});
  return brief;
}

ContactGraph random_ptp_graph(int rooms, Random& random) {
  // So large that no two cuts meet by chance.
  const Rect all = {{0, 0}, at(1e6, 1e6)};
  std::vector<Rect> rects = {all};
  while (count_of(rects) < rooms) {
    std::swap(rects[random.below(rects.size())], rects.back());
    const auto [low, high] = rects.back();
    if (std::min(high.x - low.x, high.y - low.y) < 1000 * kMetre) continue;
    rects.pop_back();
    const auto within = [&, from = low, to = high](double least, double most) {
      return from + Vec{(to - from).x * random.between(least, most), (to - from).y * random.between(least, most)};
    };
    const Point a = within(0.25, 0.45);
    const Point b = within(0.55, 0.75);
    if (count_of(rects) + 5 <= rooms && random.chance(0.25)) {
      rects.insert(rects.end(), {{a, b},
                                 {low, {b.x, a.y}},
                                 {{b.x, low.y}, {high.x, b.y}},
                                 {{a.x, b.y}, high},
                                 {{low.x, a.y}, {a.x, high.y}}});
    } else if (random.chance(0.5)) {
      rects.insert(rects.end(), {{low, {a.x, high.y}}, {{a.x, low.y}, high}});
    } else {
      rects.insert(rects.end(), {{low, {high.x, b.y}}, {{low.x, b.y}, high}});
    }
  }
  Storey storey = {.outline = {ring_of(all)}};
  for (const Rect& rect : rects) storey.rooms.push_back({.polygon = {ring_of(rect)}});
  const WallGraph walls(storey);
  std::vector<Contact> contacts;
  for (RoomId room = 0; room < rooms; ++room) {
    for (const RoomId other : walls.neighbours(room)) contacts.emplace_back(room, other);
  }
  return {rooms, contacts};
}

ContactGraph relabelled(const ContactGraph& graph, Random& random) {
  std::vector<RoomId> labels(graph.rooms());
  std::iota(labels.begin(), labels.end(), 0);
  random.shuffle(labels);
  std::vector<Contact> contacts;
  for (const auto& [a, b] : graph.contacts()) contacts.emplace_back(labels[a], labels[b]);
  return {graph.rooms(), contacts};
}

std::vector<KnownGraph> known_graphs() {
  const SourcePtr source = read_text(shared() / "data/graphs.jsonl");
  std::vector<KnownGraph> graphs;
  for (std::uint32_t start = 0; start < source->text.size();) {
    const auto end = static_cast<std::uint32_t>(source->text.find('\n', start));
    const json::Document document({source, start, end});
    json::Object line(document.root());
    std::vector<Contact> contacts;
    for (const json::Value& edge : line.list("edges"))
      contacts.emplace_back(edge.list()[0].integer(), edge.list()[1].integer());
    graphs.push_back({{line.at("rooms").integer(), contacts}, line.at("planar").flag(), line.at("duals").integer()});
    start = end + 1;
  }
  return graphs;
}

}  // namespace parti::test

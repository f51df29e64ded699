#include "rules/graph/pattern.hpp"

#include <algorithm>
#include <numeric>

#include "model/brief/contacts.hpp"

namespace parti {

Matcher::Matcher(const Brief& brief, std::function<void()> on_step)
    : brief_(brief), on_step_(std::move(on_step)), graph_(contact_graph_of(brief)), all_(brief.rooms.size()) {
  constexpr std::array<RelationKind, 4> kOpposites = {RelationKind::south_of, RelationKind::west_of,
                                                      RelationKind::north_of, RelationKind::east_of};
  std::iota(all_.begin(), all_.end(), 0);
  for (const Relation& relation : brief.relations) {
    const auto side = side_of(relation.kind);
    if (!relation.is_hard() || relation.to.size() > 1 || (!side && relation.kind != RelationKind::door)) continue;
    stated_.emplace(relation.kind, relation.from, relation.to[0]);
    stated_.emplace(side ? kOpposites.at(static_cast<std::size_t>(*side)) : relation.kind, relation.to[0],
                    relation.from);
  }
}

bool Matcher::holds(const Pattern::Edge& edge, const Match& match) const {
  const RoomId from = match[edge.from];
  const RoomId to = match[edge.to];
  if (edge.kind == RelationKind::touch || edge.kind == RelationKind::apart)
    return graph_.adjacent(from, to) == (edge.kind == RelationKind::touch);
  return stated_.contains({edge.kind, from, to});
}

bool Matcher::fits(const Pattern& pattern, const Match& match, int variable) const {
  const Words& types = pattern.variables[variable].types;
  if (!types.empty() && std::ranges::count(types, brief_.rooms[match[variable]].type) == 0) return false;
  if (std::find(match.begin(), match.begin() + variable, match[variable]) != match.begin() + variable) return false;
  return std::ranges::all_of(pattern.edges, [&](const Pattern::Edge& edge) {
    return std::max(edge.from, edge.to) != variable || holds(edge, match);
  });
}

bool Matcher::extend(const Pattern& pattern, Match& match, const std::function<bool(const Match&)>& found) const {
  const int variable = count_of(match);
  if (variable == count_of(pattern.variables)) return found(match);
  std::span<const RoomId> candidates = all_;
  for (const Pattern::Edge& edge : pattern.edges) {
    if (edge.kind > RelationKind::touch || std::max(edge.from, edge.to) != variable) continue;
    const std::span<const RoomId> neighbours = graph_.neighbours(match[std::min(edge.from, edge.to)]);
    if (neighbours.size() < candidates.size()) candidates = neighbours;
  }
  for (const RoomId room : candidates) {
    on_step_();
    match.push_back(room);
    const bool done = fits(pattern, match, variable) && extend(pattern, match, found);
    match.pop_back();
    if (done) return true;
  }
  return false;
}

bool Matcher::any(const Pattern& pattern, Match start, const std::function<bool(const Match&)>& found) const {
  for (int variable = 0; variable < count_of(start); ++variable) {
    if (!fits(pattern, start, variable)) return false;
  }
  return extend(pattern, start, found);
}

}  // namespace parti

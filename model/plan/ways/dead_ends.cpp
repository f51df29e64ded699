#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/biconnected_components.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <numeric>

#include "model/plan/escape.hpp"
#include "model/plan/ways/medial_axis.hpp"

namespace parti {
namespace ways {
namespace {

/// Nobody walks nearer than this to the middle of a wall.
constexpr double kBodyClearance = 25 * kCentimetre;
/// Where the nearest point of the axis lies in another hall, the door's own hall is searched in these steps, so far.
constexpr double kSearchStep = 10 * kCentimetre;
constexpr double kSearchReach = 3 * kMetre;

struct AxisLink {
  double length = 0;
  std::size_t part = 0;  ///< Its biconnected component.
};
using AxisGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, AxisLink>;

/// Where a door meets the axis.
struct Spot {
  int piece = 0;
  double along = 0;
};

Segment segment_of(const MedialAxis& axis, int piece) {
  return {axis.nodes[axis.pieces[piece].first].at, axis.nodes[axis.pieces[piece].second].at};
}

/// The nearest point of the axis that lies in the door's own hall, or else the nearest of all.
Spot spot_of(const std::vector<Segment>& pieces, const Polygon& hall, Point door) {
  const auto is_within = [door](const Segment& piece, double reach) {
    const Coord x = std::max(std::min(piece.from.x, piece.to.x) - door.x, door.x - std::max(piece.from.x, piece.to.x));
    const Coord y = std::max(std::min(piece.from.y, piece.to.y) - door.y, door.y - std::max(piece.from.y, piece.to.y));
    return static_cast<double>(std::max(x, y)) < reach && distance(door, piece) < reach;
  };
  Spot best;
  double least = HUGE_VAL;
  for (int piece = 0; piece < count_of(pieces); ++piece) {
    if (!is_within(pieces[piece], least)) continue;
    least = distance(door, pieces[piece]);
    best.piece = piece;
  }
  best.along = std::clamp(pieces[best.piece].along(door), 0.0, pieces[best.piece].length());
  if (contains(hall, pieces[best.piece].at(best.along))) return best;
  least = std::hypot(least, kSearchReach);
  for (int piece = 0; piece < count_of(pieces); ++piece) {
    const Segment& line = pieces[piece];
    if (!is_within(line, least)) continue;
    const double foot = std::clamp(line.along(door), 0.0, line.length());
    constexpr int kSteps = static_cast<int>(kSearchReach / kSearchStep);
    for (int step = -kSteps; step <= kSteps; ++step) {
      const double along = std::clamp(foot + step * kSearchStep, 0.0, line.length());
      const double off = (line.at(along) - door).length();
      if (off >= least || !contains(hall, line.at(along))) continue;
      least = off;
      best = {piece, along};
    }
  }
  return best;
}

/// Cuts the pieces at the spots, and returns the node of each.
std::vector<int> insert_spots(MedialAxis& axis, const std::vector<Spot>& spots) {
  std::vector<int> order(spots.size());
  std::iota(order.begin(), order.end(), 0);
  // From the far end, so that each piece keeps its start.
  std::ranges::stable_sort(order, std::greater(), [&spots](int spot) { return spots[spot].along; });
  std::vector<int> nodes(spots.size());
  for (const int spot : order) {
    const auto [piece, along] = spots[spot];
    const auto [first, last] = axis.pieces[piece];
    const Segment line = segment_of(axis, piece);
    if (along < kMillimetre || along > line.length() - kMillimetre) {
      nodes[spot] = along < kMillimetre ? first : last;
      continue;
    }
    nodes[spot] = count_of(axis.nodes);
    axis.nodes.push_back(
        {line.at(along), std::lerp(axis.nodes[first].clearance, axis.nodes[last].clearance, along / line.length())});
    axis.pieces[piece].second = nodes[spot];
    axis.pieces.emplace_back(nodes[spot], last);
  }
  return nodes;
}

AxisGraph graph_of(const MedialAxis& axis) {
  AxisGraph graph(axis.nodes.size() + 1);
  for (int piece = 0; piece < count_of(axis.pieces); ++piece)
    add_edge(axis.pieces[piece].first, axis.pieces[piece].second, {segment_of(axis, piece).length()}, graph);
  return graph;
}

/// What lies on a way between two exits lies on a cycle with the outside, once each exit is joined to that.
std::vector<bool> through_part(const MedialAxis& axis, const std::vector<std::vector<int>>& exits) {
  AxisGraph graph = graph_of(axis);
  const std::size_t outside = axis.nodes.size();
  std::vector<bool> through(outside + 1 + exits.size());
  for (const std::vector<int>& nodes : exits) {
    const std::size_t exit = add_vertex(graph);
    add_edge(outside, exit, graph);
    for (const int node : nodes) {
      if (!edge(exit, node, graph).second) add_edge(exit, node, graph);
      through[node] = true;
    }
  }
  std::vector<bool> leads_out(boost::biconnected_components(graph, get(&AxisLink::part, graph)));
  for (const auto link : boost::make_iterator_range(out_edges(outside, graph))) leads_out[graph[link].part] = true;
  for (const auto link : boost::make_iterator_range(edges(graph))) {
    if (leads_out[graph[link].part]) through[source(link, graph)] = through[target(link, graph)] = true;
  }
  through.resize(outside);
  return through;
}

/// For each node, how far it is to the side of the through part, and the next node on the way.
class WaysThrough {
 public:
  WaysThrough(const MedialAxis& axis, const std::vector<bool>& through)
      : axis_(axis),
        widest_(std::ranges::max(axis.nodes, {}, &MedialAxis::Node::clearance).clearance),
        lengths_(axis.nodes.size() + 1),
        next_(lengths_.size()) {
    AxisGraph graph = graph_of(axis);
    // No weight may be negative, so each way starts with the widest clearance to spare.
    for (std::size_t node = 0; node < through.size(); ++node) {
      if (through[node]) add_edge(root(), node, {widest_ - axis.nodes[node].clearance}, graph);
    }
    boost::dijkstra_shortest_paths_no_color_map(
        graph, root(),
        boost::weight_map(get(&AxisLink::length, graph)).distance_map(lengths_.data()).predecessor_map(next_.data()));
  }

  bool reaches(std::size_t node) const { return next_[node] != node; }
  Length length_from(std::size_t node) const { return {nearest_tick(std::max(0.0, lengths_[node] - widest_))}; }

  std::vector<Point> route_from(std::size_t node) const {
    std::vector<Point> route;
    for (; node != root(); node = next_[node]) {
      const Point at = axis_.nodes[node].at;
      if (route.size() >= 2 && distance(route.back(), {route[route.size() - 2], at}) < kMillimetre) route.pop_back();
      route.push_back(at);
    }
    return route;
  }

 private:
  std::size_t root() const { return axis_.nodes.size(); }

  const MedialAxis& axis_;
  double widest_;
  std::vector<double> lengths_;
  std::vector<std::size_t> next_;
};

std::vector<DeadEnd> doors_on_halls(const Storey& storey) {
  const auto is_hall = [&storey](RoomId room) { return room != kOutside && storey.rooms[room].type == "hall"; };
  std::vector<DeadEnd> found;
  for (int door = 0; door < count_of(storey.doors); ++door) {
    const auto [a, b] = storey.doors[door].rooms;
    if (is_hall(a) != is_hall(b)) found.push_back({door, is_hall(a) ? a : b, is_hall(a) ? b : a});
  }
  return found;
}

}  // namespace
}  // namespace ways

std::vector<DeadEnd> dead_ends_of(const Storey& storey, const std::vector<Exit>& exits) {
  std::vector<DeadEnd> doors = ways::doors_on_halls(storey);
  if (doors.empty() || exits.empty()) return {};
  ways::MedialAxis axis = ways::medial_axis(circulation_of(storey), ways::kBodyClearance);
  if (axis.pieces.empty()) return {};
  std::vector<Segment> pieces;
  pieces.reserve(axis.pieces.size());
  for (int piece = 0; piece < count_of(axis.pieces); ++piece) pieces.push_back(ways::segment_of(axis, piece));
  std::vector<ways::Spot> spots;
  spots.reserve(doors.size());
  for (const DeadEnd& end : doors)
    spots.push_back(ways::spot_of(pieces, storey.rooms[end.hall].polygon, storey.doors[end.door].at.middle()));
  const std::vector<int> nodes = ways::insert_spots(axis, spots);

  std::vector<std::vector<int>> exit_nodes(exits.size());
  for (std::size_t exit = 0; exit < exits.size(); ++exit) {
    for (const int door : exits[exit].doors) {
      const auto end = std::ranges::lower_bound(doors, door, {}, &DeadEnd::door);
      if (end != doors.end() && end->door == door) exit_nodes[exit].push_back(nodes[end - doors.begin()]);
    }
  }
  const ways::WaysThrough onward(axis, ways::through_part(axis, exit_nodes));
  std::vector<DeadEnd> found;
  for (std::size_t i = 0; i < doors.size(); ++i) {
    // A hall that joins no exit lies within a suite, and counts toward travel alone.
    if (!onward.reaches(nodes[i])) continue;
    DeadEnd& end = found.emplace_back(std::move(doors[i]));
    end.length = onward.length_from(nodes[i]);
    if (end.length.ticks > 0) end.route = onward.route_from(nodes[i]);
  }
  return found;
}

}  // namespace parti

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths.hpp>
#include <boost/pending/disjoint_sets.hpp>

#include "kernels/zones/zones.hpp"
#include "model/brief/contacts.hpp"
#include "model/graph/contact_graph.hpp"
#include "model/plan/room_measures.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

/// An aisle along an outer wall takes daylight from the rooms, so a longer way inside is better.
constexpr double kOuterWallCost = 2.5;

Polygon strip(const Segment& line, double on_left, double on_right) {
  const Vec left = line.direction().left();
  return {
      {line.from + left * -on_right, line.to + left * -on_right, line.to + left * on_left, line.from + left * on_left}};
}

Polygon lengthened(const Polygon& strip, double by) {
  const Ring& p = strip.outer;
  const Vec more = Segment{p[0], p[1]}.direction() * by;
  return {{p[0] + more * -1, p[1] + more, p[2] + more, p[3] + more * -1}};
}

/// How much of an aisle lies left of its line, so that it is as near the middle as can be, with none of these in it.
double clear_of(const std::vector<Point>& standing, const Segment& line, double width) {
  std::vector<double> offsets;
  std::vector<double> choices = {width / 2};
  for (const Point p : standing) {
    const double offset = offsets.emplace_back((p - line.from).dot(line.direction().left()));
    choices.insert(choices.end(), {offset, offset + width});
  }
  std::ranges::stable_sort(choices, {}, [width](double on_left) { return std::abs(on_left - width / 2); });
  for (const double on_left : choices) {
    const auto is_in_it = [&](double offset) {
      return offset < on_left - kTolerance && offset > on_left - width + kTolerance;
    };
    if (on_left > -kTolerance && on_left < width + kTolerance && std::ranges::none_of(offsets, is_in_it))
      return on_left;
  }
  return width / 2;
}

/// Chooses the walls that become aisles.
class Network {
 public:
  Network(const Zone& zone, const Storey& storey)
      : zone_(zone),
        graph_(storey),
        stated_(contact_graph_of(zone)),
        chosen_(graph_.walls().size()),
        parts_(graph_.junctions().size()) {
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      const Wall& wall = graph_.walls()[i];
      const bool inner = wall.left >= 0 && wall.right >= 0;
      if (inner && !is_kept(wall.left) && !is_kept(wall.right) && !stated_.adjacent(wall.left, wall.right)) choose(i);
      // People cross a hall from any of its walls to any other.
      if (is_hall(wall.left) || is_hall(wall.right)) parts_.union_set(wall.from, wall.to);
    }
    if (!zone.has_entry_room() && zone.entrance) reach_entrance();
    while (join_two_parts()) {
    }
  }

  /// A room that keeps its shape: no aisle is cut from it.
  bool is_kept(RoomId room) const {
    return room >= 0 && (is_hall(room) || zone_.rooms[room].shared || zone_.rooms[room].locked);
  }

  /// A straight aisle lies on the middle of its walls, unless the outside or a kept room lines one side somewhere.
  Polygons strips(double width) const {
    const auto& walls = graph_.walls();
    boost::disjoint_sets_with_storage<> lines(walls.size());
    std::vector<std::vector<int>> at_junction(graph_.junctions().size());
    for (int i = 0; i < count_of(walls); ++i) {
      for (const int junction : {walls[i].from, walls[i].to}) {
        for (const int other : at_junction[junction]) {
          if ((chosen_[i] || chosen_[other]) &&
              std::abs(graph_.segment(walls[i]).direction().cross(graph_.segment(walls[other]).direction())) < 0.01)
            lines.union_set(i, other);
        }
        at_junction[junction].push_back(i);
      }
    }
    std::vector<std::vector<Vec>> blocked(walls.size());
    for (int i = 0; i < count_of(walls); ++i) {
      for (const auto& [room, sign] : {std::pair(walls[i].left, 1.0), std::pair(walls[i].right, -1.0)}) {
        if (room < 0 || is_kept(room))
          blocked[lines.find_set(i)].push_back(graph_.segment(walls[i]).direction().left() * sign);
      }
    }
    std::vector<std::vector<Point>> standing(walls.size());
    for (int i = 0; i < count_of(walls); ++i) {
      if (chosen_[i]) add_structure_near(graph_.segment(walls[i]), width, standing[lines.find_set(i)]);
    }
    Polygons found;
    for (int i = 0; i < count_of(walls); ++i) {
      if (!chosen_[i]) continue;
      // An aisle that ends at a corner of a hall runs on beside it, far enough for a passage.
      const auto overrun = [&](int junction) {
        return std::ranges::any_of(at_junction[junction],
                                   [&](int wall) { return is_hall(walls[wall].left) || is_hall(walls[wall].right); })
                   ? width
                   : 0;
      };
      const Segment line = graph_.segment(walls[i]).part(-overrun(walls[i].from),
                                                         graph_.segment(walls[i]).length() + overrun(walls[i].to));
      const Vec left = line.direction().left();
      const auto is_blocked = [&](double sign) {
        return std::ranges::any_of(blocked[lines.find_set(i)], [&](Vec side) { return side.dot(left) * sign > 0; });
      };
      const double on_left = is_blocked(1) == is_blocked(-1) ? clear_of(standing[lines.find_set(i)], line, width)
                                                             : (is_blocked(1) ? 0 : width);
      const bool lined =
          std::min(walls[i].left, walls[i].right) < 0 || is_kept(walls[i].left) || is_kept(walls[i].right);
      const bool both = lined && is_blocked(1) && is_blocked(-1);
      found.push_back(strip(line, both ? width : on_left, both ? width : width - on_left));
    }
    // Where aisles meet, the corner between them is filled.
    const Polygons straight = found;
    for (std::vector<int>& own : at_junction) {
      std::erase_if(own, [this](int wall) { return !chosen_[wall]; });
      for (const int a : own) {
        for (const int b : own) {
          if (a >= b || lines.find_set(a) == lines.find_set(b)) continue;
          const auto longer = [&](int wall) {
            return lengthened(straight[std::count(chosen_.begin(), chosen_.begin() + wall, true)], width);
          };
          std::ranges::copy(intersect({longer(a)}, {longer(b)}), std::back_inserter(found));
        }
      }
    }
    return found;
  }

 private:
  bool is_hall(RoomId room) const {
    return room >= 0 && !zone_.rooms[room].contains && (zone_.rooms[room].type == "hall" || zone_.rooms[room].entry);
  }

  void choose(std::size_t wall) {
    chosen_[wall] = true;
    parts_.union_set(graph_.walls()[wall].from, graph_.walls()[wall].to);
  }

  /// Without an entry room the front door opens into an aisle.
  void reach_entrance() {
    const Segment& entrance = zone_.entrance->value;
    const auto& walls = graph_.walls();
    const double half = static_cast<double>(zone_.aisles->ticks) / 2;
    for (std::size_t i = 0; i < walls.size(); ++i) {
      for (const int end : {walls[i].from, walls[i].to}) {
        const Point p = graph_.junctions()[end];
        const bool within = distance(p, entrance) <= kTolerance &&
                            std::min((p - entrance.from).length(), (p - entrance.to).length()) >= half;
        if (chosen_[i] && within) return;
      }
    }
    for (std::size_t i = 0; i < walls.size(); ++i) {
      if (std::min(walls[i].left, walls[i].right) < 0 &&
          distance(entrance.middle(), graph_.segment(walls[i])) <= kOutlineReach)
        choose(i);
    }
  }

  /// Adds the columns beside a wall, and a point of each load-bearing wall that runs along it.
  void add_structure_near(const Segment& wall, double reach, std::vector<Point>& standing) const {
    for (const Stated<Point>& column : zone_.structure.columns) {
      if (distance(column.value, wall) < reach) standing.push_back(column.value);
    }
    for (const BearingWall& bearing : zone_.structure.bearing) {
      if (common_part(wall, bearing.at, reach) && std::abs(wall.direction().cross(bearing.at.direction())) < 0.01)
        standing.push_back(bearing.at.middle());
    }
  }

  /// The junctions that the network must reach: those of aisles and of halls.
  std::vector<bool> wanted_junctions() {
    std::vector<bool> wanted(graph_.junctions().size());
    for (std::size_t i = 0; i < chosen_.size(); ++i) {
      const Wall& wall = graph_.walls()[i];
      if (chosen_[i] || is_hall(wall.left) || is_hall(wall.right)) wanted[wall.from] = wanted[wall.to] = true;
    }
    return wanted;
  }

  double price_of(const Wall& wall) const {
    return graph_.segment(wall).length() * (std::min(wall.left, wall.right) < 0 ? kOuterWallCost : 1);
  }

  /// The price of the cheapest way along walls from a part of the network to each junction, or infinity.
  std::vector<double> prices_from(int part) {
    using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                                        boost::property<boost::edge_weight_t, double>>;
    const int source = count_of(graph_.junctions());
    Graph ways(source + 1);
    for (const Wall& wall : graph_.walls()) boost::add_edge(wall.from, wall.to, price_of(wall), ways);
    for (int junction = 0; junction < source; ++junction) {
      if (parts_.find_set(junction) == part) boost::add_edge(source, junction, 0.0, ways);
    }
    std::vector<double> prices(source + 1);
    boost::dijkstra_shortest_paths(ways, source, boost::distance_map(prices.data()).distance_inf(HUGE_VAL));
    return prices;
  }

  /// Adds the cheapest way from one part of the network to another. False if there is only one.
  bool join_two_parts() {
    const std::vector<bool> wanted = wanted_junctions();
    const auto first = std::ranges::find(wanted, true);
    if (first == wanted.end()) return false;
    const int home = parts_.find_set(static_cast<int>(first - wanted.begin()));
    const std::vector<double> prices = prices_from(home);
    std::optional<int> nearest;
    for (int junction = 0; junction < count_of(wanted); ++junction) {
      if (wanted[junction] && parts_.find_set(junction) != home &&
          prices[junction] < (nearest ? prices[*nearest] : HUGE_VAL))
        nearest = junction;
    }
    if (!nearest) return false;
    // A grid has many ways of one price. Taking the first wall that fits makes the choice independent of Boost's heap.
    const auto& walls = graph_.walls();
    for (int junction = *nearest; prices[junction] > 0;) {
      const auto leads_here = [&](const Wall& wall) {
        return (wall.from == junction || wall.to == junction) && wall.from != wall.to &&
               prices[wall.from + wall.to - junction] + price_of(wall) == prices[junction];
      };
      const auto wall = std::ranges::find_if(walls, leads_here);
      choose(wall - walls.begin());
      junction = wall->from + wall->to - junction;
    }
    return true;
  }

  const Zone& zone_;
  WallGraph graph_;
  ContactGraph stated_;
  std::vector<bool> chosen_;
  boost::disjoint_sets_with_storage<> parts_;
};

}  // namespace

std::optional<Polygons> cut_aisles(const Zone& zone, const Storey& storey) {
  const Coord walls = zone.measure == Measure::clear ? (zone.walls.inner.ticks + zone.walls.outer.ticks) / 2 : 0;
  const Network network(zone, storey);
  const Polygons strips = unite(network.strips(static_cast<double>(zone.aisles->ticks + walls)));
  Polygons rooms;
  for (RoomId room = 0; room < count_of(storey.rooms); ++room) {
    const Polygon& whole = storey.rooms[room].polygon;
    if (network.is_kept(room)) {
      rooms.push_back(whole);
      continue;
    }
    // What the aisles leave in narrow strips goes to them too.
    const Length useful = {std::min(to_ticks(std::sqrt(area_of(whole).m2) / 6), 2 * kMetre)};
    const std::vector<Polygons> parts =
        wide_parts(subtract({whole}, strips), std::max(useful, Length{kNarrowest + kCentimetre}));
    if (parts.empty()) return std::nullopt;
    const Polygons& largest = *std::ranges::max_element(parts, {}, [](const Polygons& part) { return area_of(part); });
    if (largest.size() != 1) return std::nullopt;
    rooms.push_back(largest[0]);
  }
  // Rounding on slanted walls leaves hairs between the rooms, which are no aisles.
  for (const Polygon& aisle : offset(offset(subtract({storey.outline}, rooms), -kTolerance), kTolerance))
    rooms.push_back(aisle);
  return rooms;
}

}  // namespace parti

#include "kernels/corridors/system/network.hpp"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/range/adaptor/reversed.hpp>

namespace parti::corridor {
namespace {

/// Junctions that are nearer than this are one.
constexpr double kOneJunction = 0.05;
/// A walk that is not possible counts as this long.
constexpr double kNoWay = 1e4;

}  // namespace

Network::Network(const System& system) {
  std::vector<Vec> places;
  const auto node_at = [&places](Vec p) {
    const auto known = std::ranges::find_if(places, [p](Vec own) { return (own - p).length() < kOneJunction; });
    if (known != places.end()) return static_cast<int>(known - places.begin());
    places.push_back(p);
    return count_of(places) - 1;
  };
  for (const Strip& strip : system.strips) {
    std::vector<double> stops = {strip.ends[0], strip.ends[1]};
    for (const Strip& other : system.strips) {
      if (const auto t = junction_of(strip, other)) stops.push_back(*t);
    }
    std::ranges::sort(stops);
    stops.erase(std::unique(stops.begin(), stops.end(), [](double a, double b) { return b - a < kOneJunction; }),
                stops.end());
    directions_.push_back(strip.direction);
    first_link_.push_back(count_of(links));
    for (std::size_t i = 1; i < stops.size(); ++i)
      links.push_back({{node_at(strip.at(stops[i - 1])), node_at(strip.at(stops[i]))},
                       stops[i - 1],
                       stops[i] - stops[i - 1],
                       strip.width,
                       count_of(directions_) - 1});
  }
  first_link_.push_back(count_of(links));
  nodes = count_of(places);
  links_at.resize(nodes);
  boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property,
                        boost::property<boost::edge_weight_t, double>>
      graph(nodes);
  for (int link = 0; link < count_of(links); ++link) {
    for (const int node : links[link].nodes) links_at[node].push_back(link);
    add_edge(links[link].nodes[0], links[link].nodes[1], links[link].length, graph);
  }
  walks_.resize(places.size() * places.size());
  for (int node = 0; node < nodes; ++node)
    boost::dijkstra_shortest_paths_no_color_map(graph, node,
                                                boost::distance_map(&walks_[node * nodes]).distance_inf(kNoWay));
}

Station Network::station(int strip, Vec p) const {
  const double t = p.dot(directions_[strip]);
  const auto link = std::partition_point(links.begin() + first_link_[strip], links.begin() + first_link_[strip + 1] - 1,
                                         [t](const Link& own) { return own.start + own.length < t; });
  return {static_cast<int>(link - links.begin()), std::clamp(t - link->start, 0.0, link->length)};
}

double Network::walk(Station a, Station b) const {
  double least = a.link == b.link ? std::abs(a.along - b.along) : kNoWay;
  for (const int from : {0, 1}) {
    for (const int to : {0, 1}) {
      least = std::min(least, std::abs(from * links[a.link].length - a.along) +
                                  walk(links[a.link].nodes[from], links[b.link].nodes[to]) +
                                  std::abs(to * links[b.link].length - b.along));
    }
  }
  return least;
}

void ExitField::find(const Network& network, const std::vector<ExitPoint>& exits) {
  network_ = &network;
  exits_.clear();
  std::ranges::copy_if(exits, std::back_inserter(exits_), [](const ExitPoint& exit) { return exit.station.link >= 0; });
  std::ranges::sort(exits_, {}, [](const ExitPoint& exit) { return std::pair(exit.station.link, exit.station.along); });
  first_exit_.assign(network.links.size() + 1, 0);
  travel_.assign(network.nodes, kNoWay);
  direct_.assign(network.nodes, kNoWay);
  for (const ExitPoint& exit : exits_) {
    ++first_exit_[exit.station.link + 1];
    const Network::Link& link = network.links[exit.station.link];
    for (const int end : {0, 1}) {
      double& least = direct_[link.nodes[end]];
      least = std::min(least, exit.beyond + std::abs(end * link.length - exit.station.along));
    }
  }
  for (int from = 0; from < network.nodes; ++from) {
    for (int node = 0; node < network.nodes && direct_[from] < kNoWay; ++node)
      travel_[node] = std::min(travel_[node], direct_[from] + network.walk(from, node));
  }
  for (std::size_t link = 1; link < first_exit_.size(); ++link) first_exit_[link] += first_exit_[link - 1];
  find_dead_ends();
}

/// Prunes the network from its leaves, as far as the exits.
void ExitField::find_dead_ends() {
  const std::vector<Network::Link>& links = network_->links;
  through_.clear();
  for (const Network::Link& link : links) through_.push_back({0, link.length});
  degrees_.clear();
  leaves_.clear();
  pruned_.clear();
  for (int node = 0; node < network_->nodes; ++node) {
    degrees_.push_back(count_of(network_->links_at[node]));
    if (degrees_.back() == 1) leaves_.push_back(node);
  }
  for (std::size_t i = 0; i < leaves_.size(); ++i) {
    const int leaf = leaves_[i];
    const std::vector<int>& own = network_->links_at[leaf];
    const auto link = std::ranges::find_if(own, [this](int index) { return through_[index][0] <= through_[index][1]; });
    if (link == own.end()) continue;
    const int end = links[*link].nodes[0] == leaf ? 0 : 1;
    pruned_.emplace_back(*link, end);
    if (first_exit_[*link] < first_exit_[*link + 1]) {
      through_[*link][end] = exits_[first_exit_[*link + end] - end].station.along;
    } else {
      through_[*link] = {kNoWay, -kNoWay};
      if (--degrees_[links[*link].nodes[1 - end]] == 1) leaves_.push_back(links[*link].nodes[1 - end]);
    }
  }
  dead_end_.assign(network_->nodes, 0);
  for (const auto& [index, end] : boost::adaptors::reverse(pruned_)) {
    const Network::Link& link = links[index];
    const bool is_dead = through_[index][0] > through_[index][1];
    dead_end_[link.nodes[end]] =
        is_dead ? dead_end_[link.nodes[1 - end]] + link.length : std::abs(end * link.length - through_[index][end]);
  }
}

double ExitField::travel(Station station) const {
  const Network::Link& link = network_->links[station.link];
  double least = std::min(travel_[link.nodes[0]] + station.along, travel_[link.nodes[1]] + link.length - station.along);
  for (int i = first_exit_[station.link]; i < first_exit_[station.link + 1]; ++i)
    least = std::min(least, exits_[i].beyond + std::abs(exits_[i].station.along - station.along));
  return least;
}

std::array<double, 2> ExitField::worst_on(int index) const {
  const Network::Link& link = network_->links[index];
  return {(travel_[link.nodes[0]] + travel_[link.nodes[1]] + link.length) / 2,
          std::max(dead_end({index, 0}), dead_end({index, link.length})) + (exits_.size() == 1 ? link.length : 0)};
}

double ExitField::dead_end(Station station) const {
  const Network::Link& link = network_->links[station.link];
  const auto [first, last] = through_[station.link];
  double length = std::max({0.0, first - station.along, station.along - last});
  if (first > last)
    length = std::min(dead_end_[link.nodes[0]] + station.along, dead_end_[link.nodes[1]] + link.length - station.along);
  if (exits_.size() == 1) length = network_->walk(station, exits_.front().station);
  return exits_.empty() ? 0 : length - link.width / 2;
}

}  // namespace parti::corridor

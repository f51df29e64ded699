#pragma once

#include "kernels/corridors/system/system.hpp"

/// The ways along a system's centre lines. They stand in for the verifier's escape routes while rooms are dealt.
namespace parti::corridor {

/// A point of the network.
struct Station {
  int link = -1;
  double along = 0;
};

class Network {
 public:
  /// A stretch of one strip between two junctions or ends.
  struct Link {
    std::array<int, 2> nodes;
    double start;  ///< Along its strip.
    double length;
    double width;
    int strip;
  };

  explicit Network(const System& system);

  /// The point of a strip that is abreast of `p`.
  Station station(int strip, Vec p) const;
  double walk(Station a, Station b) const;
  double walk(int from, int to) const { return walks_[from * nodes + to]; }

  int nodes = 0;
  std::vector<Link> links;
  std::vector<std::vector<int>> links_at;

 private:
  std::vector<Vec> directions_;
  std::vector<int> first_link_;  ///< For each strip, and one more.
  std::vector<double> walks_;
};

struct ExitPoint {
  Vec at;
  Station station{};  ///< Without a link, it is not on a corridor.
  double beyond = 0;  ///< From there to the exit itself.
};

/// How far each point of a network is from the exits, and from a corridor that leads two ways out.
class ExitField {
 public:
  void find(const Network& network, const std::vector<ExitPoint>& exits);

  double travel(Station station) const;
  double dead_end(Station station) const;
  /// No point of a link has a longer travel than the first, or a longer dead end than the second.
  std::array<double, 2> worst_on(int link) const;

 private:
  void find_dead_ends();

  const Network* network_ = nullptr;
  std::vector<ExitPoint> exits_;  ///< Those on corridors, in the order of their links.
  std::vector<int> first_exit_;
  std::vector<double> direct_;  ///< For each node, to an exit on one of its own links.
  std::vector<double> travel_;
  std::vector<double> dead_end_;                ///< For each node.
  std::vector<std::array<double, 2>> through_;  ///< For each link. Empty if the second is less than the first.
  std::vector<int> degrees_;
  std::vector<int> leaves_;
  std::vector<std::pair<int, int>> pruned_;
};

}  // namespace parti::corridor

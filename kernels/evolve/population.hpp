#pragma once

#include "model/brief/brief.hpp"
#include "model/geometry/axes.hpp"

namespace parti {

enum class Metric { overflow, topology, circulation, privacy, compactness };
constexpr std::array<std::string_view, 5> kMetricNames = {"overflow", "topology", "circulation", "privacy",
                                                          "compactness"};

/// A number for each metric.
struct ByMetric {
  std::array<double, kMetricNames.size()> values{};

  double& operator[](Metric metric) { return values.at(static_cast<std::size_t>(metric)); }
  double operator[](Metric metric) const { return values.at(static_cast<std::size_t>(metric)); }
};

/// Rooms that are attached to each other, in coordinates of their own, and where those lie on the site.
struct Layout {
  std::vector<Ring> rooms{};  ///< In the order of the brief, each anticlockwise.
  Axes pose{};
};

struct Rating {
  int stars;
  int generation;
  Layout layout;
};

struct Fitnesses {
  double best;
  double mean;
  double worst;
};

/// All that an evolution needs to go on (Bahrehmand et al., Section 5).
struct Population {
  std::shared_ptr<const Brief> brief{};
  ByMetric weights{};  ///< They add up to 1.
  std::uint64_t seed = 1;
  int size = 32;
  std::vector<Layout> layouts{};
  std::vector<Rating> ratings{};
  std::vector<Fitnesses> history{};  ///< For each generation, from the first population on.

  int generation() const { return count_of(history) - 1; }
};

}  // namespace parti

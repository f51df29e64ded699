#pragma once

#include <map>
#include <span>

#include "model/brief/dwelling.hpp"

/// How far two sets of plans are apart: the layout statistics of Para et al., Section 4, taken over rooms.
namespace parti {

enum class Aspect { topology, shape, alignment };
constexpr std::array<std::string_view, 3> kAspectNames = {"topology", "shape", "alignment"};

class LayoutStatistics {
 public:
  /// `types` has those of every set that is to be compared.
  LayoutStatistics(std::span<const Dwelling> plans, const std::vector<std::string>& types);

  struct Distance {
    Aspect aspect;
    std::string name;
    double value;
  };
  /// The earth mover's distance for histograms, and the L2 distance for means. A type counts as often as it does here.
  std::vector<Distance> distances_to(const LayoutStatistics& other) const;

 private:
  /// For each type, pair of types or axis, how often each bin occurs.
  using Histograms = std::map<std::string, std::map<long, double>>;
  void add(int statistic, const std::string& key, double value);
  void add_topology(const Dwelling& plan, const std::vector<std::string>& types);
  void add_geometry(const Dwelling& plan);

  std::vector<Histograms> statistics_;
};

/// Table 5 of Sun et al., as means over the plans.
constexpr std::array<std::string_view, 5> kSummaryNames = {"rooms", "rooms beside the living room",
                                                           "their share of the others", "living rooms", "living area"};
std::array<double, kSummaryNames.size()> summary_of(std::span<const Dwelling> plans);

/// The share of the plans that have just the rooms of one of the originals, with the same type on nine tenths of the
/// floor once it is turned, mirrored and stretched to fit.
double share_of_near_copies(std::span<const Dwelling> plans, std::span<const Dwelling> originals);

}  // namespace parti

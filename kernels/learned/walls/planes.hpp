#pragma once

#include "kernels/learned/walls/lattice.hpp"

/// What the three networks are shown. All get the same planes, of which each leaves some empty.
namespace parti::growing {

enum Plane {
  kFloor,
  kGivenEast,
  kGivenNorth,
  kFacade,
  kEntrance,
  kColumn,
  kLink,
  kLivingWindow,
  kWindow,
  kGrownEast,
  kGrownNorth,
  kSource,
  kReal,
  kListed,
  kSecondStage,
  /// These have one for each type.
  kBubbles,
  kCounts = kBubbles + kLearnedTypes,
  kLabels = kCounts + kLearnedTypes,
  kPlanes = kLabels + kLearnedTypes
};

const nn::Convolutional& window_network();
const nn::Convolutional& label_network();
const nn::Convolutional& graph_network();

/// The step of the lattice, for these weights.
inline double cell_of(const Weights& weights) { return 2.0 * static_cast<double>(weights.unit.ticks); }

class Planes {
 public:
  /// With the floor, the given walls, the entrance and the facade. `real` is false for a synthetic plan in training.
  Planes(const Lattice& lattice, const std::optional<Segment>& entrance, const std::vector<Segment>& facade, bool real);

  float& at(int point, int plane) { return image.values[point * kPlanes + plane]; }
  float at(int point, int plane) const { return image.values[point * kPlanes + plane]; }
  /// On every cell of floor.
  void fill(int plane, float value);
  std::vector<int> cells_along(const Segment& stretch) const;
  /// A window of the usual size for its kind, round a cell of the facade.
  std::vector<int> window_at(int cell, bool living) const;

  /// `centre` is in cells. `type` is a place among the weights' types.
  void add_bubble(int type, Vec centre, Area area);
  void add_link(Vec from, Vec to);
  void list(const std::vector<int>& types);

  void show(const Growth& growth);
  /// Runs LabelNet, and shows its result to GraphNet (Section 4.4). Returns each cell's share of each type.
  std::vector<float> label(const Weights& weights);

  nn::Image image;

 private:
  const Lattice* lattice_;
};

}  // namespace parti::growing

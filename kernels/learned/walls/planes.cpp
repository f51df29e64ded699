#include "kernels/learned/walls/planes.hpp"

#include "kernels/learned/nn/runtime.hpp"

namespace parti::growing {

const nn::Convolutional& window_network() {
  static const nn::Convolutional network = {"windows", kPlanes, 16, {1, 2, 4, 8}, 2};
  return network;
}

const nn::Convolutional& label_network() {
  static const nn::Convolutional network = {"labels", kPlanes, 24, {1, 2, 4, 8, 2, 1}, kLearnedTypes};
  return network;
}

const nn::Convolutional& graph_network() {
  static const nn::Convolutional network = {"graph", kPlanes, 32, {1, 2, 4, 8, 1}, kGrowthChannels};
  return network;
}

Planes::Planes(const Lattice& lattice, const std::optional<Segment>& entrance, const std::vector<Segment>& facade,
               bool real)
    : image{lattice.raster.columns + 1, lattice.raster.rows + 1, std::vector<float>(lattice.size() * kPlanes)},
      lattice_(&lattice) {
  for (int p = 0; p < lattice.size(); ++p) {
    at(p, kFloor) = lattice.raster.at(lattice.x_of(p), lattice.y_of(p)) != kOutside ? 1 : 0;
    at(p, kGivenEast) = static_cast<float>(lattice.given[p] & 1U);
    at(p, kGivenNorth) = static_cast<float>(lattice.given[p] >> 1 & 1U);
  }
  fill(kReal, real ? 1 : 0);
  for (const Segment& stretch : facade) {
    for (const int cell : cells_along(stretch)) at(cell, kFacade) = 1;
  }
  for (const int cell : entrance ? cells_along(*entrance) : std::vector<int>{}) at(cell, kEntrance) = 2;
}

void Planes::fill(int plane, float value) {
  for (int p = 0; p < lattice_->size(); ++p) at(p, plane) = value * at(p, kFloor);
}

std::vector<int> Planes::cells_along(const Segment& stretch) const {
  std::vector<int> cells;
  for (const auto& [x, y] : lattice_->raster.cells_along(stretch)) cells.push_back(lattice_->point(x, y));
  return cells;
}

std::vector<int> Planes::window_at(int cell, bool living) const {
  std::vector<int> cells = {cell};
  for (int direction = 0; direction < 4; ++direction) {
    for (int p = cell, left = living ? 2 : 1; left > 0; --left) {
      p = lattice_->next(p, direction);
      if (p < 0 || at(p, kFacade) == 0) break;
      cells.push_back(p);
    }
  }
  return cells;
}

void Planes::add_bubble(int type, Vec centre, Area area) {
  const double radius = std::max(0.8, 0.28 * std::sqrt(area.m2) * kMetre / lattice_->raster.unit);
  for (int p = 0; p < lattice_->size(); ++p) {
    if ((Vec{lattice_->x_of(p) + 0.5, lattice_->y_of(p) + 0.5} - centre).length() <= radius) at(p, kBubbles + type) = 1;
  }
}

void Planes::add_link(Vec from, Vec to) {
  const int steps = 1 + static_cast<int>((to - from).length());
  for (int step = 0; step <= steps; ++step) {
    const Vec p = from + (to - from) * (1.0 * step / steps);
    at(lattice_->point(std::clamp(static_cast<int>(p.x), 0, image.columns - 1),
                       std::clamp(static_cast<int>(p.y), 0, image.rows - 1)),
       kLink) = 1;
  }
}

void Planes::list(const std::vector<int>& types) {
  fill(kListed, 1);
  for (int type = 0; type < kLearnedTypes; ++type)
    fill(kCounts + type, 0.4F * static_cast<float>(std::ranges::count(types, type)));
}

void Planes::show(const Growth& growth) {
  for (int p = 0; p < lattice_->size(); ++p) {
    at(p, kGrownEast) = static_cast<float>(growth.grown[p] & 1U);
    at(p, kGrownNorth) = static_cast<float>(growth.grown[p] >> 1 & 1U);
    at(p, kSource) = 0;
  }
  for (const int source : growth.sources) at(source, kSource) = 2;
}

std::vector<float> Planes::label(const Weights& weights) {
  for (int type = 0; type < kLearnedTypes; ++type) fill(kLabels + type, 0);
  std::vector<float> shares = nn::logits_of(weights.tensors, label_network(), image);
  for (int p = 0; p < lattice_->size(); ++p) {
    const std::span<float> own = std::span(shares).subspan(p * kLearnedTypes, weights.types.size());
    const float most = std::ranges::max(own);
    float sum = 0;
    for (float& share : own) sum += share = std::exp(share - most);
    for (int type = 0; type < count_of(own); ++type) at(p, kLabels + type) = at(p, kFloor) * (own[type] /= sum);
  }
  return shares;
}

}  // namespace parti::growing

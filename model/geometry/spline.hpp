#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/geometry/geometry.hpp"

namespace parti {

/// A NURBS curve in the plane or in space, as IFC and DXF hold it.
template <typename Place>
struct Spline {
  static constexpr int kMostDegree = 25;
  /// For each control point. With so many, the chords of a circle of four arcs lose under 0.2% of its area.
  static constexpr int kSteps = 16;

  int degree = 1;
  std::vector<Place> points{};
  std::vector<double> knots{};
  std::vector<double> weights{};  ///< Those that are missing are 1.

  bool is_sound() const {
    return degree >= 1 && degree <= kMostDegree && count_of(points) > degree &&
           knots.size() == points.size() + degree + 1 && std::ranges::is_sorted(knots) &&
           std::ranges::all_of(weights, [](double weight) { return weight > 0; });
  }

  /// Points along it, or its control points if it is not sound.
  std::vector<Place> line() const {
    if (!is_sound()) return points;
    const int steps = degree == 1 ? 1 : kSteps;
    std::vector<Place> along;
    for (int span = degree; span < count_of(points); ++span) {
      for (int step = along.empty() ? 0 : 1; step <= steps && knots[span + 1] > knots[span]; ++step)
        along.push_back(at(span, std::lerp(knots[span], knots[span + 1], static_cast<double>(step) / steps)));
    }
    return along;
  }

 private:
  /// By de Boor's algorithm, on weighted points.
  Place at(int span, double t) const {
    std::vector<std::pair<Place, double>> row;
    row.reserve(degree + 1);
    for (int i = span - degree; i <= span; ++i) {
      const double weight = i < count_of(weights) ? weights[i] : 1;
      row.emplace_back(points[i] * weight, weight);
    }
    for (int round = 1; round <= degree; ++round) {
      for (int i = degree; i >= round; --i) {
        const double share = (t - knots[span - degree + i]) / (knots[span + 1 + i - round] - knots[span - degree + i]);
        row[i] = {row[i - 1].first * (1 - share) + row[i].first * share,
                  std::lerp(row[i - 1].second, row[i].second, share)};
      }
    }
    return row.back().first * (1 / row.back().second);
  }
};

}  // namespace parti

#include "render/views/bubble_layout.hpp"

#include <numeric>
#include <queue>

#include "model/base/random.hpp"
#include "model/geometry/axes.hpp"

namespace parti::render {
namespace {

using Distances = std::vector<std::vector<double>>;

/// Along the graph, where each line shows for the length of `gap`. Separate parts stand a bubble's width apart.
Distances ideal_distances(const std::vector<double>& radii, const ContactGraph& graph, double gap) {
  const int count = count_of(radii);
  Distances distances(count, std::vector(count, HUGE_VAL));
  for (int from = 0; from < count; ++from) {
    std::priority_queue<std::pair<double, int>> waiting;
    for (waiting.emplace(0, from); !waiting.empty();) {
      const auto [minus, room] = waiting.top();
      waiting.pop();
      if (distances[from][room] <= -minus) continue;
      distances[from][room] = -minus;
      for (const RoomId next : graph.neighbours(room)) waiting.emplace(minus - radii[room] - radii[next] - gap, next);
    }
    for (int to = 0; to < count; ++to) {
      if (distances[from][to] == HUGE_VAL) distances[from][to] = radii[from] + radii[to] + gap * (1 + std::sqrt(count));
    }
  }
  return distances;
}

/// Stress majorisation, one bubble at a time.
void relax(std::vector<Vec>& centres, const Distances& distances, int rounds) {
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < centres.size(); ++i) {
      Vec sum;
      double weights = 0;
      for (std::size_t j = 0; j < centres.size(); ++j) {
        if (i == j) continue;
        const Vec away = centres[i] - centres[j];
        const double weight = 1 / (distances[i][j] * distances[i][j]);
        sum = sum + (centres[j] + away * (distances[i][j] / std::max(away.length(), 1e-9))) * weight;
        weights += weight;
      }
      if (weights > 0) centres[i] = sum * (1 / weights);
    }
  }
}

/// Pushes overlapping bubbles apart, and then widens the whole by what is still missing.
void separate(std::vector<Vec>& centres, const std::vector<double>& radii, double gap) {
  constexpr int kRounds = 60;
  double widen = 1;
  for (int round = 0; round <= kRounds; ++round) {
    for (std::size_t i = 0; i < centres.size(); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const Vec away = centres[i] - centres[j];
        const double factor = (radii[i] + radii[j] + gap) / std::max(away.length(), 1e-9);
        if (round == kRounds) widen = std::max(widen, factor);
        if (round == kRounds || factor <= 1) continue;
        centres[i] = centres[i] + away * ((factor - 1) / 2);
        centres[j] = centres[j] - away * ((factor - 1) / 2);
      }
    }
  }
  for (Vec& centre : centres) centre = centre * widen;
}

/// Lines that cross each other, or a third bubble.
int tangles(const std::vector<Vec>& centres, const std::vector<double>& radii, const ContactGraph& graph) {
  const auto line = [&centres](Contact pair) {
    return Segment{rounded(centres[pair.first]), rounded(centres[pair.second])};
  };
  int count = 0;
  for (const Contact& own : graph.contacts()) {
    const auto touches = [&own](RoomId room) { return room == own.first || room == own.second; };
    for (const Contact& other : graph.contacts()) {
      if (own < other && !touches(other.first) && !touches(other.second) && meeting_point(line(own), line(other)))
        ++count;
    }
    for (RoomId room = 0; room < count_of(centres); ++room) {
      if (!touches(room) && distance(rounded(centres[room]), line(own)) < radii[room]) count += 2;
    }
  }
  return count;
}

/// Turns the layout so that it is wide rather than tall.
void lay_flat(std::vector<Vec>& centres) {
  const Vec mean = std::accumulate(centres.begin(), centres.end(), Vec{}) * (1.0 / count_of(centres));
  Vec doubled;
  for (Vec& p : centres) {
    p = p - mean;
    doubled = doubled + Vec{p.x * p.x - p.y * p.y, 2 * p.x * p.y};
  }
  const double angle = std::atan2(doubled.y, doubled.x) / 2;
  const Vec axis = {std::cos(angle), std::sin(angle)};
  for (Vec& p : centres) p = {p.dot(axis), p.dot(axis.left())};
}

}  // namespace

std::vector<Vec> lay_out_bubbles(const std::vector<double>& radii, const ContactGraph& graph) {
  const int count = count_of(radii);
  const double gap = 0.55 * std::accumulate(radii.begin(), radii.end(), 0.0) / count;
  const Distances distances = ideal_distances(radii, graph, gap);
  const int starts = count_of(graph.contacts()) > 5 * count ? 1 : std::clamp(20'000 / (count * count), 1, 24);
  std::vector<Vec> best;
  int least = 0;
  for (int start = 0; start < starts && (best.empty() || least > 0); ++start) {
    Random random(1, start);
    std::vector<Vec> centres(count);
    for (Vec& centre : centres) centre = Vec{random.unit(), random.unit()} * (gap * count);
    relax(centres, distances, 150);
    separate(centres, radii, gap / 2);
    const int own = starts > 1 ? tangles(centres, radii, graph) : 0;
    if (!best.empty() && own >= least) continue;
    best = std::move(centres);
    least = own;
  }
  lay_flat(best);
  return best;
}

}  // namespace parti::render

#include "kernels/learned/walls/walls.hpp"

#include <bit>

#include "kernels/learned/nn/runtime.hpp"
#include "kernels/learned/walls/planes.hpp"
#include "kernels/learned/walls/regions.hpp"
#include "kernels/problem/target_areas.hpp"
#include "model/brief/outer_walls.hpp"

namespace parti {
namespace {

using namespace growing;

constexpr int kRivalGrowths = 6;
/// A larger outline gets larger cells.
constexpr int kMostCells = 48;
/// The widest fixed window is the living room's, if it is this wide.
constexpr double kLivingWindowWidth = 1.8 * kMetre;
constexpr double kLabelTemperature = 0.3;
constexpr float kRuledOut = -100;

int index_of(const std::string& type, const Weights& weights) {
  return static_cast<int>(std::ranges::find(weights.types, learned_type(type, weights)) - weights.types.begin());
}

Lattice lattice_of(const Zone& zone, const Weights& weights) {
  const Polygon site = *zone.floor;
  Lattice lattice(Raster(site, std::max(cell_of(weights), step_to_fit(site, kMostCells))));
  for (const BearingWall& wall : zone.structure.bearing) {
    lattice.fix(wall.at);
    for (const Point end : {wall.at.from, wall.at.to}) lattice.raster.pin(end);
  }
  for (const Stated<Point>& column : zone.structure.columns) lattice.raster.pin(column.value);
  return lattice;
}

/// The networks place no doors. This one is in most real plans, though no room needs it to be reached.
void open_kitchen(Dwelling& dwelling) {
  const auto first = [&dwelling](const char* type) {
    return std::ranges::find(dwelling.rooms, type, &Dwelling::Room::type);
  };
  const auto living = first("living");
  const auto kitchen = first("kitchen");
  if (living != dwelling.rooms.end() && kitchen != dwelling.rooms.end() &&
      total_length(common_walls(living->polygon, kitchen->polygon)) >= 1.5 * kMetre)
    dwelling.doors.emplace_back(living - dwelling.rooms.begin(), kitchen - dwelling.rooms.begin());
}

class Grower {
 public:
  Grower(const Zone& zone, const Weights& weights)
      : weights_(weights),
        lattice_(lattice_of(zone, weights)),
        shell_(lattice_, zone.entrance ? std::optional(zone.entrance->value) : std::nullopt,
               facade_of(zone, *zone.floor), true),
        is_listed_(!zone.rooms.empty()) {
    for (const Stated<Point>& column : zone.structure.columns) shell_.at(lattice_.nearest(column.value), kColumn) = 2;
    show_windows(zone.structure.windows);
    for (const std::string& type : is_listed_ ? Words{} : weights.essential) needed_.push_back(index_of(type, weights));
    if (is_listed_) show_rooms(zone);
    for (int cell = 0; cell < lattice_.size(); ++cell) {
      if (shell_.at(cell, kFacade) > 0 && shell_.at(cell, kEntrance) == 0) facade_.push_back(cell);
    }
  }
  Grower(const Grower&) = delete;
  Grower& operator=(const Grower&) = delete;

  std::optional<Dwelling> sample(Random& random) const {
    Planes planes = shell_;
    if (!has_living_window_) add_windows(planes, true, random);
    add_windows(planes, false, random);
    Dwelling dwelling;
    Growth growth(lattice_);
    while (!growth.is_done()) {
      planes.show(growth);
      std::vector<float> logits;
      const auto decide = [&](int point, std::uint32_t allowed) {
        if (logits.empty()) {
          planes.label(weights_);
          logits = nn::logits_of(weights_.tensors, graph_network(), planes.image);
        }
        std::array<float, kGrowthChannels> own{};
        for (int i = 0; i < kGrowthChannels; ++i)
          own.at(i) = (allowed >> i & 1U) != 0 ? logits[point * kGrowthChannels + i] : -HUGE_VALF;
        const int chosen = nn::sample(own, 1, random);
        return (allowed >> chosen & 1U) != 0 ? chosen : std::countr_zero(allowed);
      };
      std::vector<Segment> added;
      for (const auto& [from, to] : growth.step(decide)) added.push_back({lattice_.world(from), lattice_.world(to)});
      if (!added.empty()) dwelling.growth.push_back(std::move(added));
    }
    planes.show(growth);
    std::vector<std::vector<int>> regions = regions_of(lattice_, growth.grown);
    std::vector<int> types = labels_for(regions, planes, random);
    if (!is_listed_) join_halls(regions, types);
    for (std::size_t i = 0; i < regions.size(); ++i) {
      const Polygon polygon = polygon_of(lattice_, regions[i]);
      if (polygon.outer.size() >= 3) dwelling.rooms.push_back({weights_.types[types[i]], area_of(polygon), polygon});
    }
    open_kitchen(dwelling);
    return dwelling;
  }

 private:
  void show_windows(const std::vector<Stated<Segment>>& windows) {
    const auto widest = std::ranges::max_element(windows, {}, [](const auto& own) { return own.value.length(); });
    for (const Stated<Segment>& window : windows) {
      const bool living = &window == &*widest && window.value.length() >= kLivingWindowWidth;
      has_living_window_ = has_living_window_ || living;
      for (const int cell : shell_.cells_along(window.value)) shell_.at(cell, living ? kLivingWindow : kWindow) = 1;
    }
  }

  /// Those with a position are the bubble diagram.
  void show_rooms(const Zone& zone) {
    const std::vector<TargetArea> targets = target_areas(zone);
    for (const RoomSpec& room : zone.rooms) {
      if (room.at)
        shell_.add_bubble(index_of(room.type, weights_), lattice_.raster.position(*room.at),
                          targets[needed_.size()].gross);
      needed_.push_back(index_of(room.type, weights_));
    }
    shell_.list(needed_);
    for (const Relation& relation : zone.relations) {
      const auto& from = zone.rooms[relation.from].at;
      const auto& to = zone.rooms[relation.to[0]].at;
      if (relation.is_contact() && from && to)
        shell_.add_link(lattice_.raster.position(*from), lattice_.raster.position(*to));
    }
  }

  /// One for the living room, or as many others as WinNet expects (Section 4.1).
  void add_windows(Planes& planes, bool living, Random& random) const {
    constexpr double kCellsOfWindow = 3;
    planes.fill(kSecondStage, living ? 0 : 1);
    const std::vector<float> logits = nn::logits_of(weights_.tensors, window_network(), planes.image);
    planes.fill(kSecondStage, 0);
    const auto chance = [&logits](int cell) {
      return 1 / (1 + std::exp(1.0 * logits[2 * cell] - logits[2 * cell + 1]));
    };
    const auto is_taken = [&planes](int cell) { return planes.at(cell, kWindow) + planes.at(cell, kLivingWindow) > 0; };
    double expected = 0;
    for (const int cell : facade_) expected += is_taken(cell) ? 0 : chance(cell) / kCellsOfWindow;
    for (int left = living ? 1 : static_cast<int>(expected + random.unit()); left > 0; --left) {
      std::vector<Odds<int>> odds;
      for (const int cell : facade_) {
        if (std::ranges::none_of(planes.window_at(cell, true), is_taken))
          odds.push_back({std::pow(chance(cell), 3), cell});
      }
      if (odds.empty()) return;
      for (const int cell : planes.window_at(random.pick_by_odds(odds), living))
        planes.at(cell, living ? kLivingWindow : kWindow) = 1;
    }
  }

  /// For each region and type, the logarithm of LabelNet's mean share.
  std::vector<std::vector<float>> scores_of(const std::vector<std::vector<int>>& regions, Planes& planes) const {
    const std::vector<float> shares = planes.label(weights_);
    std::vector<std::vector<float>> scores;
    for (const std::vector<int>& cells : regions) {
      std::vector<float>& own = scores.emplace_back();
      for (int type = 0; type < count_of(weights_.types); ++type) {
        float sum = 1e-6F;
        for (const int cell : cells) sum += shares[cell * kLearnedTypes + type];
        own.push_back(std::log(sum / static_cast<float>(cells.size())));
      }
    }
    return scores;
  }

  /// The types that are needed go to the likeliest regions first, and LabelNet is shown those before it labels the
  /// rest.
  std::vector<int> labels_for(const std::vector<std::vector<int>>& regions, Planes& planes, Random& random) const {
    std::vector<std::vector<float>> scores = scores_of(regions, planes);
    std::vector<int> types(regions.size(), -1);
    for (std::vector<int> left = needed_; !left.empty() && std::ranges::count(types, -1) > 0;) {
      std::tuple<float, int, int> best = {-HUGE_VALF, 0, 0};
      for (int region = 0; region < count_of(regions); ++region) {
        for (const int type : types[region] < 0 ? left : std::vector<int>{})
          best = std::max(best, {scores[region][type], region, type});
      }
      const auto [score, region, type] = best;
      left.erase(std::ranges::find(left, types[region] = type));
      planes.add_bubble(type, middle_of(lattice_, regions[region]),
                        Area::from_square_ticks(count_of(regions[region]) * std::pow(lattice_.raster.unit, 2)));
    }
    label_the_rest(is_listed_ ? scores : scores_of(regions, planes), types, random);
    return types;
  }

  /// Bedrooms first, since the other types are limited by their number.
  void label_the_rest(std::vector<std::vector<float>> scores, std::vector<int>& types, Random& random) const {
    const int bedroom = index_of("bedroom", weights_);
    for (const bool only_bedrooms : {true, false}) {
      for (std::size_t region = 0; region < types.size(); ++region) {
        if (types[region] >= 0) continue;
        const auto bedrooms = static_cast<int>(std::ranges::count(types, bedroom));
        for (int type = 0; type < count_of(weights_.types); ++type) {
          const bool is_full = std::ranges::count(types, type) >= most_rooms_of(weights_.types[type], bedrooms);
          if (is_full && (!only_bedrooms || weights_.types[type] != "bathroom")) scores[region][type] = kRuledOut;
        }
        const int type = nn::sample(scores[region], kLabelTemperature, random);
        if (!only_bedrooms || type == bedroom) types[region] = type;
      }
    }
  }

  /// A wall between two halls serves nothing, unless it bears a load.
  void join_halls(std::vector<std::vector<int>>& regions, std::vector<int>& types) const {
    for (std::size_t a = 0; a < regions.size(); ++a) {
      for (std::size_t b = a + 1; b < regions.size(); ++b) {
        if (types[a] != types[b] || weights_.types[types[a]] != "hall" || !can_join(lattice_, regions[a], regions[b]))
          continue;
        regions[a].insert(regions[a].end(), regions[b].begin(), regions[b].end());
        regions.erase(regions.begin() + static_cast<long>(b));
        types.erase(types.begin() + static_cast<long>(std::exchange(b, a)));
      }
    }
  }

  const Weights& weights_;
  Lattice lattice_;
  Planes shell_;
  bool is_listed_;
  bool has_living_window_ = false;
  std::vector<int> needed_;
  std::vector<int> facade_;
};

}  // namespace

Proposer growing_proposer(const Zone& zone, const Weights& weights) {
  nn::check_weights(weights, "walls", parameters_of(wall_training_tasks()));
  const auto grower = std::make_shared<const Grower>(zone, weights);
  return {[grower](Random& random, const Dwelling* /*like*/) { return grower->sample(random); }, kRivalGrowths, false};
}

Result grow_walls(const Zone& zone, const SolveOptions& options) {
  const WeightsPtr weights = weights_for("walls", options);
  return proposed_plans(zone, {}, growing_proposer(zone, *weights), *weights, options);
}

}  // namespace parti

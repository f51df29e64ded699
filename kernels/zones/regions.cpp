#include <algorithm>

#include "kernels/shared/variety.hpp"
#include "kernels/zones/coarse_floor.hpp"
#include "kernels/zones/zones.hpp"
#include "model/plan/regions.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

constexpr int kMostRounds = 12;
/// The share of its usual patience that the method has with a region, for each round that has given no plan.
constexpr double kPatienceForRound = 0.015;

/// Lays out the floor with each region as one room, fills those, and does both again where they do not fit.
class RegionRounds {
 public:
  RegionRounds(const Zone& floor, const Solver& solver, const SolveOptions& options)
      : floor_(floor), solver_(solver), options_(options), deadline_(options) {
    if (!options.near) {
      coarse_ = coarse_floor(floor);
      return;
    }
    const Storey& whole = options.near->storeys.front();
    near_ = std::make_shared<const Plan>(Plan{.storeys = {view_of(whole, floor, "", whole.outline).storey}});
    coarse_ = coarse_floor_near(floor, whole, near_->storeys.front());
    if (floor.aisles && coarse_.rooms.size() == floor.rooms.size()) coarse_ = coarse_floor(floor);
  }

  Result run() {
    for (int round = 0, fruitless = 0;
         count_of(plans_) < options_.count && fruitless < kMostRounds && !(round > 0 && deadline_.passed()); ++round) {
      SolveOptions own = deadline_.passed_on(options_);
      own.count = 1;
      own.seed = options_.seed + round;
      const std::optional<Plan> coarse = lay_out_coarsely(own, round);
      if (!coarse) break;
      own.patience = std::min(options_.patience, kPatienceForRound * (1 + fruitless));
      fruitless = fill(*coarse, own) ? 0 : fruitless + 1;
    }
    if (plans_.empty()) return miss();
    if (deadline_.passed()) warn_cut_short(options_);
    warn_if_fewer(count_of(plans_), options_);
    std::ranges::stable_sort(plans_, {}, [](const Plan& plan) { return plan.making.cost; });
    return {std::move(plans_)};
  }

 private:
  /// A floor whose regions could not all be filled.
  struct Unfilled {
    Zone whole;
    Polygons polygons;
    SolveOptions options;
  };

  /// A later round has asked for more than the brief does, so its failure is none to tell of.
  std::optional<Plan> lay_out_coarsely(SolveOptions options, int round) {
    options.near = near_;
    options.report = [this](const Diagnostic& found) {
      if (!found.unrepeatable) options_.report(found);
    };
    try {
      Result result = solver_(coarse_, options);
      if (!result.miss) return std::move(result.plans.front());
      if (round == 0) miss_ = std::move(result.miss);
    } catch (const Failure&) {
      if (round == 0) throw;
    }
    return std::nullopt;
  }

  /// Returns whether that has given a new plan.
  bool fill(const Plan& coarse, const SolveOptions& options) {
    const Storey& storey = coarse.storeys.front();
    const Arrangement arrangement(storey);
    if (std::ranges::any_of(arrangements_, [&](const Arrangement& other) { return other.resembles(arrangement); }))
      return false;
    std::optional<Polygons> polygons = Polygons{};
    for (const Room& room : storey.rooms) polygons->push_back(room.polygon);
    if (floor_.aisles && polygons->size() == floor_.rooms.size()) polygons = cut_aisles(floor_, storey);
    if (!polygons) return false;

    Zone whole = floor_;
    if (!whole.floor) whole.floor = tidied({storey.outline.outer});
    if (floor_.corridors) {
      adopt_circulation(storey, whole);
    } else {
      add_aisles(whole, count_of(*polygons) - count_of(floor_.rooms));
    }
    FilledFloor filling = fill_floor(whole, *polygons, solver_, options);
    if (filling.failure) {
      miss_ = Miss{std::move(*filling.failure)};
      unfilled_ = Unfilled{std::move(whole), std::move(*polygons), options};
      if (filling.misfit) make_room_for(*filling.misfit, storey);
      return false;
    }
    if (!verify(floor_, *filling.plan).empty()) {
      miss_ = missed_by(floor_, *filling.plan).miss;
      return false;
    }
    for (const Diagnostic& found : filling.warnings) options_.report(found);
    Provenance making = {};
    making.add_part(coarse.making);
    making.add_part(filling.plan->making);
    filling.plan->making = std::move(making);
    plans_.push_back(std::move(*filling.plan));
    arrangements_.push_back(arrangement);
    return true;
  }

  void make_room_for(RoomId region, const Storey& tried) {
    // It may have been locked only for the sake of a room in it.
    coarse_.rooms[region].locked = floor_.rooms[region].locked;
    reshape(coarse_.rooms[region], tried.rooms[region]);
  }

  Result miss() {
    if (!miss_)
      return nothing_found(
          {floor_.span, "no plan was found: the aisles leave nothing of a room", "make them narrower"});
    if (!miss_->nearest && unfilled_) {
      miss_->zone = std::make_shared<const Zone>(floor_);
      miss_->nearest = std::make_shared<const Plan>(
          nearest_filling(unfilled_->whole, unfilled_->polygons, solver_, unfilled_->options));
    }
    return {.miss = std::move(miss_)};
  }

  const Zone& floor_;
  const Solver& solver_;
  const SolveOptions& options_;
  Deadline deadline_;
  Zone coarse_;
  std::shared_ptr<const Plan> near_;  ///< With each region as one room.
  std::vector<Plan> plans_;
  std::vector<Arrangement> arrangements_;
  std::optional<Miss> miss_;
  std::optional<Unfilled> unfilled_;
};

}  // namespace

Result lay_out_regions(const Zone& floor, const Solver& solver, const SolveOptions& options) {
  return RegionRounds(floor, solver, options).run();
}

}  // namespace parti

#include "kernels/dual/collector.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/problem/result.hpp"
#include "model/base/words.hpp"
#include "model/verify/verify.hpp"

namespace parti::duals {
namespace {

/// The positions of some items by cost, where each further copy of a kind comes after all other kinds.
template <class Items, class Kind, class Cost>
std::vector<int> varied_order(const Items& items, const Kind& kind_of, const Cost& cost_of) {
  std::vector<std::tuple<int, double, int>> ranks;
  ranks.reserve(items.size());
  for (int i = 0; i < count_of(items); ++i) ranks.emplace_back(0, items.size() > 1 ? cost_of(items[i]) : 0, i);
  std::ranges::sort(ranks);
  std::map<std::uint64_t, int> copies;
  for (auto& [copy, cost, i] : ranks) copy = copies[kind_of(items[i])]++;
  std::ranges::sort(ranks);
  std::vector<int> order;
  order.reserve(ranks.size());
  for (const auto& rank : ranks) order.push_back(std::get<2>(rank));
  return order;
}

}  // namespace

std::optional<Plan> DualCollector::plan_of(const SizedDual& dual) const {
  const std::vector<Rect> rects = dual.rectangles();
  auto polygons = closets_.cut(sizes_, dual.dissection(), rects);
  if (!polygons) return std::nullopt;
  Rect all;
  for (const Rect& rect : rects) all.high = std::max(all.high, rect.high);
  Plan plan = zone_.floor ? plan_from(zone_, *zone_.floor, sizes_.frame.to_world(*polygons))
                          : plan_from(zone_, {ring_of(all)}, std::move(*polygons));
  place_openings(zone_, plan);
  return plan;
}

bool DualCollector::try_to_keep(SizedDual& dual) {
  const bool fits = dual.is_possible() && (!sizes_.needs_program || dual.fit());
  const double cost = dual.cost();
  if (!fits && (cost >= nearest_cost_ || !empty())) return false;
  std::optional<Plan> plan = plan_of(dual);
  if (!plan) return false;
  if (verify(zone_, *plan).empty()) {
    plan->making = {"dual", cost};
    ++found_;
    if (each_) {
      each_(std::move(*plan));
    } else {
      kept_.push_back({std::move(*plan), dual.dissection().key_of_kind, cost});
    }
    return true;
  }
  if (cost < nearest_cost_) {
    nearest_cost_ = cost;
    nearest_ = std::move(plan);
  }
  return false;
}

void DualCollector::collect(std::vector<PlaneGraph> graphs, const Corners& corners) {
  if (graphs.empty()) return;
  const int rooms = count_of(sizes_.rooms);
  const bool chooses = sizes_.needs_program || options_.count > 1;
  // Sketches are cheap, so many are made and the most promising sized. One dual with no sizes is simply a random one.
  const int pool_size = chooses ? std::clamp(6000 / rooms, 1, 800) : 1;
  const int enough = options_.count + (sizes_.needs_program && rooms <= 50 && !each_ ? 4 : 0);
  const int patience = std::max(4, 40'000 / rooms);
  const int patience_for_programs = std::max(2, 4000 / (rooms * std::max(rooms, 10) / 2));

  Dissections source(std::move(graphs), corners, Random(options_.seed));
  saw_them_all_ = false;
  int fruitless = 0;
  int fruitless_programs = 0;
  while (!saw_them_all_) {
    std::vector<SizedDual> pool;
    while (count_of(pool) < pool_size && !saw_them_all_) {
      auto next = source.next();
      saw_them_all_ = !next;
      if (next) pool.emplace_back(sizes_, std::move(*next));
    }
    saw_a_dual_ = saw_a_dual_ || !pool.empty();
    for (const int i : varied_order(
             pool, [](const SizedDual& d) { return d.dissection().key_of_kind; },
             [](const SizedDual& d) { return d.cost(); })) {
      ++fruitless;
      if (sizes_.needs_program && pool[i].is_possible()) ++fruitless_programs;
      if (try_to_keep(pool[i])) fruitless = fruitless_programs = 0;
      if (found_ >= enough) return;
      cut_short_ = deadline_.passed();
      if (cut_short_ || fruitless > patience || fruitless_programs > patience_for_programs) {
        saw_them_all_ = false;
        return;
      }
    }
  }
}

Result DualCollector::take() {
  if (empty()) {
    return missed_by(
        zone_, *nearest_, deadline_.passed() ? &options_ : nullptr,
        "loosen one of these statements; or the default method of `solve` also makes rooms that are not rectangles");
  }
  if (cut_short_) warn_cut_short(options_);
  std::vector<Plan> plans;
  for (const int i : varied_order(
           kept_, [](const Kept& k) { return k.kind; }, [](const Kept& k) { return k.cost; })) {
    if (count_of(plans) < options_.count) plans.push_back(std::move(kept_[i].plan));
  }
  if (found_ < options_.count) {
    const std::string found = counted(found_, "dual");
    options_.report(saw_them_all_
                        ? Diagnostic{.message = "that is all: " + found, .severity = Severity::note}
                        : warning({}, fmt::format("only {} of the {} asked for met the brief", found, options_.count)));
  }
  return {std::move(plans)};
}

}  // namespace parti::duals

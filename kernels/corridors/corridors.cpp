#include "kernels/corridors/corridors.hpp"

#include <fmt/core.h>

#include "kernels/corridors/deal/dealer.hpp"
#include "kernels/corridors/earlier.hpp"
#include "kernels/corridors/realise.hpp"
#include "kernels/corridors/system/proposals.hpp"
#include "kernels/problem/problem.hpp"
#include "kernels/shared/in_order.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

using namespace corridor;

double knob(const char* name, double usual) {
  const char* v = std::getenv(name);
  return v ? std::atof(v) : usual;
}

/// Two systems are the same if they share this much of their floor.
constexpr double kSameSystem = 0.7;

struct Candidate {
  Deal deal;
  std::optional<Plan> plan{};  ///< Verified.
  double handicap = 0;         ///< For each time that the verifier has turned down what the method took for sound.

  double rank() const { return deal.cost.total() + deal.cost.breach + handicap + (plan ? 0 : 1); }
};

bool is_same_system(const Deal& a, const Deal& b) {
  const Polygon& own = a.scheme->circulation;
  const Polygon& theirs = b.scheme->circulation;
  return area_of(intersect({own}, {theirs})).m2 > kSameSystem * std::max(area_of(own).m2, area_of(theirs).m2);
}

/// Proposes systems, and then varies the best of them, generation by generation. Effort is counted in steps.
class Evolution {
 public:
  Evolution(const Zone& zone, const SolveOptions& options)
      : zone_(zone),
        options_(options),
        deadline_(options),
        programme_(zone, options.near ? &options.near->storeys.front() : nullptr),
        proposals_(programme_) {}

  Result run() {
    const Activity activity(*options_.monitor, "drawing corridors");
    const int rooms = programme_.rooms();
    if (std::getenv("CSEED")) {                                   // DEBUG
      Random random(1, knob("CSEED", 0));                         // DEBUG
      population_.push_back(*started(knob("CSEED", 0), random));  // DEBUG
      return result();                                            // DEBUG
    }                                                             // DEBUG
    int calm = 0;
    for (int generation = 0; !deadline_.passed() || population_.empty(); ++generation) {
      const double before = found_.empty() ? HUGE_VAL : found_.front().deal.cost.total();
      const int had = count_of(found_);
      breed(generation);
      activity.set(fmt::format("{}, {} found", counted(generation + 1, "generation"), counted(found_.size(), "plan")));
      const bool gains =
          count_of(found_) > had || (!found_.empty() && found_.front().deal.cost.total() < 0.97 * before);
      calm = gains ? 0 : calm + 1;
      if (std::getenv("CDEBUG") && !population_.empty())
        fmt::print(stderr, "gen {} best {:.2f}+{:.2f} h{} found {} {:.2f} left {:.2f}\n", generation,
                   population_[0].deal.cost.breach, population_[0].deal.cost.flaws, population_[0].handicap,
                   found_.size(), found_.empty() ? 0 : found_[0].deal.cost.total(),
                   deadline_.seconds_left().value_or(0));
      const bool is_good =
          !found_.empty() &&
          found_.front().deal.cost.total() - found_.front().deal.scheme->cost.total() < knob("GOOD", 0.15) * rooms;
      if (count_of(found_) >= options_.count &&
          (options_.hasty || options_.near || is_good || calm >= knob("CALM", 3) || rooms > 200))
        break;
      if (calm > (found_.empty() ? 60 * std::max(options_.patience, 0.1) : 15)) break;
      if (population_.empty() && generation > 3) break;
    }
    return result();
  }

 private:
  void breed(int generation) {
    const int rooms = programme_.rooms();
    const int tasks = rooms > 200 || (generation == 0 && rooms > 70) ? 2 : generation == 0 ? 4 : 6;
    std::vector<Candidate> born;
    run_in_order(
        options_.threads,
        [&](int index, const std::atomic<bool>& /*stopped*/) {
          Random random(options_.seed, generation * 1000 + index);
          const int fresh = generation == 0 ? tasks : generation < 3 && found_.empty() ? 3 : 1;
          const int parent = index - std::min(fresh, population_.empty() ? tasks : tasks - 1);
          std::optional<Candidate> own =
              parent < 0 || population_.empty()
                  ? started(generation * tasks + index, random)
                  : improved(population_[parent < 2 ? 0 : (parent - 1) % population_.size()], random);
          if (own) examine(*own);
          return own;
        },
        [&](std::optional<Candidate> own) {
          if (own) born.push_back(std::move(*own));
          return true;
        },
        tasks);
    for (Candidate& own : born) {
      if (own.plan) admit(own, found_);
      admit(own, population_);
    }
    population_.resize(std::min<std::size_t>(population_.size(), 3 + options_.count));
  }

  /// Each list has only the best of each system.
  static void admit(const Candidate& own, std::vector<Candidate>& list) {
    const auto is_rival = [&own](const Candidate& other) { return is_same_system(own.deal, other.deal); };
    if (std::ranges::any_of(list, [&](const Candidate& other) { return other.rank() < own.rank() && is_rival(other); }))
      return;
    std::erase_if(list, is_rival);
    list.insert(std::ranges::upper_bound(list, own.rank(), {}, &Candidate::rank), own);
  }

  std::function<bool()> should_stop() const {
    return [this] { return deadline_.passed(); };
  }

  std::optional<Candidate> started_near(int index, Random& random) const {
    const Storey& earlier = options_.near->storeys.front();
    const auto system = system_of(programme_, earlier, index % 2 == 0);
    auto scheme = system ? Scheme::of(programme_, *system) : nullptr;
    if (!scheme) return std::nullopt;
    Deal deal = deal_like(programme_, earlier, std::move(scheme), random);
    anneal(programme_, deal, {200L * programme_.rooms(), index < 2 ? 0.03 : 0.3, 0.01}, random, should_stop());
    return Candidate{std::move(deal)};
  }

  /// The best of a few proposals after a short deal, dealt at length.
  std::optional<Candidate> started(int index, Random& random) const {
    const long rooms = programme_.rooms();
    if (auto own = options_.near && index < 4 ? started_near(index, random) : std::nullopt) return own;
    std::optional<Deal> best;
    const int tries = index < 4 ? 1 : rooms > 200 ? 1 : static_cast<int>(knob("TRIES", 6));
    for (int i = 0, made = 0; made < tries && i < 5 * tries + 10; ++i) {
      const auto system = proposals_.propose(i == 0 ? index : index + 4, random);
      auto scheme = system ? Scheme::of(programme_, *system) : nullptr;
      if (!scheme) continue;
      ++made;
      Deal deal = first_deal(programme_, std::move(scheme), random);
      if (tries > 1) anneal(programme_, deal, {50 * rooms, 1, 0.1}, random, should_stop());
      if (!best || deal.cost.total() < best->cost.total()) best = std::move(deal);
    }
    if (!best) return std::nullopt;
    anneal(programme_, *best, {static_cast<long>(knob("COLD", 400)) * rooms, knob("HOT", 0.8), 0.02}, random,
           should_stop());
    return Candidate{std::move(*best)};
  }

  Candidate improved(const Candidate& parent, Random& random) const {
    const long rooms = programme_.rooms();
    Deal deal = parent.deal;
    const auto worth = [](const Deal& own) { return own.cost.total() + own.cost.breach; };
    bool has_changed = false;
    for (int i = 0; i < (rooms > 200 ? 0 : knob("VARS", 12)) && !deadline_.passed(); ++i) {
      std::optional<System> system = proposals_.vary(deal.scheme->system, random);
      if (system && random.chance(0.25)) system = proposals_.vary(*system, random);
      auto scheme = system ? Scheme::of(programme_, *system) : nullptr;
      if (!scheme || scheme->cost.breach + scheme->misfit > deal.cost.breach + 0.1) continue;
      Deal next = carried_over(programme_, deal, std::move(scheme), random);
      anneal(programme_, next,
             {static_cast<long>(knob("WARM", 60)) * rooms, knob("WHOT", 0.25), 0.03,
              1.3 * deal.cost.total() + knob("HOPE", 8)},
             random, should_stop());
      if (worth(next) >= worth(deal) + (has_changed ? 0 : parent.handicap)) continue;
      deal = std::move(next);
      has_changed = true;
    }
    Deal next = deal;
    anneal(programme_, next, {static_cast<long>(knob("AGAIN", 250)) * rooms, random.between(0.15, 0.8), 0.02}, random,
           should_stop());
    if (worth(next) < worth(deal) + (has_changed ? 0 : parent.handicap)) return {std::move(next)};
    return has_changed ? Candidate{std::move(deal)} : parent;
  }

  void examine(Candidate& own) const {
    // The method's measures are a little stricter than the verifier's, which has the last word.
    if (own.plan || own.handicap > 0 || own.deal.cost.breach > knob("NEARLY", 3)) return;
    if (!found_.empty() && options_.count == 1 && own.deal.cost.total() > found_.front().deal.cost.total()) return;
    Plan plan = plan_of(programme_, own.deal);
    const auto faults = verify(zone_, plan);
    if (std::getenv("CDEBUG") && own.deal.cost.breach == 0)
      for (std::size_t i = 0; i < std::min<std::size_t>(3, faults.size()); ++i)
        fmt::print(stderr, "  mismatch {}: {}\n", faults[i].kind, faults[i].message);
    if (std::getenv("CMISS") && own.deal.cost.breach == 0 && !faults.empty() &&
        faults[0].kind == std::getenv("CMISS")) {
      plan.name = faults[0].message;
      own.plan = plan;
      own.deal.cost = {};
      return;
    }  // DEBUG
    if (!faults.empty()) {
      own.handicap = own.deal.cost.breach > 0 ? 0 : 2 + static_cast<double>(std::min<std::size_t>(faults.size(), 4));
      return;
    }
    plan.making = {"corridors", own.deal.cost.total()};
    own.plan = std::move(plan);
  }

  Result result() {
    const SolveOptions* cut_short = deadline_.passed() ? &options_ : nullptr;
    if (std::getenv("CDUMP") && !population_.empty()) {                       // DEBUG
      const Deal& d = found_.empty() ? population_[0].deal : found_[0].deal;  // DEBUG
      fmt::print(stderr, "cost {:.2f}+{:.2f} scheme {:.2f}+{:.2f} depth {:.2f}\n", d.cost.breach, d.cost.flaws,
                 d.scheme->cost.breach, d.scheme->cost.flaws, programme_.typical_depth);  // DEBUG
      for (auto& s : d.scheme->system.strips)
        fmt::print(stderr, " strip {:.2f},{:.2f} off {:.2f} {:.2f}..{:.2f} w {:.2f}\n", s.direction.x, s.direction.y,
                   s.offset, s.ends[0], s.ends[1], s.width);  // DEBUG
      for (std::size_t b = 0; b < d.rows.size(); ++b)
        fmt::print(stderr, " band {} area {:.1f} slabs {} slots {}\n", b, d.scheme->bands[b].area(),
                   d.scheme->bands[b].slabs.size(), d.rows[b].size());  // DEBUG
      for (int r = 0; r < programme_.rooms(); ++r)
        if (auto& p = d.places[r]; p.cost.breach > 0 || p.cost.flaws > 0.4 || (p.band >= 0 && p.via < 0))
          fmt::print(stderr, " {} {:.2f}+{:.2f} band {} {:.2f}x{:.2f} a {:.1f}/{:.1f} via {}\n", zone_.rooms[r].name,
                     p.cost.breach, p.cost.flaws, p.band, p.extent.width(), p.extent.depth(), p.area,
                     programme_.goals[r].area, p.via);  // DEBUG
    }                                                   // DEBUG
    if (population_.empty())
      return nothing_found(
          {zone_.span, "no plan was found: the outline has no place for a corridor of " + to_text(*zone_.corridors),
           "make the corridors narrower"});
    if (found_.empty()) {
      Plan plan = plan_of(programme_, population_.front().deal);
      plan.making = {"corridors", population_.front().deal.cost.total()};
      return verified(zone_, std::move(plan), cut_short);
    }
    if (cut_short != nullptr) warn_cut_short(options_);
    warn_if_fewer(count_of(found_), options_);
    Result result;
    for (int i = 0; i < std::min(options_.count, count_of(found_)); ++i)
      result.plans.push_back(std::move(*found_[i].plan));
    return result;
  }

  const Zone& zone_;
  const SolveOptions& options_;
  Deadline deadline_;
  Programme programme_;
  Proposals proposals_;
  std::vector<Candidate> population_;  ///< Best first.
  std::vector<Candidate> found_;
};

/// Without an outline, the rooms stand on both sides of one corridor.
Zone in_a_bar(Zone zone) {
  zone.floor = Polygon{ring_of({{0, 0}, {kMetre, kMetre}})};
  const Programme programme(zone, nullptr);
  double area = 0;
  double depth = programme.typical_depth;
  for (RoomId room = 0; room < programme.rooms(); ++room) {
    area += programme.goals[room].gross;
    depth = std::max(depth, programme.goals[room].min_width + programme.inner + programme.outer);
  }
  const auto decimetres = [](double length) { return std::ceil(length * 10) / 10; };
  depth = decimetres(depth);
  zone.floor = Polygon{ring_of(
      {{0, 0}, {to_ticks(decimetres(std::max(area / (2 * depth), depth))), to_ticks(2 * depth + programme.width)}})};
  return zone;
}

}  // namespace

Result draw_corridors(const Zone& zone, const SolveOptions& options) {
  require_searchable_outline(zone);
  return Evolution(zone.floor ? zone : in_a_bar(zone), options).run();
}

}  // namespace parti

#include "kernels/miqp/miqp.hpp"

#include <fmt/core.h>

#include "kernels/finish/openings/openings.hpp"
#include "kernels/miqp/hierarchy.hpp"
#include "kernels/miqp/mosaics.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/problem/target_areas.hpp"
#include "kernels/search/search.hpp"
#include "kernels/shared/in_order.hpp"
#include "kernels/shared/rectilinear/floor.hpp"
#include "kernels/shared/variety.hpp"
#include "model/base/limits.hpp"
#include "model/brief/room_types.hpp"
#include "model/brief/structure.hpp"
#include "model/verify/verify.hpp"

namespace parti {
namespace {

using namespace miqps;

/// Section 5.4: sizes start within 10% of their targets, and get 10% more each time that no layout is found.
constexpr std::array<double, 5> kPlays = {0.1, 0.2, 0.3, 0.45, 0.7};
constexpr long kDeadEnds = 2500;
/// After this many attempts without a plan, every other one starts from the annealer's rectangles instead.
constexpr int kAttemptsUnaided = 40;
constexpr int kMostAttempts = 100;
constexpr double kWishPrice = 10;

struct Attempt {
  std::optional<Plan> plan;  ///< The last level, verified or not.
  bool verified = false;
  double cost = HUGE_VAL;
};

Plan finished_plan(const Problem& problem, const Layout& layout) {
  Plan plan = problem.plan_of(layout);
  place_openings(problem.brief, plan);
  return plan;
}

Attempt conclude(const Problem& problem, const std::vector<Layout>& levels, const std::string& start,
                 bool proven = false) {
  Attempt attempt = {finished_plan(problem, levels.back()), false, merit(problem, levels.back())};
  attempt.verified = problem.gaps(levels.back()).empty() && breach(problem, levels.back()) == 0 &&
                     verify(problem.brief, *attempt.plan).empty();
  Making& making = attempt.plan->making;
  making = {"miqp", attempt.cost, problem.objective(levels.back()), proven, start, {}};
  for (std::size_t i = 0; attempt.verified && i < levels.size(); ++i)
    making.levels.push_back(problem.plan_of(levels[i], true).storeys.front());
  return attempt;
}

Layout unsplit(const Problem& problem) {
  return {std::vector<Box>(problem.rooms()), std::vector<int>(problem.rooms())};
}

std::optional<Layout> depth_first_layout(const Problem& problem, const std::vector<bool>& wished, bool splits_hubs,
                                         Random& random, const std::function<bool()>& should_stop) {
  Layout layout = unsplit(problem);
  // A hall with many doors seldom reaches them all as one rectangle.
  std::vector<int> doors(problem.rooms());
  for (const Relation& relation : problem.brief.relations) {
    if (relation.is_contact()) ++doors[relation.from], ++doors[relation.to[0]];
  }
  for (RoomId room = 0; splits_hubs && room < problem.rooms(); ++room) {
    const RoomSpec& spec = problem.brief.rooms[room];
    if ((doors[room] > 4 || spec.type == "hall") && spec.max_notches.value_or(1) > 0 && !spec.locked)
      layout.split(room, 0);
  }
  for (const double play : kPlays) {
    if (should_stop()) break;
    Formulation formulation(problem, layout, wished);
    formulation.limit_sizes(problem, layout, play);
    if (const auto settled = DepthFirst(formulation).find(random, kDeadEnds)) {
      settled->place(layout);
      return layout;
    }
  }
  return std::nullopt;
}

/// The default search, held to rectangles, or on odd seeds to rectangles and Ls.
std::optional<Layout> annealed_layout(const Problem& problem, std::uint64_t seed, const Deadline& deadline) {
  Brief plain = problem.brief;
  if (!plain.outline) plain.outline = {ring_of(to_rect(problem.domain))};
  for (RoomSpec& room : plain.rooms)
    room.max_notches = std::min(room.max_notches.value_or(1), static_cast<int>(seed % 2));
  Layout layout = unsplit(problem);
  try {
    const Plan plan =
        search(plain, deadline.passed_on({.seed = seed, .threads = 1, .patience = 0.01, .two_rectangles = true}))
            .front();
    for (RoomId room = 0; room < problem.rooms(); ++room) {
      const Region strips =
          rectilinear::Floor(tidied(problem.frame.to_local(plan.storeys.front().rooms[room].polygon))).cover();
      if (strips.empty() || strips.size() > 2) return std::nullopt;
      layout.boxes[room] = bounds(strips);
      if (strips.size() == 1) continue;
      layout.first_part[room] = count_of(layout.boxes);
      layout.boxes.insert(layout.boxes.end(), strips.begin(), strips.end());
    }
  } catch (const Failure&) {
    return std::nullopt;
  }
  return layout;
}

/// Section 5.4 again: Eq. 12 alone would starve a small room to suit a large one, so a room that has no limits of its
/// own is kept near its target, within a range that widens as attempts fail.
Brief with_size_ranges(Brief brief, int attempt) {
  const double play = 0.15 + 0.01 * attempt;
  if (play > 0.7) return brief;
  const std::vector<TargetArea> targets = target_areas(brief);
  for (std::size_t i = 0; i < targets.size(); ++i) {
    RoomSpec& room = brief.rooms[i];
    const double area = targets[i].measured.m2;
    if (room.locked || room.width_range || room.depth_range) continue;
    room.area = Area{area};
    if (!room.area_range) room.area_range = {{area * (1 - play) * (1 - play)}, Area{area * (1 + play) * (1 + play)}};
    if (!room.min_width)
      room.min_width = Length::from_metres(std::min(room_type(room.type).width, 0.8 * std::sqrt(area)) * (1 - play));
  }
  return brief;
}

Attempt attempt(const Brief& given, const MiqpOptions& settings, Random random, int index, const Deadline& deadline,
                const std::function<bool()>& should_stop) {
  const Brief brief = with_size_ranges(given, index);
  const Problem problem(brief, {settings.cover, settings.size}, index == 0 ? 1.25 : random.between(1, 1.7));
  std::vector<bool> wished;
  double forgone = 0;
  for (const Relation& relation : brief.relations) {
    wished.push_back(relation.is_hard() || index < 2 || random.chance(0.3 + 0.6 * *relation.weight));
    if (!wished.back()) forgone += *relation.weight;
  }
  // The depth-first search slows down steeply with the number of rooms, so large briefs turn to the annealer sooner.
  const int unaided = problem.rooms() <= 16 ? kAttemptsUnaided : (problem.rooms() <= 24 ? 8 : 2);
  const bool aided = index >= unaided && (index % 2 == 0 || problem.rooms() > 24);
  const auto first = aided ? annealed_layout(problem, random.next(), deadline)
                           : depth_first_layout(problem, wished, index % 4 == 3, random, should_stop);
  if (!first) return {};
  const std::vector<Layout> levels = Hierarchy(problem, settings, wished, random).run(*first, should_stop);
  Attempt result = conclude(problem, levels, aided ? "annealing" : "depth-first search");
  if (aided && !result.verified) result = conclude(problem, {*first}, "annealing");
  result.cost += kWishPrice * forgone;
  return result;
}

}  // namespace

std::vector<Plan> miqp(const Brief& brief, const SolveOptions& options, const MiqpOptions& settings) {
  require_rooms(brief);
  refuse_structure(brief, "the miqp method");
  require_searchable_outline(brief);
  if (count_of(brief.rooms) > limits::kMiqpRooms) {
    fail(brief.span, fmt::format("the brief is past the miqp method's limit of {} rooms", limits::kMiqpRooms),
         "group its rooms in regions");
  }
  const Deadline deadline(options);
  const Problem problem(brief, {settings.cover, settings.size});
  Shortlist shortlist;
  if (is_small(problem) && settings.refine.empty()) {
    const auto accepts = [&](const Layout& layout) { return verify(brief, finished_plan(problem, layout)).empty(); };
    if (const Optimum best = best_mosaic(problem, accepts, [&] { return deadline.passed(); }); best.layout) {
      Attempt result = conclude(problem, {*best.layout}, "branch and bound", best.proven && brief.outline);
      if (best.proven && options.count == 1) return {*result.plan};
      shortlist.offer(std::move(*result.plan), result.cost);
    }
  }
  Attempt nearest;
  int attempts = 0;
  int fruitless = 0;
  bool cut_short = false;
  const auto work = [&](int index, const std::atomic<bool>& stopped) {
    Attempt result = attempt(brief, settings, Random(options.seed, index), index, deadline,
                             [&] { return stopped || deadline.passed(); });
    return std::pair(std::move(result), deadline.passed());
  };
  run_in_order(options.threads, work, [&](std::pair<Attempt, bool> done) {
    Attempt& result = done.first;
    const int before = shortlist.size();
    if (result.verified) {
      shortlist.offer(std::move(*result.plan), result.cost);
    } else if (result.cost < nearest.cost) {
      nearest = std::move(result);
    }
    fruitless = shortlist.size() > before ? 0 : fruitless + 1;
    cut_short = done.second;
    const int least_attempts = options.hasty ? 1 : std::clamp(1600 / (problem.rooms() * problem.rooms()), 2, 24);
    const bool enough = ++attempts >= least_attempts && shortlist.size() >= options.count;
    return !enough && !cut_short && fruitless < std::max(kAttemptsUnaided + 8.0, kMostAttempts * options.patience);
  });
  if (shortlist.size() == 0) {
    if (nearest.plan && verify(brief, *nearest.plan).empty()) return {*nearest.plan};
    if (nearest.plan) fail_with_faults(brief, *nearest.plan, cut_short ? options.time_limit : std::nullopt);
    if (cut_short) throw Failure({{brief.span, "no plan was found within the time limit"}}, Status::not_found);
    throw Failure(
        {{brief.span,
          "no plan was found: no layout of rectangles meets the doors, windows and positions at sizes near the targets",
          "the default method names the statements that it cannot meet"}},
        Status::not_found);
  }
  if (cut_short) warn_cut_short(options);
  warn_if_fewer(shortlist.size(), options);
  return shortlist.take_best(options.count);
}

std::vector<Plan> miqp(const Brief& brief, const SolveOptions& options) { return miqp(brief, options, {}); }

std::optional<Plan> miqp_from_cold(const Brief& brief, double seconds) {
  const Deadline deadline({.time_limit = seconds});
  const MiqpOptions settings;
  const Problem problem(brief, {});
  const std::vector<bool> wished(brief.relations.size(), true);
  Random random(1);
  for (int round = 0; !deadline.passed(); ++round) {
    Layout layout = unsplit(problem);
    for (RoomId room = 0; room < problem.rooms(); ++room)
      layout.boxes[room].high = {ticks(problem.goals[room].size[0]), ticks(problem.goals[room].size[1])};
    Formulation formulation(problem, layout, wished);
    formulation.limit_sizes(problem, layout, kPlays.at(round % 3));
    random.shuffle(formulation.choices);
    Closure bounds(formulation.variables());
    if (!bounds.add(formulation.always)) break;
    Program program(problem, layout, bounds, {1, 0.2, false});
    program.require(formulation.always);
    for (const Choice& choice : formulation.choices) program.choose(choice);
    // As in Section 5.4, each range of sizes gets five seconds.
    if (!program.solve(layout, {.seconds = std::min(5.0, *deadline.seconds_left()), .first_will_do = true})) continue;
    Attempt result = conclude(
        problem, Hierarchy(problem, settings, wished, random).run(layout, [&] { return deadline.passed(); }), "GLPK");
    if (result.verified) return result.plan;
  }
  return std::nullopt;
}

}  // namespace parti

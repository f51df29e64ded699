#include "kernels/miqp/sizing.hpp"

namespace parti::miqps {
namespace {

/// For each metre or m² by which a limit is missed.
constexpr double kLimitPrice = 40;
/// Rounding the sides to ticks can cost an option this much.
constexpr Tick kSolverError = 2;

Limits<double> size_limits(const RoomSpec& spec, int axis) {
  const auto& range = axis == 0 ? spec.width_range : spec.depth_range;
  const Length least = std::max(spec.min_width.value_or(Length{}), range ? range->low : Length{});
  return {least.metres(), range && range->high ? std::optional(range->high->metres()) : std::nullopt};
}

}  // namespace

Program::Program(const Instance& problem, const Layout& about, const Closure& bounds, const Terms& terms)
    : problem_(problem), about_(about), bounds_(bounds) {
  for (const int axis : {0, 1}) {
    sides_[axis].emplace_back();
    for (int side = 1; side <= 2 * count_of(about.boxes); ++side) {
      const double least = metres(bounds.least(axis, kOrigin, side));
      const double most = metres(-bounds.least(axis, side, kOrigin));
      sides_[axis].push_back(least == most ? Linear{{}, least} : program_.variable(least, most));
    }
  }
  program_.add_cost(Linear{{}, terms.cover * area(problem.floor)});
  for (RoomId room = 0; room < problem.rooms(); ++room) add_room(room, terms);
}

/// The error is a sum of pieces, each priced at the slope of one tangent, which takes one row instead of one a tangent.
void Program::add_square(const Linear& error, double now, const Terms& terms) {
  constexpr int kTangents = 4;
  Linear pieces = {{}, now};
  for (const double sign : {-1.0, 1.0}) {
    double touch = 0;
    double start = 0;
    for (int k = 0; k <= kTangents; ++k) {
      const double next = k == 0 ? terms.fineness : touch * 3;
      const double end = k == kTangents ? HUGE_VAL : (touch + next) / 2;
      pieces = pieces + program_.variable(0, end - start, problem_.weights.size * 2 * (sign * now + touch)) * sign;
      start = end;
      touch = next;
    }
  }
  program_.add_cost(Linear{{}, problem_.weights.size * now * now});
  program_.require(pieces - error, 0, 0);
}

void Program::add_room(RoomId room, const Terms& terms) {
  const RoomSpec& spec = problem_.zone.rooms[room];
  const Box& box = about_.boxes[room];
  Linear covered;
  for (const int part : about_.parts(room)) {
    const Box& own = about_.boxes[part];
    covered = covered + extent(part, 0) * metres(own.size(1)) + extent(part, 1) * metres(own.size(0)) - own.area();
  }
  program_.add_cost(covered * -terms.cover);
  if (covered.terms.empty()) {
    program_.add_cost(Linear{{}, problem_.weights.size * problem_.size_error(about_, room)});
    return;
  }
  const std::array<double, 2> insets = {problem_.inset(box, 0), problem_.inset(box, 1)};
  const std::array<Linear, 2> sizes = {extent(room, 0) - insets[0], extent(room, 1) - insets[1]};
  for (const int axis : {0, 1}) {
    const double target = problem_.goals[room].size[axis];
    add_square(sizes[axis] - target, metres(box.size(axis)) - insets[axis] - target, terms);
    const Limits<double> limits = size_limits(spec, axis);
    if (insets[axis] > 0 && limits.low > 0) program_.prefer(sizes[axis], limits.low, kLimitPrice);
    if (insets[axis] > 0 && limits.high) program_.prefer(sizes[axis] * -1, -*limits.high, kLimitPrice);
    // Eq. 7. A brief has no least aspect, so both orientations together are convex and need no binary variable.
    if (spec.max_aspect) program_.prefer(sizes[1 - axis] * *spec.max_aspect - sizes[axis], 0, kLimitPrice);
  }
  if (!spec.area_range || !terms.area_limits) return;
  const Linear floor = covered - extent(room, 0) * insets[1] - extent(room, 1) * insets[0] + insets[0] * insets[1];
  const double least = spec.area_range->low.m2;
  const double most = spec.area_range->high.value_or(Area{HUGE_VAL}).m2;
  const double margin = std::min(about_.first_part[room] != 0 && insets[0] > 0 ? 0.15 : 0.003, (most - least) / 2);
  program_.require(floor + program_.variable(0, HUGE_VAL, kLimitPrice) - program_.variable(0, HUGE_VAL, kLimitPrice),
                   least + margin, std::max(least + margin, most - margin));
}

void Program::require(const Option& option) {
  for (const Difference& d : option) {
    const bool by_bounds = bounds_.least(d.axis, kOrigin, d.to) + bounds_.least(d.axis, d.from, kOrigin) >= d.least;
    if (!by_bounds) program_.require(sides_[d.axis][d.to] - sides_[d.axis][d.from], metres(d.least));
  }
}

void Program::choose(const Choice& choice) {
  std::vector<const Option*> allowed;
  for (const Option& option : choice) {
    if (bounds_.implies(option)) return require(option);
    if (bounds_.allows(option)) allowed.push_back(&option);
  }
  if (allowed.size() == 1) return require(*allowed[0]);
  Linear chosen;
  for (const Option* option : allowed) {
    const Linear binary = program_.binary();
    chosen = chosen + binary;
    for (const Difference& d : *option) {
      const double big_m = metres(d.least - bounds_.least(d.axis, d.from, d.to));
      if (big_m > 0)
        program_.require(sides_[d.axis][d.to] - sides_[d.axis][d.from] - binary * big_m, metres(d.least) - big_m);
    }
  }
  program_.require(chosen, 1, 1);
}

std::optional<double> Program::solve(Layout& layout, const BranchLimits& limits) const {
  const auto solution = program_.minimise(limits);
  if (!solution) return std::nullopt;
  // The small offset keeps two equal values from rounding apart at a half.
  const auto at = [&](int axis, int side) { return ticks(sides_[axis][side].value(*solution) + 1.3e-6); };
  for (int box = 0; box < count_of(layout.boxes); ++box) {
    layout.boxes[box] = {{at(0, low_of(box)), at(1, low_of(box))}, {at(0, high_of(box)), at(1, high_of(box))}};
  }
  return program_.cost_of(*solution);
}

double breach(const Instance& problem, const Layout& layout) {
  double total = 0;
  const auto over = [&total](double excess) { total += excess > 0.002 ? excess : 0; };
  for (RoomId room = 0; room < problem.rooms(); ++room) {
    const RoomSpec& spec = problem.zone.rooms[room];
    const auto size = [&](int axis) {
      return metres(layout.boxes[room].size(axis)) - problem.inset(layout.boxes[room], axis);
    };
    for (const int axis : {0, 1}) {
      const Limits<double> limits = size_limits(spec, axis);
      over(std::max(limits.low - size(axis), size(axis) - limits.high.value_or(HUGE_VAL)));
      if (spec.max_aspect) over(size(axis) - *spec.max_aspect * size(1 - axis));
    }
    if (!spec.area_range) continue;
    const double floor = problem.measured_area(layout, room);
    over(std::max(spec.area_range->low.m2 - floor, floor - spec.area_range->high.value_or(Area{HUGE_VAL}).m2));
  }
  return total;
}

double merit(const Instance& problem, const Layout& layout) {
  return problem.objective(layout) + kLimitPrice * breach(problem, layout);
}

Closure near(const Formulation& formulation, const Layout& layout, const std::function<Tick(int)>& reach) {
  Option ranges;
  for (const int axis : {0, 1}) {
    for (int side = 1; side < formulation.variables(); ++side) {
      const Tick play = reach((side - 1) / 2);
      const Tick now = position(layout, axis, side);
      ranges.insert(ranges.end(), {{axis, kOrigin, side, now - play}, {axis, side, kOrigin, -now - play}});
    }
  }
  Closure bounds(formulation.variables());
  bounds.add(ranges);
  return bounds;
}

void size_in_rounds(const Instance& problem, const Formulation& formulation, Layout& layout,
                    std::span<const double> radii, double cover, Random& random, const Option& fixed) {
  for (const double radius : radii) {
    Option settled = formulation.always;
    settled.insert(settled.end(), fixed.begin(), fixed.end());
    for (const Choice& choice : formulation.choices) {
      const Option* best = nullptr;
      double most = -kSolverError - 1;
      for (const Option& option : choice) {
        const Tick own = slack(option, layout);
        const double spare = own < -kSolverError ? own : std::max(0, own) + random.unit();
        if (spare > most) {
          most = spare;
          best = &option;
        }
      }
      if (best == nullptr) return;
      settled.insert(settled.end(), best->begin(), best->end());
    }
    // The tightest come first, so that most of the others follow from them and need no row.
    std::ranges::stable_sort(settled, {}, [&layout](const Difference& d) {
      return position(layout, d.axis, d.to) - position(layout, d.axis, d.from) - d.least;
    });
    Closure bounds = near(formulation, layout, [radius](int /*box*/) { return ticks(radius); });
    Option rows;
    for (const Difference& d : settled) {
      if (bounds.implies(d)) continue;
      if (!bounds.add({d})) return;
      rows.push_back(d);
    }
    Program program(problem, layout, bounds, {cover, std::clamp(radius / 12, 0.004, 0.06)});
    program.require(rows);
    if (!program.solve(layout)) return;
  }
}

}  // namespace parti::miqps

#include <algorithm>

#include "kernels/dual/sizes.hpp"
#include "kernels/shared/linear_program.hpp"

/// Sizing a dual with GLPK. Areas are products, so they are linearised about the last solution, in rounds that may
/// move the walls less and less.
namespace parti::duals {
namespace {

constexpr std::array<double, 7> kRadii = {HUGE_VAL, 0.8, 0.4, 0.2, 0.08, 0.03, 0.01};

// Prices, for each 100% by which something is missed.
constexpr double kLimit = 30;
constexpr double kWish = 1;
constexpr double kUsual = 0.35;
constexpr double kShape = 0.3;
/// An area error beyond this share costs three times as much, which spreads the error over the rooms.
constexpr double kSmallError = 0.06;

double error_cost(double error) { return error + 2 * std::max(0.0, error - kSmallError); }

/// A little within the stated range, so that rounding the walls keeps it.
std::pair<double, double> area_limits(const RoomSpec& spec) {
  if (!spec.area_range) return {0, HUGE_VAL};
  const double least = spec.area_range->low.m2;
  const double most = spec.area_range->high.value_or(Area{HUGE_VAL}).m2;
  const double margin = std::min(0.05, (most - least) / 2);
  return {least + margin, most - margin};
}

}  // namespace

double SizedDual::breach() const {
  double total = 0;
  const auto over = [&total](double excess) { total += excess > 1e-6 ? excess : 0; };
  for (const int axis : {0, 1}) {
    for (const Gap& gap : gaps_[axis]) over(gap.least - (at_[axis][gap.to] - at_[axis][gap.from]));
  }
  for (const Anchor& own : anchors_) {
    const Dissection::Span span = dissection_.rooms[own.room][own.axis];
    over(own.needed - (std::min(at_[own.axis][span.high], own.to) - std::max(at_[own.axis][span.low], own.from)));
  }
  for (RoomId room = 0; room < count_of(dissection_.rooms); ++room) {
    const RoomSpec& spec = sizes_->zone.rooms[room];
    const double width = measured(room, 0);
    const double depth = measured(room, 1);
    if (spec.width_range && spec.width_range->high) over(width - spec.width_range->high->metres());
    if (spec.depth_range && spec.depth_range->high) over(depth - spec.depth_range->high->metres());
    if (spec.max_aspect) over(std::max(width, depth) - *spec.max_aspect * std::min(width, depth));
    if (!spec.area_range) continue;
    const double outside = std::max(spec.area_range->low.m2 - width * depth,
                                    width * depth - spec.area_range->high.value_or(Area{HUGE_VAL}).m2);
    over((outside - 0.002) / std::sqrt(sizes_->rooms[room].area));
  }
  return total;
}

double SizedDual::cost() const {
  double total = 100.0 * misfits_ + breach();
  for (RoomId room = 0; room < count_of(dissection_.rooms); ++room) {
    const RoomSpec& spec = sizes_->zone.rooms[room];
    const Sizes::Room& goal = sizes_->rooms[room];
    const double width = std::max(0.1, measured(room, 0));
    const double depth = std::max(0.1, measured(room, 1));
    total +=
        (spec.area ? kWish : kUsual) * error_cost(std::max(width * depth / goal.area, goal.area / (width * depth)) - 1);
    total += kShape * std::max(0.0, std::max(width / depth, depth / width) - goal.type->aspect);
    if (spec.width) total += kWish * std::abs(width / spec.width->metres() - 1);
    if (spec.depth) total += kWish * std::abs(depth / spec.depth->metres() - 1);
    const auto& spans = dissection_.rooms[room];
    if (std::min({spans[0].low, spans[0].high, spans[1].low, spans[1].high}) > kHighWall)
      total += kShape * goal.type->daylight;
  }
  for (const int axis : {0, 1}) {
    for (const Gap& gap : gaps_[axis])
      total += kShape * std::max(0.0, 1 - (at_[axis][gap.to] - at_[axis][gap.from] + 0.01) / (gap.liked + 0.01));
  }
  return total;
}

bool SizedDual::solve_round(double radius) {
  LinearProgram program;
  std::array<std::vector<Linear>, 2> walls;
  for (const int axis : {0, 1}) {
    for (int wall = 0; wall < dissection_.walls[axis]; ++wall) {
      const double now = at_[axis][wall];
      const double play = wall == kLowWall || (wall == kHighWall && sizes_->outline) ? 0 : radius;
      walls[axis].push_back(program.variable(now - play, now + play));
    }
    for (const Gap& gap : gaps_[axis]) {
      const Linear squeeze =
          gap.liked > gap.least ? program.variable(0, gap.liked - gap.least, 2 * kShape / gap.liked) : Linear{};
      program.require(walls[axis][gap.to] - walls[axis][gap.from] + squeeze, gap.liked);
    }
  }
  for (const Anchor& own : anchors_) {
    const Dissection::Span span = dissection_.rooms[own.room][own.axis];
    program.require(walls[own.axis][span.high], own.from + own.needed);
    program.require(walls[own.axis][span.low], -HUGE_VAL, own.to - own.needed);
    program.require(walls[own.axis][span.high] - walls[own.axis][span.low], own.needed);
  }
  const auto aim = [&program](const Linear& share, double cost) {
    const auto error = [&] { return program.variable(0, kSmallError, cost) + program.variable(0, HUGE_VAL, 3 * cost); };
    const Linear under = error();
    program.require(share + under - error(), 1, 1);
  };
  for (RoomId room = 0; room < count_of(dissection_.rooms); ++room) {
    const RoomSpec& spec = sizes_->zone.rooms[room];
    const Sizes::Room& goal = sizes_->rooms[room];
    const auto extent = [&](int axis) {
      return walls[axis][dissection_.rooms[room][axis].high] - walls[axis][dissection_.rooms[room][axis].low] -
             inset(room, axis);
    };
    const std::array<Linear, 2> sides = {extent(0), extent(1)};
    const std::array<double, 2> now = {std::max(0.3, measured(room, 0)), std::max(0.3, measured(room, 1))};
    const Linear area = sides[0] * now[1] + sides[1] * now[0] - now[0] * now[1];
    aim(area * (1 / goal.area), spec.area ? kWish : kUsual);
    const auto [least, most] = area_limits(spec);
    if (least > 0) program.prefer(area, least, kLimit / goal.area);
    if (most < HUGE_VAL) program.prefer(area * -1, -most, kLimit / goal.area);
    for (const int axis : {0, 1}) {
      const auto& range = axis == 0 ? spec.width_range : spec.depth_range;
      if (range && range->high) program.require(sides[axis], 0, range->high->metres());
      if (const auto& wish = axis == 0 ? spec.width : spec.depth) aim(sides[axis] * (1 / wish->metres()), kWish);
      if (spec.max_aspect) program.require(sides[1 - axis] * *spec.max_aspect - sides[axis], 0);
      program.prefer(sides[1 - axis] * spec.aspect.value_or(goal.type->aspect) - sides[axis], 0,
                     kShape / std::sqrt(goal.area));
    }
    const int longer = now[0] >= now[1] ? 0 : 1;
    if (spec.aspect) program.prefer(sides[longer] - sides[1 - longer] * *spec.aspect, 0, kWish / std::sqrt(goal.area));
  }
  const auto solution = program.minimise();
  if (!solution) return false;
  for (const int axis : {0, 1}) {
    for (int wall = 0; wall < dissection_.walls[axis]; ++wall) at_[axis][wall] = walls[axis][wall].value(*solution);
  }
  return true;
}

/// Puts the walls on the coarsest grid on which the limits still hold.
void SizedDual::round_off() {
  const Positions exact = at_;
  for (const double grid : {0.05, 0.01}) {
    for (std::vector<double>& positions : at_) {
      for (std::size_t wall = sizes_->outline ? kHighWall + 1 : kHighWall; wall < positions.size(); ++wall) {
        positions[wall] = std::round(positions[wall] / grid) * grid;
      }
    }
    if (breach() == 0) return;
    at_ = exact;
  }
}

bool SizedDual::fit() {
  if (!std::ranges::all_of(kRadii, [this](double radius) { return solve_round(radius); })) return false;
  round_off();
  return breach() == 0;
}

}  // namespace parti::duals

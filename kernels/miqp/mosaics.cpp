#include "kernels/miqp/mosaics.hpp"

#include <Eigen/Cholesky>
#include <numeric>

namespace parti::miqps {
namespace {

constexpr int kMostRooms = 5;
constexpr int kMostCells = 7;
/// A layout is called the best if none can be better by more than this share, or this many m².
constexpr double kRelativeGap = 0.002;
constexpr double kAbsoluteGap = 0.002;
constexpr int kMostPrograms = 5000;
/// Where the walls' thickness is not known, a bound is only an estimate, and is lowered to this share less so many m².
constexpr double kTrustedShare = 0.8;
constexpr double kInsetAllowance = 0.3;
constexpr std::array<double, 9> kRadii = {30, 3, 1.2, 0.5, 0.25, 0.12, 0.06, 0.02, 0.008};

/// For each cell and axis, its low and its high wall. Walls 0 and 1 are the domain's.
using Cell = std::array<std::array<int, 2>, 2>;
struct Mosaic {
  std::vector<Cell> cells;
  std::array<int, 2> walls;
  /// For each axis, the cells along the low wall, from the corner at the origin.
  std::array<std::vector<int>, 2> rims;
};

/// Each mosaic comes from exactly one smaller one, by pushing a cell in at the corner along some of a rim.
std::vector<Mosaic> mosaics_of(int cells) {
  if (cells == 1) return {{{{{{0, 1}, {0, 1}}}}, {2, 2}, {{{0}, {0}}}}};
  std::vector<Mosaic> larger;
  for (const Mosaic& smaller : mosaics_of(cells - 1)) {
    for (const int axis : {0, 1}) {
      for (int pushed = 1; pushed <= count_of(smaller.rims[axis]); ++pushed) {
        Mosaic& mosaic = larger.emplace_back(smaller);
        std::vector<int>& rim = mosaic.rims[axis];
        Cell cell{};
        cell[axis] = {0, mosaic.walls[axis]++};
        cell[1 - axis] = {0, mosaic.cells[rim[pushed - 1]][1 - axis][1]};
        for (int i = 0; i < pushed; ++i) mosaic.cells[rim[i]][axis][0] = cell[axis][1];
        rim.erase(rim.begin(), rim.begin() + pushed);
        for (std::vector<int>& own : mosaic.rims) own.insert(own.begin(), cells - 1);
        mosaic.cells.push_back(cell);
      }
    }
  }
  return larger;
}

/// A mosaic with a room, or after those an obstacle, in each cell.
struct Candidate {
  double bound;
  const Mosaic* mosaic;
  std::array<std::int8_t, kMostCells> cell_of;
};

/// The walls that the domain and the obstacles fix. False if they disagree.
bool fix_walls(const Instance& problem, const Candidate& candidate, int axis, std::array<Tick, kMostCells + 1>& fixed) {
  fixed.fill(-1);
  fixed[0] = 0;
  fixed[1] = problem.domain.high[axis];
  for (int i = 0; i < count_of(problem.obstacles); ++i) {
    const Cell& cell = candidate.mosaic->cells[candidate.cell_of[problem.rooms() + i]];
    for (const int end : {0, 1}) {
      const Tick at = end == 0 ? problem.obstacles[i].low[axis] : problem.obstacles[i].high[axis];
      Tick& wall = fixed[cell[axis][end]];
      if (wall >= 0 ? wall != at : (at == fixed[0] || at == fixed[1])) return false;
      wall = at;
    }
  }
  return true;
}

/// The least size error along an axis with no limit at all: the minimum of a quadratic form in the free walls.
double least_squares(const Instance& problem, const Candidate& candidate, int axis,
                     const std::array<Tick, kMostCells + 1>& fixed) {
  constexpr int kConstant = kMostCells + 1;
  const Zone& zone = problem.zone;
  using Form = Eigen::Matrix<double, kConstant + 1, kConstant + 1>;
  Form form = Form::Zero();
  for (RoomId room = 0; room < problem.rooms(); ++room) {
    std::array<std::pair<int, double>, 3> terms = {
        {{kConstant, -problem.goals[room].size[axis]}, {kConstant, 0}, {kConstant, 0}}};
    for (const int end : {0, 1}) {
      const int wall = candidate.mosaic->cells[candidate.cell_of[room]][axis][end];
      const double sign = end == 0 ? -1 : 1;
      terms[end + 1] = fixed[wall] >= 0 ? std::pair(kConstant, sign * metres(fixed[wall])) : std::pair(wall, sign);
      if (zone.measure == Measure::clear)
        terms[0].second -= (fixed[wall] >= 0 ? zone.walls.outer : zone.walls.inner).metres() / 2;
    }
    for (const auto& [row, a] : terms) {
      for (const auto& [column, b] : terms) form(row, column) += a * b;
    }
  }
  // Walls 0 and 1 are fixed. Another that is has a row of zeros, which LDLT leaves out.
  const int inner = candidate.mosaic->walls[axis] - 2;
  if (inner == 0) return form(kConstant, kConstant);
  using Square = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor, kMostCells, kMostCells>;
  using Column = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::ColMajor, kMostCells>;
  const Column linear = form.col(kConstant).segment(2, inner);
  const Column walls = Eigen::LDLT<Square>(form.block(2, 2, inner, inner)).solve(linear);
  return form(kConstant, kConstant) - linear.dot(walls);
}

/// Which walls are thick is known from the mosaic alone only in a building that is one rectangle.
bool knows_insets(const Instance& problem) {
  return problem.zone.measure == Measure::centre || (problem.obstacles.empty() && !problem.zone.building);
}

std::vector<Candidate> candidates_of(const Instance& problem, const std::vector<Mosaic>& mosaics) {
  const int rooms = problem.rooms();
  const int cells = rooms + count_of(problem.obstacles);
  std::vector<Candidate> candidates;
  for (const Mosaic& mosaic : mosaics) {
    Candidate candidate = {0, &mosaic, {}};
    std::iota(candidate.cell_of.begin(), candidate.cell_of.end(), 0);
    // Backward, so that the obstacles' cells change slowest and a misfit can skip all orders of the rooms.
    const auto last = candidate.cell_of.rend();
    const auto first = last - cells;
    std::sort(first, last);
    do {
      std::array<std::array<Tick, kMostCells + 1>, 2> fixed{};
      if (!fix_walls(problem, candidate, 0, fixed[0]) || !fix_walls(problem, candidate, 1, fixed[1])) {
        std::reverse(last - rooms, last);
        continue;
      }
      candidate.bound = problem.weights.size * (least_squares(problem, candidate, 0, fixed[0]) +
                                                least_squares(problem, candidate, 1, fixed[1]));
      candidates.push_back(candidate);
    } while (std::next_permutation(first, last));
  }
  std::ranges::stable_sort(candidates, {}, &Candidate::bound);
  return candidates;
}

/// The sides that lie on one wall are equal.
Option walls_of(const Instance& problem, const Candidate& candidate) {
  Option option;
  for (const int axis : {0, 1}) {
    std::array<Tick, kMostCells + 1> fixed{};
    fix_walls(problem, candidate, axis, fixed);
    std::array<int, kMostCells + 1> first_side{};
    for (RoomId room = 0; room < problem.rooms(); ++room) {
      for (const int end : {0, 1}) {
        const int wall = candidate.mosaic->cells[candidate.cell_of[room]][axis][end];
        const int side = low_of(room) + end;
        if (fixed[wall] >= 0 || first_side[wall] != kOrigin) {
          add_equal(option, axis, first_side[wall], side, std::max(0, fixed[wall]));
        } else {
          first_side[wall] = side;
        }
      }
    }
  }
  return option;
}

Option differences_of(const Formulation& formulation, const Closure& settled) {
  Option all = formulation.always;
  for (const Choice& choice : formulation.choices) {
    const Option& met =
        *std::ranges::find_if(choice, [&settled](const Option& option) { return settled.implies(option); });
    all.insert(all.end(), met.begin(), met.end());
  }
  return all;
}

}  // namespace

bool is_small(const Instance& problem) {
  return problem.rooms() <= kMostRooms && problem.rooms() + count_of(problem.obstacles) <= kMostCells &&
         std::ranges::all_of(problem.zone.relations, &Relation::is_hard);
}

Optimum best_mosaic(const Instance& problem, const std::function<bool(const Layout&)>& accepts,
                    const std::function<bool()>& should_stop) {
  Layout layout = {std::vector<Box>(problem.rooms()), std::vector<int>(problem.rooms())};
  const Formulation formulation(problem, layout, {});
  const std::vector<Mosaic> mosaics = mosaics_of(problem.rooms() + count_of(problem.obstacles));
  Closure start(formulation.variables());
  if (!start.add(formulation.always)) return {};

  Optimum optimum;
  double best = HUGE_VAL;
  double open_bound = HUGE_VAL;  // The least bound of a branch that may hold something better than was found in it.
  int programs = 0;
  const auto can_win = [&best](double bound) { return bound < best * (1 - kRelativeGap) - kAbsoluteGap; };
  Random random(1);
  for (const Candidate& candidate : candidates_of(problem, mosaics)) {
    if (!can_win(knows_insets(problem) ? candidate.bound : kTrustedShare * candidate.bound - kInsetAllowance)) break;
    if (programs > kMostPrograms || should_stop()) return optimum;
    const Option walls = walls_of(problem, candidate);
    Closure closure = start;
    if (!closure.add(walls)) continue;
    DepthFirst(formulation).each(closure, [&](const Closure& settled) {
      Formulation branch = formulation;
      branch.always = differences_of(formulation, settled);
      branch.choices.clear();
      settled.place(layout);
      double bound = 0;
      for (const double fineness : {0.1, 0.05, 0.02, 0.008, 0.003}) {
        Program program(problem, layout, settled, {0, fineness, false});
        program.require(branch.always);
        program.require(walls);
        ++programs;
        bound = std::max(bound, program.solve(layout).value_or(0));
        if (!can_win(bound)) return;
      }
      if (breach(problem, layout) > 0) {
        programs += count_of(kRadii);
        size_in_rounds(problem, branch, layout, kRadii, 0, random, walls);
      }
      open_bound = std::min(open_bound, bound);
      if (breach(problem, layout) > 0 || problem.objective(layout) >= best || !accepts(layout)) return;
      best = problem.objective(layout);
      optimum.layout = layout;
    });
  }
  optimum.proven = optimum.layout && knows_insets(problem) && !can_win(open_bound);
  return optimum;
}

}  // namespace parti::miqps

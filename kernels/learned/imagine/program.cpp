#include <fmt/core.h>

#include "kernels/learned/imagine/constraint_graph.hpp"
#include "kernels/shared/linear_program.hpp"
#include "model/geometry/gaps.hpp"

namespace parti {
namespace {

/// Against 1 for each metre of W + H, which alone would shrink every element to its least size.
constexpr double kOffSize = 3;
constexpr double kTightDoor = 30;
/// Elements that are free to slide settle in the south-west.
constexpr double kSettling = 0.001;
/// Against 1 for dropping a size, so that of equally few constraints a size goes before an edge.
constexpr double kDroppedEdge = 1.01;
constexpr double kThinnest = 0.05;
/// Overlapping elements are parted, and the program solved again, this often.
constexpr int kPartings = 8;

/// The second lies beyond the first along an axis.
struct Parting {
  int axis;
  int first;
  int second;
};

enum class Mode { framed, plain, fewest, elastic };

/// A constraint that can be relaxed: a size, or an adjacency edge.
struct Loose {
  int axis;
  int element;
  int other;  ///< -1 for a size.
  Linear relaxed;
};

class Program {
 public:
  /// `dropped` marks constraints in the order of `loose`.
  Program(const ConstraintGraph& graph, const ProgramOptions& options, Mode mode, const std::vector<Parting>& partings,
          const std::vector<bool>& dropped)
      : graph_(graph), options_(options), mode_(mode), dropped_(dropped) {
    for (const Element& element : graph.elements)
      reach_ += 2 * to_metres(static_cast<double>(std::max(element.box.width(), element.box.depth())));
    for (const int axis : {0, 1}) add_sizes(axis);
    for (const int axis : {0, 1}) add_edges(axis);
    for (const auto& [axis, first, second] : partings) lp_.require(low_[axis][second] - high(axis, first), 0);
  }

  std::optional<std::vector<double>> solve() const { return lp_.minimise({.nodes = options_.nodes}); }

  Rect box(int element, const std::vector<double>& values) const {
    const auto at = [&values](const Linear& sum) { return to_ticks(sum.value(values) + 1e-7); };
    return {{at(low_[0][element]), at(low_[1][element])}, {at(high(0, element)), at(high(1, element))}};
  }

  std::vector<Loose> loose;

 private:
  Linear high(int axis, int element) const { return low_[axis][element] + size_[axis][element]; }
  bool counts() const { return mode_ == Mode::fewest || mode_ == Mode::elastic; }

  /// How far the next constraint may be missed.
  Linear give(int axis, int element, int other) {
    Linear relaxed = {{}, loose.size() < dropped_.size() && dropped_[loose.size()] ? 1.0 : 0.0};
    if (counts()) {
      relaxed = mode_ == Mode::fewest ? lp_.binary() : lp_.variable(0, 1);
      lp_.add_cost(relaxed * (other < 0 ? 1 : kDroppedEdge));
    }
    return loose.emplace_back(Loose{axis, element, other, relaxed}).relaxed * reach_;
  }

  void add_sizes(int axis) {
    const Coord Point::*along = axis == 0 ? &Point::x : &Point::y;
    const auto metres = [along](Point p) { return to_metres(static_cast<double>(p.*along)); };
    const double worth = counts() ? 0 : 1;
    const Linear whole = graph_.size ? Linear{{}, metres(*graph_.size)} : lp_.variable(0, reach_, worth);
    const Edges& edges = graph_.edges.at(axis);
    for (int i = 0; i < count_of(graph_.elements); ++i) {
      const Element& element = graph_.elements[i];
      const double wanted = metres(element.box.high) - metres(element.box.low);
      low_[axis].push_back(element.pinned ? Linear{{}, metres(element.box.low)}
                                          : lp_.variable(0, reach_, worth * kSettling));
      size_[axis].push_back(Linear{{}, wanted});
      if (element.pinned) continue;
      const Linear off = lp_.variable(0, reach_, worth * kOffSize) -
                         lp_.variable(0, std::max(0.0, wanted - kThinnest), worth * kOffSize);
      size_[axis][i] = off + wanted;
      const Linear slack = give(axis, i, -1) + options_.tolerance * wanted;
      lp_.require(slack - off, 0);
      lp_.require(slack + off, 0);
      const auto is_end = [&](int std::pair<int, int>::*end) {
        return mode_ == Mode::framed && std::ranges::count(edges, i, end) == 0;
      };
      if (is_end(&std::pair<int, int>::second)) lp_.require(low_[axis][i], 0, 0);
      lp_.require(whole - high(axis, i), 0, is_end(&std::pair<int, int>::first) ? 0 : HUGE_VAL);
    }
  }

  void add_edges(int axis) {
    for (const auto& [a, b] : graph_.edges.at(axis)) {
      if (graph_.elements[a].pinned && graph_.elements[b].pinned) continue;
      const Linear slack = give(axis, a, b);
      const Linear gap = low_[axis][b] - high(axis, a);
      lp_.require(slack - gap, 0);
      lp_.require(slack + gap, 0);
      for (const Linear& overlap : {high(1 - axis, a) - low_[1 - axis][b], high(1 - axis, b) - low_[1 - axis][a]}) {
        lp_.require(overlap + slack, kThinnest);
        if (!counts() && graph_.joins(EdgeKind::doors, a, b))
          lp_.prefer(overlap, options_.door_width.metres(), kTightDoor);
      }
    }
  }

  const ConstraintGraph& graph_;
  const ProgramOptions& options_;
  Mode mode_;
  const std::vector<bool>& dropped_;
  double reach_ = 1;
  LinearProgram lp_;
  std::array<std::vector<Linear>, 2> low_;
  std::array<std::vector<Linear>, 2> size_;
};

std::string in_words(const Loose& loose, const ConstraintGraph& graph) {
  const std::string& name = graph.elements[loose.element].name;
  if (loose.other < 0) return fmt::format("the {} of `{}`", loose.axis == 0 ? "width" : "depth", name);
  return fmt::format("`{}` {} of `{}`", name, loose.axis == 0 ? "west" : "south", graph.elements[loose.other].name);
}

/// Parts each pair that overlaps in the direction in which that takes least, and says whether there was one.
bool part_overlaps(const std::vector<Rect>& boxes, std::vector<Parting>& partings) {
  const std::size_t before = partings.size();
  for (int a = 0; a < count_of(boxes); ++a) {
    for (int b = a + 1; b < count_of(boxes); ++b) {
      if (!overlap(boxes[a], boxes[b], 1)) continue;
      const std::array<Coord, 4> moves = {boxes[a].high.x - boxes[b].low.x, boxes[a].high.y - boxes[b].low.y,
                                          boxes[b].high.x - boxes[a].low.x, boxes[b].high.y - boxes[a].low.y};
      const auto way = static_cast<int>(std::ranges::min_element(moves) - moves.begin());
      partings.push_back({way % 2, way < 2 ? a : b, way < 2 ? b : a});
    }
  }
  return partings.size() > before;
}

/// The constraints without which the rest can hold. If the search for the fewest runs out, the least violation decides.
std::vector<bool> to_drop(const ConstraintGraph& graph, const ProgramOptions& options,
                          const std::vector<Parting>& partings) {
  std::vector<bool> dropped;
  for (const Mode mode : {Mode::fewest, Mode::elastic}) {
    const Program program(graph, options, mode, partings, dropped);
    const auto values = program.solve();
    if (!values) continue;
    for (const Loose& loose : program.loose) dropped.push_back(loose.relaxed.value(*values) > 1e-7);
    break;
  }
  return dropped;
}

}  // namespace

Words optimise(ConstraintGraph& graph, const ProgramOptions& options) {
  std::vector<Rect> boxes;
  std::vector<Parting> partings;
  Words relaxed;
  const auto attempt = [&](Mode mode, const std::vector<bool>& dropped) {
    const Program program(graph, options, mode, partings, dropped);
    const auto values = program.solve();
    if (!values) return false;
    boxes.clear();
    relaxed.clear();
    for (int i = 0; i < count_of(graph.elements); ++i) boxes.push_back(program.box(i, *values));
    for (std::size_t i = 0; i < dropped.size(); ++i) {
      if (dropped[i]) relaxed.push_back(in_words(program.loose[i], graph));
    }
    return true;
  };
  // If it can, every element without a neighbour on some side reaches the bounding box there, which leaves no gap.
  for (int round = 0; round <= kPartings; ++round) {
    const bool solved = attempt(Mode::framed, {}) || attempt(Mode::plain, {}) ||
                        attempt(Mode::plain, to_drop(graph, options, partings));
    if (!solved || !part_overlaps(boxes, partings)) break;
  }
  for (std::size_t i = 0; i < boxes.size(); ++i) graph.elements[i].box = boxes[i];
  return relaxed;
}

}  // namespace parti

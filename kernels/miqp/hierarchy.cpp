#include "kernels/miqp/hierarchy.hpp"

#include <numeric>

namespace parti::miqps {
namespace {

constexpr std::array<double, 5> kCoarse = {1.5, 1.2, 1.0, 0.7, 0.5};
constexpr std::array<double, 3> kAfterRefining = {0.7, 0.4, 0.2};
constexpr std::array<double, 5> kFine = {0.25, 0.12, 0.06, 0.02, 0.008};
/// A gap must go, whatever Eq. 12 says of it, so from the second level on cover weighs this much more.
constexpr double kCoverEmphasis = 4;
/// A first level that leaves more than this share empty is not worth refining.
constexpr double kHopelessGap = 0.05;
/// The size error, in m², above which a room is refined.
constexpr double kSizeThreshold = 4;
constexpr int kMostLevels = 6;
constexpr int kBranchNodes = 40;

}  // namespace

double Hierarchy::score(const Layout& layout) const {
  return merit(problem_, layout) + (kCoverEmphasis - 1) * problem_.weights.cover * area(problem_.gaps(layout));
}

std::vector<RoomId> Hierarchy::rooms_touching(const Layout& layout, const Box& box) const {
  std::vector<RoomId> rooms;
  for (RoomId room = 0; room < problem_.rooms(); ++room) {
    if (overlaps(layout.region(room), box.grown(2))) rooms.push_back(room);
  }
  return rooms;
}

std::optional<Layout> Hierarchy::refine(Layout layout, const std::vector<RoomId>& sub_domain,
                                        const std::optional<Box>& gap, bool splits) {
  const double before = score(layout);
  std::vector<bool> moves(layout.boxes.size() + 2 * sub_domain.size());
  for (const RoomId room : sub_domain) {
    const RoomSpec& spec = problem_.zone.rooms[room];
    const Box box = layout.boxes[room];
    // The paper splits at random. Across the side that lies on the gap, one half can grow into it.
    int axis = random_.below(2);
    if (gap && !gap->clipped(box.grown(2)).empty()) axis = gap->clipped(box.grown(2)).size(0) > 4 ? 0 : 1;
    if (splits && layout.first_part[room] == 0 && spec.max_notches.value_or(1) > 0 && !spec.locked &&
        box.size(axis) >= ticks(1.8) && box.size(1 - axis) >= ticks(0.9))
      layout.split(room, axis);
    moves[room] = true;
    for (const int part : layout.parts(room)) moves[part] = true;
  }
  const Formulation formulation(problem_, layout, wished_);
  const auto delta = static_cast<Tick>(options_.delta.ticks);
  Closure bounds = near(formulation, layout, [&](int box) { return moves[box] ? delta : 0; });  // Eq. 13.
  if (!bounds.add(formulation.always)) return std::nullopt;
  const double cover = kCoverEmphasis * problem_.weights.cover;
  Program program(problem_, layout, bounds, {cover, 0.1});
  program.require(formulation.always);
  for (const Choice& choice : formulation.choices) program.choose(choice);
  if (!program.solve(layout, {.nodes = kBranchNodes})) return std::nullopt;
  size_in_rounds(problem_, formulation, layout, kAfterRefining, cover, random_);
  return score(layout) < before - 1e-3 ? std::optional(layout) : std::nullopt;
}

std::vector<Layout> Hierarchy::run(Layout first, const std::function<bool()>& should_stop) {
  const Formulation formulation(problem_, first, wished_);
  size_in_rounds(problem_, formulation, first, kCoarse, problem_.weights.cover, random_);
  std::vector<Layout> levels = {first};
  if (area(problem_.gaps(first)) + breach(problem_, first) > kHopelessGap * area(problem_.floor)) return levels;
  size_in_rounds(problem_, formulation, first, kAfterRefining, kCoverEmphasis * problem_.weights.cover, random_);
  if (problem_.gaps(levels[0]).empty()) levels.clear();
  if (levels.empty() || first.boxes != levels[0].boxes) levels.push_back(first);

  const auto try_level = [&](const std::vector<RoomId>& sub_domain, const std::optional<Box>& gap, bool splits) {
    const auto next = should_stop() ? std::nullopt : refine(levels.back(), sub_domain, gap, splits);
    if (next && (gap || problem_.gaps(*next).empty())) levels.push_back(*next);
    return next.has_value();
  };
  while (count_of(levels) < kMostLevels) {
    const Region gaps = maximal_boxes(problem_.gaps(levels.back()));
    if (gaps.empty()) break;
    const Box gap = *std::ranges::max_element(gaps, {}, &Box::area);
    const std::vector<RoomId> around = rooms_touching(levels.back(), gap);
    if (!try_level(around, gap, false) && !try_level(around, gap, true)) return levels;
  }
  if (!problem_.gaps(levels.back()).empty()) return levels;

  std::vector<RoomId> rooms(problem_.rooms());
  std::iota(rooms.begin(), rooms.end(), 0);
  const RoomId worst =
      *std::ranges::max_element(rooms, {}, [&](RoomId room) { return problem_.size_error(levels.back(), room); });
  if (problem_.size_error(levels.back(), worst) > kSizeThreshold)
    try_level(rooms_touching(levels.back(), levels.back().boxes[worst]), std::nullopt, false);
  for (const RoomId room : options_.refine)
    try_level(rooms_touching(levels.back(), levels.back().boxes[room]), std::nullopt, true);

  Layout last = levels.back();
  size_in_rounds(problem_, Formulation(problem_, last, wished_), last, kFine,
                 5 * kCoverEmphasis * problem_.weights.cover, random_);
  if (problem_.gaps(last).empty()) levels.back() = last;
  return levels;
}

}  // namespace parti::miqps

#include "model/plan/groups.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <map>

#include "model/geometry/axes.hpp"

namespace parti {
namespace {

/// The cosine of the angle by which two walls that face each other may be out of parallel: 30°.
constexpr double kFacing = 0.866;

/// On axes that start at one corner and run along the wall from it, which mirrors them if `backwards`.
std::vector<Vec> corners_from(const Ring& outer, const std::vector<Ring>& holes, std::size_t wall, bool backwards) {
  const Segment along = backwards ? edge_of(outer, wall).reversed() : edge_of(outer, wall);
  const Axes axes = {along.from, along.direction()};
  std::vector<Vec> corners;
  const auto add = [&](Point corner) {
    const Vec local = axes.local(corner);
    corners.push_back({local.x, backwards ? -local.y : local.y});
  };
  for (std::size_t i = 0; i < outer.size(); ++i)
    add(outer[(backwards ? wall + 1 + outer.size() - i : wall + i) % outer.size()]);
  for (const Ring& hole : holes) std::ranges::for_each(hole, add);
  return corners;
}

/// The first corners are in order round the room. Those of its holes are in any order.
bool corners_agree(const std::vector<Vec>& a, const std::vector<Vec>& b, std::size_t in_order) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    const auto is_near = [&](Vec corner) { return (corner - a[i]).length() <= kAlikeSlack; };
    if (i < in_order ? !is_near(b[i]) : std::ranges::none_of(b, is_near)) return false;
  }
  return true;
}

/// Both walls have their own room on the left, and the hall on the right.
bool face_each_other(const Segment& a, const Segment& b, const Polygon& hall) {
  if (a.direction().dot(b.direction()) > -kFacing) return false;
  const double start = std::max(0.0, a.along(b.to));
  const double end = std::min(a.length(), a.along(b.from));
  if (end - start < kShortestContact) return false;
  const Point from = a.at((start + end) / 2);
  const Vec across = a.direction().left() * -1;
  const double width = (b.from - from).cross(b.direction()) / across.cross(b.direction());
  if (width <= 4 * kTolerance) return false;
  const Segment line = {from + across * (2 * kTolerance), from + across * (width - 2 * kTolerance)};
  bool is_clear = true;
  each_edge(hall, [&](const Segment& wall) { is_clear = is_clear && !meeting_point(line, wall); });
  return is_clear;
}

}  // namespace

bool are_alike(const Polygon& a, const Polygon& b) {
  const Ring own = simplified(a.outer, kTolerance);
  const Ring other = simplified(b.outer, kTolerance);
  if (own.size() != other.size() || own.empty() || a.holes.size() != b.holes.size()) return false;
  // Rounding turns the longest wall least.
  std::size_t longest = 0;
  for (std::size_t wall = 1; wall < own.size(); ++wall) {
    if (edge_of(own, wall).length() > edge_of(own, longest).length()) longest = wall;
  }
  const std::vector<Vec> wanted = corners_from(own, a.holes, longest, false);
  for (std::size_t wall = 0; wall < other.size(); ++wall) {
    if (std::abs(edge_of(other, wall).length() - edge_of(own, longest).length()) > kAlikeSlack) continue;
    for (const bool backwards : {false, true}) {
      const std::vector<Vec> corners = corners_from(other, b.holes, wall, backwards);
      if (corners.size() == wanted.size() && corners_agree(wanted, corners, own.size())) return true;
    }
  }
  return false;
}

std::vector<std::vector<RoomId>> stretches_of(const Storey& storey, const WallGraph& graph,
                                              const std::vector<RoomId>& group) {
  std::map<RoomId, int> members;
  for (int member = 0; member < count_of(group); ++member) members[group[member]] = member;
  boost::disjoint_sets_with_storage<> sets(group.size());
  std::map<RoomId, std::vector<std::pair<int, Segment>>> fronts;
  for (const auto& [room, member] : members) {
    for (const Run& run : graph.runs(room)) {
      if (run.neighbour < 0 || run.along.length() < kShortestContact) continue;
      if (members.contains(run.neighbour)) {
        sets.union_set(member, members[run.neighbour]);
      } else if (storey.rooms[run.neighbour].type == "hall") {
        fronts[run.neighbour].emplace_back(member, run.along);
      }
    }
  }
  for (const auto& [hall, walls] : fronts) {
    for (const auto& [a, own] : walls) {
      for (const auto& [b, other] : walls) {
        if (sets.find_set(a) != sets.find_set(b) && face_each_other(own, other, storey.rooms[hall].polygon))
          sets.union_set(a, b);
      }
    }
  }
  std::vector<std::vector<RoomId>> stretches(group.size());
  for (const auto& [room, member] : members) stretches[sets.find_set(member)].push_back(room);
  std::erase_if(stretches, [](const std::vector<RoomId>& stretch) { return stretch.empty(); });
  std::ranges::stable_sort(stretches, std::greater(), [](const std::vector<RoomId>& own) { return own.size(); });
  return stretches;
}

}  // namespace parti

#include "kernels/dual/corners.hpp"

#include <algorithm>

namespace parti::duals {
namespace {

using Rooms = std::vector<RoomId>;

/// Anticlockwise round the whole graph. A joint comes twice.
Rooms outer_walk(const PlaneGraph& graph, const std::vector<bool>& mirrored) {
  Rooms out;
  std::vector<Rooms> ways_back;
  for (std::size_t i = 0; i < graph.blocks.size(); ++i) {
    Rooms ring = graph.blocks[i].boundary;
    if (mirrored[i]) std::ranges::reverse(ring);
    if (!graph.joints.empty())
      std::rotate(ring.begin(), std::ranges::find(ring, graph.joints[i == 0 ? 0 : i - 1]), ring.end());
    const bool is_end = i == 0 || i + 1 == graph.blocks.size();
    const auto leave = is_end ? ring.end() : std::ranges::find(ring, graph.joints[i]);
    out.insert(out.end(), ring.begin(), leave);
    ways_back.emplace_back(leave, ring.end());
  }
  std::ranges::reverse(ways_back);
  for (const auto& way : ways_back) out.insert(out.end(), way.begin(), way.end());
  return out;
}

bool has(const Rooms& rooms, RoomId room) { return std::ranges::find(rooms, room) != rooms.end(); }

/// Fills `count` slots for a block: the wanted rooms, then the pockets that those leave, then any room.
void add_slots(const Block& block, RoomId joint, std::size_t count, const Corners& wanted, std::vector<Rooms>& slots) {
  Rooms any = block.boundary;
  std::erase(any, joint);
  const std::size_t end = slots.size() + count;
  for (const RoomId room : wanted) {
    if (has(any, room)) slots.push_back({room});
  }
  for (const Rooms& pocket : block.pockets) {
    if (std::ranges::none_of(wanted, [&pocket](RoomId room) { return has(pocket, room); })) slots.push_back(pocket);
  }
  if (slots.size() < end) slots.resize(end, any);
}

}  // namespace

std::vector<Triangle> extended_faces(const PlaneGraph& graph, const Stance& stance) {
  std::vector<Triangle> triangles;
  triangles.reserve(2 * graph.rooms + 2);
  for (std::size_t i = 0; i < graph.blocks.size(); ++i) {
    for (const Triangle& face : graph.blocks[i].faces)
      triangles.push_back(stance.mirrored[i] ? Triangle{face[0], face[2], face[1]} : face);
  }
  const Rooms walk = outer_walk(graph, stance.mirrored);
  // From the north-west corner down the west side, and on round the building.
  std::size_t at = std::ranges::find(walk, stance.corners[0]) - walk.begin();
  Compass side = Compass::west;
  for (const int corner : {3, 2, 1, 0}) {
    for (; walk[at] != stance.corners[corner]; at = (at + 1) % walk.size()) {
      triangles.push_back({walk[(at + 1) % walk.size()], walk[at], side_vertex(graph.rooms, side)});
    }
    triangles.push_back({walk[at], side_vertex(graph.rooms, side), side_vertex(graph.rooms, anticlockwise(side))});
    side = anticlockwise(side);
  }
  return triangles;
}

Stances::Stances(const PlaneGraph& graph, const Corners& wanted)
    : graph_(graph), wanted_(wanted), mirrored_(graph.blocks.size()) {
  if (graph.joints.empty()) {
    add_slots(graph.blocks[0], kOutside, 4, wanted, slots_);
  } else {
    add_slots(graph.blocks.front(), graph.joints.front(), 2, wanted, slots_);
    add_slots(graph.blocks.back(), graph.joints.back(), 2, wanted, slots_);
  }
  if (slots_.size() > 4) slots_.clear();
}

/// No room has three corners, and no side runs all round a disc, back to beside where it began.
bool Stances::is_valid(const Corners& rooms) const {
  if (graph_.rooms == 1) return true;
  if (std::ranges::any_of(rooms, [&rooms](RoomId room) { return std::ranges::count(rooms, room) > 2; })) return false;
  const auto are_next = [](const Block& block, RoomId a, RoomId b) {
    const auto apart = std::abs(std::ranges::find(block.boundary, a) - std::ranges::find(block.boundary, b));
    return block.boundary.size() > 2 && (apart == 1 || apart + 1 == count_of(block.boundary));
  };
  if (graph_.joints.empty()) {
    Corners own = rooms;
    std::ranges::sort(own);
    return !(own[0] == own[1] && own[2] == own[3] && are_next(graph_.blocks[0], own[0], own[2]));
  }
  return !(rooms[0] == rooms[1] && are_next(graph_.blocks.front(), rooms[0], graph_.joints.front())) &&
         !(rooms[2] == rooms[3] && are_next(graph_.blocks.back(), rooms[2], graph_.joints.back()));
}

std::optional<Stance> Stances::stand(Corners rooms, const std::vector<bool>& mirrored, int turn) const {
  const Rooms walk = outer_walk(graph_, mirrored);
  std::ranges::sort(rooms, std::greater(), [&walk](RoomId room) { return std::ranges::find(walk, room); });
  std::rotate(rooms.begin(), rooms.begin() + turn, rooms.end());
  for (std::size_t corner = 0; corner < rooms.size(); ++corner) {
    if (wanted_[corner] != kOutside && wanted_[corner] != rooms[corner]) return std::nullopt;
  }
  return Stance{rooms, mirrored};
}

std::optional<Stance> Stances::draw(Random& random) const {
  if (slots_.empty()) return std::nullopt;
  const Corners rooms = {random.pick(slots_[0]), random.pick(slots_[1]), random.pick(slots_[2]),
                         random.pick(slots_[3])};
  if (!is_valid(rooms)) return std::nullopt;
  std::vector<bool> mirrored;
  for (std::size_t i = 0; i < graph_.blocks.size(); ++i) mirrored.push_back(random.chance(0.5));
  const int first = random.below(4);
  for (int turn = 0; turn < 4; ++turn) {
    if (auto stance = stand(rooms, mirrored, (first + turn) % 4)) return stance;
  }
  return std::nullopt;
}

bool Stances::advance_rooms() {
  while (!slots_.empty() && odometer_[3] < slots_[3].size()) {
    Corners rooms{};
    for (std::size_t slot = 0; slot < 4; ++slot) rooms[slot] = slots_[slot][odometer_[slot]];
    for (std::size_t slot = 0; ++odometer_[slot] == slots_[slot].size() && slot < 3; ++slot) odometer_[slot] = 0;
    if (!is_valid(rooms)) continue;
    std::ranges::sort(rooms);
    if (!seen_.insert(rooms).second) continue;
    rooms_ = rooms;
    return true;
  }
  return false;
}

/// Counts in binary over the blocks that have a mirror image, with the two ends lowest.
bool Stances::advance_mirrors() {
  const std::size_t count = mirrored_.size();
  for (std::size_t digit = 0; digit < count; ++digit) {
    const std::size_t block = (digit + count - 1) % count;
    if (graph_.blocks[block].faces.empty()) continue;
    mirrored_[block] = !mirrored_[block];
    if (mirrored_[block]) return true;
  }
  return false;
}

std::optional<Stance> Stances::next() {
  // Only the two end blocks and the turn decide which room has which corner.
  constexpr long kWaysToTheCorners = 16;
  while (rooms_ || advance_rooms()) {
    auto stance = stand(*rooms_, mirrored_, turn_);
    found_ = found_ || stance;
    turn_ = (turn_ + 1) % (graph_.rooms == 1 ? 1 : 4);
    if ((++tried_ == kWaysToTheCorners && !found_) || (turn_ == 0 && !advance_mirrors())) {
      rooms_.reset();
      mirrored_.assign(mirrored_.size(), false);
      tried_ = 0;
      found_ = false;
    }
    if (stance) return stance;
  }
  return std::nullopt;
}

}  // namespace parti::duals

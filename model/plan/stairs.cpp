#include "model/plan/stairs.hpp"

namespace parti {
namespace {

constexpr double kRiser = 18 * kCentimetre;
constexpr double kGoing = 27 * kCentimetre;
constexpr double kLeastGoing = 21 * kCentimetre;
constexpr double kNarrowestFlight = 80 * kCentimetre;
constexpr double kWidestFlight = 150 * kCentimetre;
constexpr double kWell = 5 * kCentimetre;
/// The floor before the first step, where there is length to spare.
constexpr double kFootLanding = 90 * kCentimetre;

/// The largest rectangle along the axes whose sides pass through corners of the floor.
std::optional<Extent> largest_rectangle(const Polygon& floor, const Axes& axes) {
  constexpr std::size_t kMostLines = 12;
  std::array<std::vector<double>, 2> lines;
  for (const Point corner : floor.outer) {
    lines[0].push_back(axes.local(corner).x);
    lines[1].push_back(axes.local(corner).y);
  }
  for (std::vector<double>& values : lines) {
    std::ranges::sort(values);
    // Lines in between let a rectangle stand clear of a slanted wall.
    const double first = values.front();
    const double span = values.back() - first;
    values.erase(std::unique(values.begin(), values.end(), [](double a, double b) { return b - a < kRounding; }),
                 values.end());
    if (values.size() > kMostLines) values = {first, first + span};
    for (const double share : {0.1, 0.25, 0.75, 0.9}) values.push_back(first + span * share);
  }
  std::optional<Extent> best;
  double most = 0;
  for (const double left : lines[0]) {
    for (const double right : lines[0]) {
      for (const double bottom : lines[1]) {
        for (const double top : lines[1]) {
          const Extent box = {{left, bottom}, {right, top}};
          const double area = (right - left) * (top - bottom);
          if (right <= left || area <= most || !lies_in(quad_of(axes, box), floor, kRounding)) continue;
          best = box;
          most = area;
        }
      }
    }
  }
  return best;
}

/// The space for the stairs, with x running from the foot to the far end.
struct Stairwell {
  Axes axes;
  Vec size;
  bool mirrored;

  Vec flipped(Vec p) const { return {p.x, mirrored ? size.y - p.y : p.y}; }
  Point world(Vec p) const { return axes.world(flipped(p)); }
  Quad tread(Vec low, Vec high) const { return quad_of(axes, {flipped(low), flipped(high)}); }
};

bool turns_back(const Stairwell& well, int treads) {
  return well.size.y >= 2 * kNarrowestFlight + kWell && well.size.x < treads * kGoing + 2 * kFootLanding;
}

/// The doors of the stairs in each storey, the lowest first.
using Doors = std::vector<std::vector<Point>>;

Stairwell with_foot_at_doors(const Axes& axes, const Extent& box, const Doors& doors, int treads) {
  Stairwell best = {};
  double least = HUGE_VAL;
  const std::array<Vec, 4> corners = box.corners();
  for (std::size_t way = 0; way < 2 * corners.size(); ++way) {
    const std::size_t i = way / 2;
    const Vec run = corners[(i + 1) % 4] - corners[i];
    const Stairwell well = {{axes.world(corners[i]), axes.turned_back(run * (1 / run.length()))},
                            {run.length(), (corners[(i + 3) % 4] - corners[i]).length()},
                            way % 2 == 1};
    if (well.size.x < 0.85 * well.size.y) continue;
    double cost = -well.size.x;
    for (std::size_t level = 0; level < std::min<std::size_t>(doors.size(), 2); ++level) {
      for (const Point door : doors[level]) {
        const Vec at = well.flipped(well.axes.local(door));
        const Vec head = turns_back(well, treads) ? Vec{at.x, well.size.y - at.y} : Vec{well.size.x - at.x, at.y};
        cost += level == 0 ? at.x + 0.3 * at.y : 0.8 * (head.x + 0.3 * head.y);
      }
    }
    if (cost < least) best = well;
    least = std::min(least, cost);
  }
  return best;
}

/// How many treads a length takes, and how deep they are.
std::pair<int, double> treads_in(double length, int wanted) {
  const double usable = std::min(length, std::max(length - kFootLanding, wanted * kLeastGoing));
  const int count = std::min(wanted, static_cast<int>(usable / kLeastGoing + 1e-6));
  return {count, count > 0 ? std::min(kGoing, usable / count) : 0};
}

Stairs straight_flight(const Stairwell& well, int treads) {
  const auto [count, going] = treads_in(well.size.x, treads);
  const double width = std::min(well.size.y, kWidestFlight);
  const double spare = well.size.x - count * going;
  const double start = spare > 2 * kFootLanding ? spare - kFootLanding : spare;
  Stairs stairs;
  for (int i = 0; i < count; ++i)
    stairs.treads.push_back(well.tread({start + i * going, 0}, {start + (i + 1) * going, width}));
  stairs.way = {well.world({start + going / 2, width / 2}), well.world({start + (count - 0.5) * going, width / 2})};
  return stairs;
}

Stairs half_turn(const Stairwell& well, int treads) {
  const double width = std::min((well.size.y - kWell) / 2, kWidestFlight);
  const double across = 2 * width + kWell;
  const double turn = well.size.x - width;
  const auto [count, going] = treads_in(turn, treads / 2);
  Stairs stairs;
  for (int i = count; i > 0; --i)
    stairs.treads.push_back(well.tread({turn - i * going, 0}, {turn - (i - 1) * going, width}));
  stairs.treads.push_back(well.tread({turn, 0}, {well.size.x, across}));
  for (int i = 1; i <= count; ++i)
    stairs.treads.push_back(well.tread({turn - i * going, across - width}, {turn - (i - 1) * going, across}));
  const double start = turn - (count - 0.5) * going;
  for (const Vec p : {Vec{start, width / 2}, Vec{turn + width / 2, width / 2},
                      Vec{turn + width / 2, across - width / 2}, Vec{start, across - width / 2}})
    stairs.way.push_back(well.world(p));
  return stairs;
}

}  // namespace

std::optional<Stairs> stairs_in(const Plan& plan, const Storey& storey, RoomId room) {
  const Room& own = storey.rooms[room];
  if (own.type != "stairs") return std::nullopt;
  std::vector<const Storey*> storeys = {&storey};
  for (const Storey& other : plan.building().storeys) {
    const auto same = other.find(own.name);
    if (same && other.elevation != storey.elevation && other.rooms[*same].polygon == own.polygon)
      storeys.push_back(&other);
  }
  std::ranges::stable_sort(storeys, {}, &Storey::elevation);
  Doors doors;
  for (const Storey* level : storeys) {
    doors.emplace_back();
    for (const Door& door : level->doors) {
      if (std::ranges::count(door.rooms, level->find(own.name).value_or(room)) > 0)
        doors.back().push_back(door.at.middle());
    }
  }
  const Polygons floor = ClearFloor(storey.outline, plan.walls).of(own.polygon);
  if (floor.empty()) return std::nullopt;
  const Polygon body = largest(floor);
  const Axes axes = axes_of(body);
  const auto box = largest_rectangle(body, axes);
  if (!box) return std::nullopt;
  const int treads =
      static_cast<int>(std::ceil(static_cast<double>(height_of(plan, *storeys.front()).ticks) / kRiser)) - 1;
  const Stairwell well = with_foot_at_doors(axes, *box, doors, treads);
  Stairs stairs = turns_back(well, treads) ? half_turn(well, treads) : straight_flight(well, treads);
  stairs.starts_here = storeys.front() == &storey;
  stairs.ends_here = storeys.back() == &storey;
  return stairs.treads.size() >= 3 ? std::optional(std::move(stairs)) : std::nullopt;
}

}  // namespace parti

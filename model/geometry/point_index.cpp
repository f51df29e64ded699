#include "model/geometry/point_index.hpp"

#include <algorithm>

namespace parti {
namespace {

constexpr int kUnnumbered = -1;

/// A lower bound that is likely to be near `first`. Strides that double keep a large index's far end out of the cache.
template <class Iterator, class Value>
Iterator gallop(Iterator first, Iterator last, const Value& value) {
  std::ptrdiff_t stride = 1;
  for (; stride < last - first && first[stride] < value; stride *= 2) first += stride;
  return std::lower_bound(first, first + std::min(stride, last - first), value);
}

}  // namespace

/// `low` and `high` hold the major coordinate in x. The work grows with the distinct major values in the box.
template <class Visit>
void PointIndex::visit_box(const std::vector<Entry>& entries, Point low, Point high, const Visit& visit) {
  auto at = std::ranges::lower_bound(entries, Entry{low.x, low.y, kUnnumbered});
  while (at != entries.end() && at->major <= high.x) {
    if (at->minor < low.y) {
      at = gallop(at, entries.end(), Entry{at->major, low.y, kUnnumbered});
    } else if (at->minor > high.y) {
      if (at->major == high.x) return;
      at = gallop(at, entries.end(), Entry{at->major + 1, low.y, kUnnumbered});
    } else {
      visit(static_cast<std::size_t>(at++ - entries.begin()));
    }
  }
}

PointIndex::PointIndex(std::vector<Point> points, Coord tolerance) : tolerance_(tolerance) {
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  for (const Point p : points) by_x_.push_back({p.x, p.y, kUnnumbered});
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (by_x_[i].number != kUnnumbered) continue;
    const Point p = points[i];
    visit_box(by_x_, {p.x, p.y - tolerance}, {p.x + tolerance, p.y + tolerance}, [&](std::size_t near) {
      if (by_x_[near].number == kUnnumbered) by_x_[near].number = count_of(points_);
    });
    by_x_[i].number = count_of(points_);
    points_.push_back(p);
  }
  for (const Entry& entry : by_x_) by_y_.push_back({entry.minor, entry.major, entry.number});
  std::ranges::sort(by_y_);
}

int PointIndex::find(Point p) const { return std::ranges::lower_bound(by_x_, Entry{p.x, p.y, kUnnumbered})->number; }

void PointIndex::points_along(int from, int to, std::vector<int>& found) const {
  const Segment segment = {points_[from], points_[to]};
  const Point low = {std::min(segment.from.x, segment.to.x) - tolerance_,
                     std::min(segment.from.y, segment.to.y) - tolerance_};
  const Point high = {std::max(segment.from.x, segment.to.x) + tolerance_,
                      std::max(segment.from.y, segment.to.y) + tolerance_};
  const bool upright = high.x - low.x <= high.y - low.y;
  const std::vector<Entry>& entries = upright ? by_x_ : by_y_;
  const Vec run = segment.to - segment.from;
  const auto progress = [&](int number) { return (points_[number] - segment.from).dot(run); };

  found.assign(1, from);
  visit_box(entries, upright ? low : Point{low.y, low.x}, upright ? high : Point{high.y, high.x}, [&](std::size_t i) {
    const int number = entries[i].number;
    const bool between = progress(number) > 0 && progress(number) < run.dot(run);
    if (between && distance(points_[number], segment) <= static_cast<double>(tolerance_)) found.push_back(number);
  });
  if (found.size() > 2) std::ranges::sort(found, {}, [&](int number) { return std::pair(progress(number), number); });
  found.push_back(to);
  found.erase(std::unique(found.begin(), found.end()), found.end());
}

}  // namespace parti

#include "kernels/search/frontage.hpp"

namespace parti::searching {
namespace {

/// Stands for the shortfall when there is no stretch at all.
constexpr Tick kFar = ticks(20);

/// The longest and the total length of a slanted segment within a region.
std::pair<double, double> lengths_within(const Segment& segment, const Region& region) {
  const Vec run = segment.to - segment.from;
  const Vec start = to_vec(segment.from);
  Few<std::pair<double, double>> parts;
  for (const Box& box : region) {
    const auto [x0, x1] = std::minmax({(box.low[0] - start.x) / run.x, (box.high[0] - start.x) / run.x});
    const auto [y0, y1] = std::minmax({(box.low[1] - start.y) / run.y, (box.high[1] - start.y) / run.y});
    const std::pair part = {std::max({0.0, x0, y0}), std::min({1.0, x1, y1})};
    if (part.first < part.second) parts.push_back(part);
  }
  std::sort(parts.begin(), parts.end());
  double longest = 0;
  double total = 0;
  double from = 0;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    if (i == 0 || parts[i].first > parts[i - 1].second + 1e-6) from = parts[i].first;
    longest = std::max(longest, parts[i].second - from);
    total += parts[i].second - parts[i].first;
  }
  return {longest * run.length(), total * run.length()};
}

double gap_between(const Segment& segment, const Box& box) {
  const Point centre = to_rect(box).centre();
  const Point near = segment.at(std::clamp(segment.along(centre), 0.0, segment.length()));
  const auto beyond = [&box](int axis, Coord at) {
    return std::max<Coord>({0, box.low[axis] - at, at - box.high[axis]});
  };
  return static_cast<double>(beyond(0, near.x) + beyond(1, near.y));
}

}  // namespace

void Frontage::add(const Segment& stretch, Tick needed) {
  const Box box = to_box(parti::bounds(Ring{stretch.from, stretch.to}));
  if (box.empty()) {
    add(side_along(stretch), std::min(needed, box.long_side()));
  } else {
    slanted_.push_back({stretch, box, std::min(needed, static_cast<Tick>(stretch.length()) - 2)});
  }
}

Tick Frontage::length_on(const Side& side) const {
  Tick length = 0;
  for (const Straight& own : straight_[side.facing]) {
    if (own.side.at == side.at) length += std::max(0, own.side.overlap(side));
  }
  return length;
}

Tick Frontage::slanted_length(const Region& region) const {
  double length = 0;
  for (const Slanted& own : slanted_) {
    if (overlaps(region, own.box)) length += lengths_within(own.segment, region).second;
  }
  return static_cast<Tick>(length);
}

Contact Frontage::contact(const Region& region, const Sides& sides) const {
  Contact found = {0, kFar};
  for (const Side& side : sides) {
    for (const Straight& own : straight_[side.facing]) {
      const Tick gap = std::abs(own.side.at - side.at);
      const Tick overlap = own.side.overlap(side);
      if (gap == 0) found.longest = std::max(found.longest, overlap);
      found.shortfall = std::min(found.shortfall, gap + std::max(0, own.needed - overlap));
    }
  }
  for (const Slanted& own : slanted_) {
    const auto length = overlaps(region, own.box) ? static_cast<Tick>(lengths_within(own.segment, region).first) : 0;
    found.longest = std::max(found.longest, length);
    if (found.shortfall == 0) continue;
    const auto gap = length > 0 ? 0 : static_cast<Tick>(gap_between(own.segment, bounds(region)));
    found.shortfall = std::min(found.shortfall, gap + std::max(0, own.needed - length));
  }
  return found;
}

bool Frontage::is_whole_stretch(const Side& side) const {
  const auto& stretches = straight_[side.facing];
  return std::any_of(stretches.begin(), stretches.end(), [&side](const Straight& own) {
    return own.side.at == side.at && own.side.from == side.from && own.side.to == side.to;
  });
}

bool Frontage::passes_through(Spot spot) const {
  for (const auto& stretches : straight_) {
    for (const Straight& own : stretches) {
      const Tick along = spot[1 - own.side.axis()];
      if (own.side.at == spot[own.side.axis()] && along >= own.side.from && along <= own.side.to) return true;
    }
  }
  return std::ranges::any_of(slanted_, [spot](const Slanted& own) {
    return distance({spot[0], spot[1]}, own.segment) <= 2;
  });
}

}  // namespace parti::searching

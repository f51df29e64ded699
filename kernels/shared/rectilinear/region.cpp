#include "kernels/shared/rectilinear/region.hpp"

namespace parti::rectilinear {
namespace {

/// The distinct positions of the boxes' sides along an axis, in order.
Few<Tick, 32> lines_of(const Region& boxes, int axis) {
  Few<Tick, 32> lines;
  for (const Box& box : boxes) {
    lines.push_back(box.low[axis]);
    lines.push_back(box.high[axis]);
  }
  std::sort(lines.begin(), lines.end());
  lines.erase(std::unique(lines.begin(), lines.end()), lines.end());
  return lines;
}

/// Adds a strip, or makes the one beneath it taller if that is just as wide.
void stack(Region& strips, const Box& strip) {
  for (Box& beneath : strips) {
    if (beneath.high[1] == strip.low[1] && beneath.low[0] == strip.low[0] && beneath.high[0] == strip.high[0]) {
      beneath.high[1] = strip.high[1];
      return;
    }
  }
  strips.push_back(strip);
}

}  // namespace

void normalise(Region& boxes) {
  if (boxes.size() < 2) return;
  std::sort(boxes.begin(), boxes.end(), [](const Box& a, const Box& b) { return a.low[0] < b.low[0]; });
  const auto lines = lines_of(boxes, 1);
  Region strips;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    Box strip = {{0, lines[i - 1]}, {0, lines[i]}};
    for (const Box& box : boxes) {
      if (box.low[1] > strip.low[1] || box.high[1] < strip.high[1]) continue;
      if (strip.empty() || box.low[0] > strip.high[0]) {
        if (!strip.empty()) stack(strips, strip);
        strip.low[0] = box.low[0];
        strip.high[0] = box.high[0];
      }
      strip.high[0] = std::max(strip.high[0], box.high[0]);
    }
    if (!strip.empty()) stack(strips, strip);
  }
  boxes = strips;
}

void add(Region& region, const Region& more) {
  region.insert(region.end(), more.begin(), more.end());
  normalise(region);
}

void remove(Region& region, const Box& cut) {
  Region rest;
  for (const Box& box : region) {
    const Box gone = box.clipped(cut);
    if (gone.empty()) {
      rest.push_back(box);
      continue;
    }
    const Box band = box.above(1, gone.low[1]).below(1, gone.high[1]);
    for (const Box& part : {box.below(1, gone.low[1]), band.below(0, gone.low[0]), band.above(0, gone.high[0]),
                            box.above(1, gone.high[1])}) {
      if (!part.empty()) rest.push_back(part);
    }
  }
  normalise(rest);
  region = rest;
}

Region clipped(const Region& region, const Box& to) {
  Region parts;
  for (const Box& box : region) {
    if (const Box part = box.clipped(to); !part.empty()) stack(parts, part);
  }
  return parts;
}

Box bounds(const Region& region) {
  Box all = region.empty() ? Box{} : region.front();
  for (const Box& box : region) {
    for (const int axis : {0, 1}) {
      all.low[axis] = std::min(all.low[axis], box.low[axis]);
      all.high[axis] = std::max(all.high[axis], box.high[axis]);
    }
  }
  return all;
}

double area(const Region& region) {
  double total = 0;
  for (const Box& box : region) total += box.area();
  return total;
}

double common_area(const Region& region, const Box& box) {
  double total = 0;
  for (const Box& own : region) {
    if (const Box part = own.clipped(box); !part.empty()) total += part.area();
  }
  return total;
}

bool overlaps(const Region& region, const Box& box) {
  return std::any_of(region.begin(), region.end(), [&box](const Box& own) { return own.overlaps(box); });
}

Tick cut_by_area(const Region& boxes, int axis, double share) {
  if (boxes.size() == 1) return boxes[0].low[axis] + static_cast<Tick>(share * boxes[0].size(axis));
  const auto lines = lines_of(boxes, axis);
  double wanted = share * area(boxes) * kMetre * kMetre;
  for (std::size_t i = 1; i < lines.size(); ++i) {
    double across = 0;
    for (const Box& box : boxes) {
      if (box.low[axis] < lines[i] && box.high[axis] >= lines[i]) across += box.size(1 - axis);
    }
    const double slab = across * (lines[i] - lines[i - 1]);
    if (slab > wanted) return lines[i - 1] + static_cast<Tick>(wanted / across);
    wanted -= slab;
  }
  return lines.empty() ? 0 : lines.back();
}

}  // namespace parti::rectilinear

#pragma once

#include "kernels/options.hpp"
#include "model/plan.hpp"

namespace parti {

/// Lays out briefs in parts of a building. Parts that are alike get the same plan, which is solved once.
class Filler {
 public:
  explicit Filler(SolveOptions options) : options_(std::move(options)) { options_.count = 1; }

  /// `building` gives the outline, the facade and the walls. The front door stands within `way_in`.
  Storey fill(const std::shared_ptr<const Brief>& brief, const Polygon& shape, const Segment& way_in,
              const Brief& building, const Span& span);

 private:
  /// All that a plan depends on, about the part's own corner.
  struct Setting {
    std::shared_ptr<const Brief> brief;
    Polygon shape;
    Segment way_in;
    std::vector<Segment> outer_walls;
    std::vector<Segment> facade;

    bool operator==(const Setting&) const = default;
  };

  SolveOptions options_;
  std::vector<std::pair<Setting, Storey>> solved_;
};

}  // namespace parti

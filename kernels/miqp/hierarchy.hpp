#pragma once

#include "kernels/miqp/miqp.hpp"
#include "kernels/miqp/sizing.hpp"

namespace parti::miqps {

/// Takes a first layout from coarse to fine, until it has no gap (Section 5.3).
class Hierarchy {
 public:
  Hierarchy(const Instance& problem, const MiqpOptions& options, std::vector<bool> wished, Random& random)
      : problem_(problem), options_(options), wished_(std::move(wished)), random_(random) {}

  /// The layout at each level. The last may still have gaps or break a limit.
  std::vector<Layout> run(Layout first, const std::function<bool()>& should_stop);

 private:
  std::vector<RoomId> rooms_touching(const Layout& layout, const Box& box) const;
  /// Solves a sub-domain again, with each side within δ of where it was, and returns the result if it is better.
  std::optional<Layout> refine(Layout layout, const std::vector<RoomId>& sub_domain, const std::optional<Box>& gap,
                               bool splits);
  double score(const Layout& layout) const;

  const Instance& problem_;
  const MiqpOptions& options_;
  std::vector<bool> wished_;
  Random& random_;
};

}  // namespace parti::miqps

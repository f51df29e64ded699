#pragma once

#include "kernels/problem/options.hpp"
#include "model/plan/plan.hpp"

/// What kernels say when they come back with less than was asked.
namespace parti {

/// A search that found nothing, with how near it came.
class NoPlan : public Failure {
 public:
  NoPlan(Diagnostic diagnostic, const Brief& unmet, Plan miss)
      : Failure({std::move(diagnostic)}, Status::not_found),
        brief(std::make_shared<const Brief>(unmet)),
        nearest(std::make_shared<const Plan>(std::move(miss))) {}

  std::shared_ptr<const Brief> brief;
  std::shared_ptr<const Plan> nearest;  ///< With its faults marked.
};

void require_rooms(const Brief& brief);

/// Fails with `Status::not_found` and what the nearest miss breaks. `time_limit` is the one that cut in, if one did.
[[noreturn]] void fail_with_faults(const Brief& brief, const Plan& nearest, std::optional<double> time_limit = {},
                                   std::string hint = "loosen one of these statements, or try another seed");

void require_searchable_outline(const Brief& brief);
void warn_if_fewer(int found, const SolveOptions& options);
void warn_cut_short(const SolveOptions& options);

}  // namespace parti

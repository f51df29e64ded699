#include "kernels/solve.hpp"

#include <fmt/core.h>

#include "kernels/dual/dual.hpp"
#include "kernels/search/search.hpp"
#include "model/limits.hpp"
#include "model/plane_graph.hpp"

namespace parti {
namespace {

struct Method {
  std::string_view name;
  std::vector<Plan> (*run)(const Brief&, const SolveOptions&);
};

constexpr std::array<Method, 2> kMethods = {{{"search", search}, {"dual", dual}}};

/// The dual meets an exact PTP graph by construction, where the search would have to find it, and takes any number of
/// rooms. Otherwise, and where rectangles will not do, the search suits.
std::vector<Plan> whichever_suits(const Brief& brief, const SolveOptions& options) {
  if (count_of(brief.rooms) > limits::kSearchRooms) return dual(brief, options);
  if (!brief.exact || !is_ptp(ContactGraph(brief))) return search(brief, options);
  const Deadline deadline(options.time_limit);
  try {
    return dual(brief, options);
  } catch (const Failure&) {
    SolveOptions rest = options;
    rest.time_limit = deadline.seconds_left();
    return search(brief, rest);
  }
}

}  // namespace

Words method_names() { return names_in(kMethods); }

std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options) {
  if (!method) return whichever_suits(brief, options);
  const Method* chosen = find_named(kMethods, *method);
  if (chosen == nullptr)
    fail({}, fmt::format("there is no method `{}`", *method), suggest(*method, method_names(), "the methods are"));
  return chosen->run(brief, options);
}

}  // namespace parti

#include "kernels/solve.hpp"

#include <fmt/core.h>

#include "kernels/search/search.hpp"

namespace parti {
namespace {

struct Method {
  std::string_view name;
  std::vector<Plan> (*run)(const Brief&, const SolveOptions&);
};

constexpr std::array<Method, 1> kMethods = {{{"search", search}}};

}  // namespace

Words method_names() { return names_in(kMethods); }

std::vector<Plan> solve(const Brief& brief, const std::optional<std::string>& method, const SolveOptions& options) {
  const Method* chosen = find_named(kMethods, method.value_or("search"));
  if (chosen == nullptr)
    fail({}, fmt::format("there is no method `{}`", *method), suggest(*method, method_names(), "the methods are"));
  return chosen->run(brief, options);
}

}  // namespace parti

#pragma once

#include "kernels/problem/problem.hpp"
#include "kernels/problem/result.hpp"

/// The one table of methods. It refuses what a method cannot honour, picks the default, and prints its page of the
/// manual.
namespace parti {

struct Method {
  std::string_view name;
  std::string_view purpose;
  Result (*run)(const Zone&, const SolveOptions&);
  std::vector<Feature> honours;
  int most_rooms;  ///< In one storey or region.
  /// Whether it is the one to take when none is named. Null for one that must be asked for, and for the search.
  bool (*suits)(const Zone&) = nullptr;
  std::string_view when{};    ///< That rule in words.
  bool fills_outline = true;  ///< Otherwise the outline is a site, of which no proof of impossibility knows.

  bool takes(Feature feature) const { return std::ranges::count(honours, feature) > 0; }
};

/// The search comes first.
std::span<const Method> methods();

/// Fails with a hint.
const Method& method_named(std::string_view name);

/// The first that suits the zone, and honours all that it uses. Else the search.
const Method& default_method(const Zone& zone, const std::vector<Use>& uses);

/// Fails at the first use that the method does not honour, and names the methods that do.
void refuse_unhonoured(const Method& method, const std::vector<Use>& uses);

/// Also fails if a zone without storeys is too large for the method.
void refuse_unhonoured(const Method& method, const Zone& zone, const SolveOptions& options);

/// The text of docs/methods/choosing.md.
std::string method_reference();

}  // namespace parti

#include <fmt/core.h>

#include <iostream>
#include <set>

#include "cli/commands.hpp"
#include "formats/formats.hpp"
#include "kernels/analysis/statistics.hpp"
#include "model/base/limits.hpp"

namespace parti::cli {
namespace {

using Distances = std::vector<LayoutStatistics::Distance>;

/// Eq. 5 of Para et al. A statistic that both sets meet all but exactly counts as 1.
double ratio_of(const Distances& own, const Distances& first, Aspect aspect) {
  constexpr double kNoise = 0.01;
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < own.size(); ++i) {
    if (own[i].aspect != aspect) continue;
    sum += std::max(own[i].value, kNoise) / std::max(first[i].value, kNoise);
    ++count;
  }
  return sum / count;
}

Words types_in(const std::vector<std::vector<Dwelling>>& sets) {
  std::set<std::string> types;
  for (const std::vector<Dwelling>& set : sets) {
    for (const Dwelling& plan : set) {
      if (count_of(plan.rooms) > limits::kComparedRooms)
        fail({}, fmt::format("a plan is past the limit of {} rooms for a comparison", limits::kComparedRooms));
      for (const Dwelling::Room& room : plan.rooms) types.insert(room.type);
    }
  }
  if (count_of(types) > limits::kComparedRooms)
    fail({}, fmt::format("the plans are past the limit of {} types for a comparison", limits::kComparedRooms));
  return {types.begin(), types.end()};
}

}  // namespace

Status compare_files(const Arguments& arguments) {
  std::vector<std::vector<Dwelling>> sets;
  for (const std::string& path : arguments.files) sets.push_back(load_whole_corpus(path));
  const Words types = types_in(sets);
  const LayoutStatistics reference(sets[0], types);
  std::vector<Distances> distances;
  std::vector<std::array<double, kSummaryNames.size()>> summaries;
  for (const std::vector<Dwelling>& set : sets) {
    distances.push_back(reference.distances_to(LayoutStatistics(set, types)));
    summaries.push_back(summary_of(set));
  }
  const auto row = [&](std::string_view name, std::size_t first, const auto& cell) {
    std::cout << fmt::format("{:<48}", name);
    for (std::size_t set = 0; set < sets.size(); ++set)
      std::cout << fmt::format("  {:>{}}", set < first ? std::string("-") : std::string(cell(set)),
                               std::max<std::size_t>(8, character_count(arguments.files[set])));
    std::cout << '\n';
  };
  const auto figure = [](double value) { return fmt::format("{:.3f}", value); };
  row("", 0, [&](std::size_t set) { return arguments.files[set]; });
  row("plans", 0, [&](std::size_t set) { return std::to_string(sets[set].size()); });
  for (std::size_t i = 0; i < kSummaryNames.size(); ++i)
    row(kSummaryNames.at(i), 0, [&](std::size_t set) { return figure(summaries[set].at(i)); });
  row("near copies", 1, [&](std::size_t set) { return figure(share_of_near_copies(sets[set], sets[0])); });
  for (std::size_t i = 0; i < distances[0].size(); ++i)
    row(fmt::format("{}: {}", kAspectNames.at(static_cast<std::size_t>(distances[0][i].aspect)), distances[0][i].name),
        1, [&](std::size_t set) { return figure(distances[set][i].value); });
  for (std::size_t i = 0; i < kAspectNames.size() && sets.size() > 2; ++i)
    row(fmt::format("{}, relative", kAspectNames.at(i)), 1,
        [&](std::size_t set) { return figure(ratio_of(distances[set], distances[1], static_cast<Aspect>(i))); });
  return Status::done;
}

}  // namespace parti::cli

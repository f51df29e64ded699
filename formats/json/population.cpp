#include <fmt/core.h>

#include "formats/json/documents.hpp"
#include "model/base/limits.hpp"
#include "model/brief/validate.hpp"

namespace parti::json {
namespace {

int integer_within(const Value& value, int least, int most) {
  if (value.integer() < least || value.integer() > most)
    fail(value.span(), fmt::format("expected a number from {} to {}", least, most));
  return value.integer();
}

Layout read_layout(const Value& value, const Brief& brief) {
  Object object(value);
  const Value axis = object.at("axis");
  const std::vector<Value> x = axis.list(2, "a unit vector");
  Layout layout = {{}, {object.at("origin").point(), {x[0].number(), x[1].number()}}};
  if (std::abs(layout.pose.x.length() - 1) > 1e-6) fail(axis.span(), "expected a unit vector");
  for (const Value& ring : object.at("rooms").list(brief.rooms.size(), "a polygon for each room of the brief")) {
    validate_ring(layout.rooms.emplace_back(ring.ring()), ring.span(), "the room");
    if (signed_area(layout.rooms.back()) <= 0) fail(ring.span(), "a room's corners run anticlockwise");
  }
  return layout;
}

Raw write_layout(const Layout& layout) {
  return Fields()
      .add("origin", layout.pose.origin)
      .add("axis", std::vector{layout.pose.x.x, layout.pose.x.y})
      .add("rooms", layout.rooms)
      .on_one_line();
}

}  // namespace

Population read_population(const Value& value, const Reporter& report) {
  Object object(value);
  check_version(object);
  Population population = {.brief = std::make_shared<const Brief>(read_brief(object.at("brief"), report))};
  Object weights(object.at("weights"));
  for (std::size_t i = 0; i < kMetricNames.size(); ++i) {
    const Value weight = weights.at(kMetricNames.at(i));
    if ((population.weights.values.at(i) = weight.number()) < 0 || weight.number() > 1)
      fail(weight.span(), "a weight is from 0 to 1");
  }
  const Value seed = object.at("seed");
  if (seed.number() < 0 || seed.number() > 1e15) fail(seed.span(), "this is no seed");
  population.seed = static_cast<std::uint64_t>(seed.number());
  population.size = integer_within(object.at("size"), 2, limits::kPopulation);
  for (const Value& layout : object.at("population").list())
    population.layouts.push_back(read_layout(layout, *population.brief));
  for (const Value& given : object.list("ratings")) {
    Object rating(given);
    population.ratings.push_back({integer_within(rating.at("stars"), 1, 5), rating.at("generation").integer(),
                                  read_layout(rating.at("layout"), *population.brief)});
  }
  for (const Value& row : object.list("history")) {
    const std::vector<Value> three = row.list(3, "the best, mean and worst fitness");
    population.history.push_back({three[0].number(), three[1].number(), three[2].number()});
  }
  if (population.layouts.empty() || population.history.empty())
    fail(value.span(), "a population has layouts and a history");
  object.warn_of_unknown_keys(report);
  return population;
}

std::string write_population(const Population& population) {
  Fields weights;
  for (std::size_t i = 0; i < kMetricNames.size(); ++i)
    weights.add(kMetricNames.at(i), population.weights.values.at(i));
  std::vector<Raw> layouts;
  std::ranges::transform(population.layouts, std::back_inserter(layouts), write_layout);
  std::vector<Raw> ratings;
  for (const Rating& rating : population.ratings)
    ratings.push_back(Fields()
                          .add("stars", rating.stars)
                          .add("generation", rating.generation)
                          .add("layout", write_layout(rating.layout))
                          .on_one_line());
  std::vector<Raw> history;
  for (const Fitnesses& own : population.history) history.push_back(encode(std::vector{own.best, own.mean, own.worst}));
  return Fields()
      .add("parti", kVersion)
      .add("brief", Raw{write_brief(*population.brief)})
      .add("weights", weights.on_one_line())
      .add("seed", static_cast<double>(population.seed))
      .add("size", population.size)
      .add("population", lines(layouts))
      .add("ratings", lines(ratings))
      .add("history", lines(history))
      .on_lines()
      .text;
}

}  // namespace parti::json

#pragma once

#include <unordered_map>

#include "formats/json/json.hpp"
#include "formats/json/writer.hpp"
#include "kernels/evolve/population.hpp"
#include "model/plan/plan.hpp"

/// The JSON brief and plan of docs/reference/formats.md.
namespace parti::json {

/// The brief is validated.
Brief read_brief(const Value& value, const Reporter& report);
std::string write_brief(const Brief& brief);

Plan read_plan(const Value& value, const Reporter& report);
std::string write_plan(const Plan& plan);

Population read_population(const Value& value, const Reporter& report);
std::string write_population(const Population& population);

/// One of Parti's plans, or a flat with `rooms`, `doors` as pairs of names, and an `entrance`.
Dwelling read_dwelling(const Value& value);
/// With its outline, entrance, windows, facade and building.
Dwelling read_whole_dwelling(const Value& value);
std::string write_dwelling(const Dwelling& dwelling);
Customs read_customs(const Value& value, const Reporter& report);
Raw write_customs(const Customs& customs);

/// Reads the keys that briefs and plans have in common.
void read_header(Object& object, std::string& name, Measure& measure, WallThickness& walls, const Reporter& report);

/// Finds the rooms that a document refers to by name.
class RoomNames {
 public:
  /// Fails if the name is taken.
  void add(const Value& name);
  RoomId find(const Value& name) const;

 private:
  std::unordered_map<std::string, RoomId> ids_;
};

}  // namespace parti::json

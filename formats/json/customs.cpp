#include <algorithm>

#include "formats/json/documents.hpp"

namespace parti::json {
namespace {

double within(const Value& value, double least, double most) {
  if (value.number() < least || value.number() > most)
    fail(value.span(), "expected a number from " + decimal(least, 2) + " to " + decimal(most, 2));
  return value.number();
}

}  // namespace

Customs read_customs(const Value& value, const Reporter& report) {
  Object object(value);
  check_version(object);
  Customs customs;
  for (const Value& row : object.at("sizes").list()) {
    Object size(row);
    customs.sizes[size.at("type").text()] = {within(size.at("at_80"), 0.01, 1e6), within(size.at("power"), 0, 1)};
  }
  for (const Value& row : object.list("doors")) {
    Object door(row);
    customs.entered_from[door.at("into").text()][door.at("from").text()] = within(door.at("share"), 0, 1);
  }
  object.warn_of_unknown_keys(report);
  return customs;
}

Raw write_customs(const Customs& customs) {
  std::vector<Raw> sizes;
  std::vector<Raw> doors;
  for (const auto& [type, size] : customs.sizes)
    sizes.push_back(Fields().add("type", type).add("at_80", size.at_80).add("power", size.power).on_one_line());
  for (const auto& [into, ways] : customs.entered_from) {
    for (const auto& [from, share] : ways)
      doors.push_back(Fields().add("into", into).add("from", from).add("share", share).on_one_line());
  }
  return Fields().add("parti", kVersion).add("sizes", lines(sizes)).add("doors", lines(doors)).on_lines();
}

}  // namespace parti::json

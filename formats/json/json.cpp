#include "formats/json/json.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/base/limits.hpp"

namespace parti::json {

Span Value::span() const {
  const Document::Node& node = document_->nodes_[index_];
  return {document_->source_, node.begin, node.end};
}

bool Value::is_null() const { return document_->nodes_[index_].kind == Document::Kind::null; }
bool Value::is_number() const { return document_->nodes_[index_].kind == Document::Kind::number; }
bool Value::is_list() const { return document_->nodes_[index_].kind == Document::Kind::list; }
bool Value::is_object() const { return document_->nodes_[index_].kind == Document::Kind::object; }

void Value::wrong(std::string_view wanted) const {
  constexpr std::array<const char*, 6> kKinds = {"null", "true or false", "a number", "a text", "a list", "an object"};
  fail(span(), fmt::format("expected {}, found {}", wanted,
                           kKinds.at(static_cast<std::size_t>(document_->nodes_[index_].kind))));
}

bool Value::flag() const {
  if (document_->nodes_[index_].kind != Document::Kind::flag) wrong("true or false");
  return document_->nodes_[index_].number != 0;
}

double Value::number() const {
  if (!is_number()) wrong("a number");
  return document_->nodes_[index_].number;
}

int Value::integer() const {
  const double value = number();
  if (value != std::floor(value) || std::abs(value) > 1e9) fail(span(), "expected a whole number, at most a billion");
  return static_cast<int>(value);
}

std::string Value::text() const {
  const Document::Node& node = document_->nodes_[index_];
  if (node.kind != Document::Kind::text) wrong("a text");
  return document_->texts_[static_cast<std::size_t>(node.number)];
}

std::vector<Value> Value::list() const {
  if (!is_list()) wrong("a list");
  const auto& nodes = document_->nodes_;
  std::vector<Value> items;
  for (std::uint32_t item = index_ + 1; item < nodes[index_].after; item = nodes[item].after)
    items.emplace_back(*document_, item);
  return items;
}

std::vector<Value> Value::list(std::size_t size, const char* form) const {
  if (!is_list()) wrong(form);
  std::vector<Value> items = list();
  if (items.size() != size) fail(span(), fmt::format("expected {}, found a list of {}", form, items.size()));
  return items;
}

std::size_t Value::choice(std::span<const std::string_view> choices, const char* what) const {
  const std::string word = text();
  const auto found = std::ranges::find(choices, word);
  if (found != choices.end()) return static_cast<std::size_t>(found - choices.begin());
  fail(span(), fmt::format("`{}` is not {}", word, what), suggest(word, {choices.begin(), choices.end()}, "there are"));
}

Length Value::length() const {
  if (!is_number()) wrong("a number of metres");
  if (std::abs(number()) > limits::kCoordinateMetres) {
    fail(span(), fmt::format("this is past the limit of {:.0f} m for a coordinate", limits::kCoordinateMetres));
  }
  return Length::from_metres(number());
}

Area Value::area() const {
  if (!is_number()) wrong("a number of square metres");
  return {number()};
}

Point Value::point() const {
  const std::vector<Value> items = list(2, "a point, [x, y]");
  return {items[0].length().ticks, items[1].length().ticks};
}

Segment Value::segment() const {
  const std::vector<Value> ends = list(2, "two points, [[x, y], [x, y]]");
  return {ends[0].point(), ends[1].point()};
}

Ring Value::ring() const {
  Ring corners;
  for (const Value& corner : list()) corners.push_back(corner.point());
  return corners;
}

Object::Object(const Value& value) : value_(value) {
  if (!value.is_object()) value.wrong("an object");
  const auto& nodes = value.document_->nodes_;
  for (std::uint32_t key = value.index_ + 1; key < nodes[value.index_].after; key = nodes[key + 1].after)
    keys_.emplace_back(*value.document_, key);
}

std::optional<Value> Object::find(std::string_view key) {
  asked_.push_back(key);
  const Document& document = *value_.document_;
  std::optional<Value> found;
  for (const Value& own : keys_) {
    if (document.texts_[static_cast<std::size_t>(document.nodes_[own.index_].number)] != key) continue;
    if (found) fail(own.span(), fmt::format("the key \"{}\" is given twice", key));
    found.emplace(document, own.index_ + 1);
  }
  return found && found->is_null() ? std::nullopt : found;
}

bool Object::has_null(std::string_view key) {
  return !find(key) && std::ranges::any_of(keys_, [key](const Value& own) { return own.text() == key; });
}

Value Object::at(std::string_view key) {
  if (const auto value = find(key)) return *value;
  for (const Value& own : keys_) {
    if (own.text() != key && closest(own.text(), {std::string(key)})) {
      fail(own.span(), fmt::format("the key \"{}\" is missing", key), fmt::format("did you mean \"{}\"?", key));
    }
  }
  fail(value_.span(), fmt::format("the key \"{}\" is missing", key));
}

std::vector<Value> Object::list(std::string_view key) {
  const auto value = find(key);
  return value ? value->list() : std::vector<Value>{};
}

void Object::warn_of_unknown_keys(const Reporter& report) const {
  for (const Value& key : keys_) {
    if (std::ranges::find(asked_, key.text()) != asked_.end()) continue;
    report(warning(key.span(), fmt::format("the key \"{}\" is not known, and has no effect", key.text()),
                   suggest(key.text(), {asked_.begin(), asked_.end()})));
  }
}

void check_version(Object& document) {
  const auto version = document.find("parti");
  if (!version || version->integer() == kVersion) return;
  fail(version->span(),
       fmt::format("this file is of version {}, and this release reads version {}", version->integer(), kVersion),
       version->integer() > kVersion ? "a newer release wrote it" : "");
}

}  // namespace parti::json

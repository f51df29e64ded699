#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <variant>
#include <vector>

#include "interp/quantity.hpp"
#include "model/base/words.hpp"
#include "model/geometry/geometry.hpp"

namespace parti {

class Value;
using Values = std::vector<Value>;

/// Anything that a script can hold beyond plain data: a brief, a plan, a room, a function.
class Object {
 public:
  virtual ~Object() = default;

  /// "a plan".
  virtual std::string kind() const = 0;
  virtual std::string text() const = 0;
  virtual std::optional<Value> member(std::string_view name) const;
  virtual Words member_names() const { return {}; }
  /// For an object that can stand for a list.
  virtual std::optional<Values> items() const;
  /// Fails, without a place, if there is no such item.
  virtual Value at(const Values& keys) const;
  virtual bool equals(const Value& other) const;
};
using ObjectPtr = std::shared_ptr<const Object>;

class List {
 public:
  /// Fails, without a place, past the limits for a list.
  explicit List(Values items);
  const Values& items() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

/// Both ends are included.
struct Range {
  Quantity low;
  Quantity high;
};

/// Values never change, so copies share what they hold.
class Value {
 public:
  Value() = default;
  // NOLINTBEGIN(google-explicit-constructor): each of these is a value.
  Value(bool flag) : data_(flag) {}
  Value(int number) : data_(Quantity{static_cast<double>(number)}) {}
  Value(double number) : data_(Quantity{number}) {}
  Value(Quantity quantity) : data_(quantity) {}
  Value(Length length) : data_(Quantity{length.metres(), Dimension::length}) {}
  Value(Area area) : data_(Quantity{area.m2, Dimension::area}) {}
  Value(std::string text);
  Value(const char* text) : Value(std::string(text)) {}
  Value(Point point) : data_(point) {}
  Value(const Segment& segment);
  Value(Range range) : data_(range) {}
  Value(Values items) : data_(List(std::move(items))) {}
  template <class T>
  Value(const std::vector<T>& items) : Value(Values(items.begin(), items.end())) {}
  template <class T>
  Value(const std::optional<T>& maybe) : Value(maybe ? Value(*maybe) : Value()) {}
  template <std::derived_from<Object> T>
  Value(std::shared_ptr<T> object) : data_(ObjectPtr(std::move(object))) {}
  // NOLINTEND(google-explicit-constructor)

  bool is_none() const { return std::holds_alternative<std::monostate>(data_); }
  /// Null if the value is something else. `T` is one of the plain kinds, or a class of object.
  template <class T>
  const T* as() const {
    if constexpr (std::derived_from<T, Object>) {
      const auto* object = std::get_if<ObjectPtr>(&data_);
      return object != nullptr ? dynamic_cast<const T*>(object->get()) : nullptr;
    } else if constexpr (std::same_as<T, std::string>) {
      const auto* text = std::get_if<Text>(&data_);
      return text != nullptr ? text->get() : nullptr;
    } else {
      return std::get_if<T>(&data_);
    }
  }

  /// "a length", "a list".
  std::string kind() const;
  /// As `print` shows it.
  std::string text() const;
  /// As it stands in a list: a text has its quotes.
  std::string quoted() const;
  bool operator==(const Value& other) const;

 private:
  using Text = std::shared_ptr<const std::string>;
  std::variant<std::monostate, bool, Quantity, Text, Point, Range, List, ObjectPtr> data_;
};

/// Named values, such as a door or an imported module.
class Record : public Object {
 public:
  using Fields = std::vector<std::pair<std::string, Value>>;
  Record(std::string kind, Fields fields) : kind_(std::move(kind)), fields_(std::move(fields)) {}

  std::string kind() const override { return kind_; }
  std::string text() const override;
  std::optional<Value> member(std::string_view name) const override;
  Words member_names() const override;
  bool equals(const Value& other) const override;

 private:
  std::string kind_;
  Fields fields_;
};

inline Value record(std::string kind, Record::Fields fields) {
  return std::make_shared<Record>(std::move(kind), std::move(fields));
}

/// Fails, without a place, if a text is past the limit.
void check_text_size(std::size_t bytes);

}  // namespace parti

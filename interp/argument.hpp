#pragma once

#include <span>

#include "interp/value.hpp"

namespace parti {

/// A value with the place that it came from. Each way of reading it fails there if it is something else.
struct Argument {
  Value value{};
  Span span{};
  std::string name{};  ///< Of a named argument.

  /// Whether it was given, and is not `none`.
  explicit operator bool() const { return !value.is_none(); }
  [[noreturn]] void wrong(std::string_view wanted, std::string hint = {}) const;

  bool flag() const;
  Quantity quantity() const;
  Quantity quantity(Dimension dimension) const;
  /// A plain number, or a percentage as one.
  double number() const;
  long integer(long least, long most) const;
  /// As `integer`, where `most` is a limit on so many `things`.
  int count(int least, int most, const char* things) const;
  Length length() const;
  Area area() const { return {quantity(Dimension::area).value}; }
  const std::string& text() const;
  /// The position of the text among the choices.
  std::size_t choice(std::span<const std::string_view> choices, const char* what) const;
  Point point() const;
  Ring ring() const;
  /// The items of a list, of a range of whole numbers, or of a family of rooms.
  Values values() const;
  std::vector<Argument> items() const;
  /// The items if it has any, and else the value itself.
  std::vector<Argument> one_or_many() const;

  template <class T>
  const T& object(std::string_view wanted) const {
    const T* found = value.as<T>();
    if (found == nullptr) wrong(wanted);
    return *found;
  }
};

/// Fails, without a place, if the point is past the limit for coordinates.
Point checked_point(Vec position);

}  // namespace parti

#pragma once

#include <span>
#include <variant>

#include "model/base/diagnostic.hpp"
#include "model/base/words.hpp"
#include "model/geometry/geometry.hpp"

namespace parti::json {

/// The version that every document states under "parti".
constexpr int kVersion = 1;

class Document;

/// A value in a document. Each way of reading it fails at its place if it is something else.
class Value {
 public:
  Value(const Document& document, std::uint32_t index) : document_(&document), index_(index) {}

  Span span() const;
  bool is_null() const;
  bool is_number() const;
  bool is_list() const;
  bool is_object() const;

  bool flag() const;
  double number() const;
  int integer() const;
  std::string text() const;
  std::vector<Value> list() const;
  std::vector<Value> list(std::size_t size, const char* form) const;
  /// The position of the text among the choices.
  std::size_t choice(std::span<const std::string_view> choices, const char* what) const;
  Length length() const;
  Area area() const;
  Point point() const;
  Segment segment() const;
  Ring ring() const;

 private:
  friend class Object;
  [[noreturn]] void wrong(std::string_view wanted) const;

  const Document* document_;
  std::uint32_t index_;
};

/// Reads an object's keys, and afterwards warns of those that nobody asked for. A null counts as absent.
class Object {
 public:
  explicit Object(const Value& value);

  std::optional<Value> find(std::string_view key);
  Value at(std::string_view key);
  /// Whether the key is there, with a null.
  bool has_null(std::string_view key);
  /// Empty if the key is absent.
  std::vector<Value> list(std::string_view key);
  template <class Target, class Read>
  void read(std::string_view key, Target& target, Read read_value) {
    if (const auto value = find(key)) target = std::invoke(read_value, *value);
  }
  void warn_of_unknown_keys(const Reporter& report) const;

 private:
  Value value_;
  std::vector<Value> keys_;
  std::vector<std::string_view> asked_;
};

/// Parsed JSON that remembers where each value stood.
class Document {
 public:
  /// Parses this part of a source.
  explicit Document(const Span& span);
  Value root() const { return {*this, 0}; }

 private:
  friend class Value;
  friend class Object;
  class Builder;
  enum class Kind : std::uint8_t { null, flag, number, text, list, object };
  /// In document order: a value's items follow it, and an object's are keys and values by turns.
  struct Node {
    Kind kind;
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t after;  ///< The next node that is not within this one.
    double number;        ///< For a text, its index.
  };

  SourcePtr source_;
  std::vector<Node> nodes_;
  std::vector<std::string> texts_;
};

/// Fails unless the document is of a version that this release reads.
void check_version(Object& document);

}  // namespace parti::json

#include "interp/operators.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace parti {
namespace {

bool is_plain(const Quantity& q) { return q.dimension == Dimension::number || q.dimension == Dimension::percentage; }

[[noreturn]] void cannot(const char* verb, const char* link, const Value& a, const Value& b) {
  std::string hint;
  const auto* first = a.as<Quantity>();
  const auto* second = b.as<Quantity>();
  if (first != nullptr && second != nullptr) {
    if (first->dimension == Dimension::number) hint = unit_hint(first->value, second->dimension);
    if (second->dimension == Dimension::number) hint = unit_hint(second->value, first->dimension);
  } else if (a.as<std::string>() != nullptr || b.as<std::string>() != nullptr) {
    hint = "a value goes into a text in braces: \"bed{i}\"";
  }
  fail({}, fmt::format("cannot {} {} {} {}", verb, a.kind(), link, b.kind()), hint);
}

Quantity finite(double value, Dimension dimension, const Quantity& a, const Quantity& b) {
  if (!std::isfinite(value)) fail({}, "the result is too large for a number");
  return {value, dimension, is_plain(a) ? b.system : a.system};
}

/// Both as quantities of one dimension.
std::pair<Quantity, Quantity> alike(const char* verb, const char* link, const Value& left, const Value& right) {
  const auto* a = left.as<Quantity>();
  const auto* b = right.as<Quantity>();
  if (a == nullptr || b == nullptr) cannot(verb, link, left, right);
  if (b->is(a->dimension)) return {*a, {b->value, a->dimension, a->system}};
  if (a->is(b->dimension)) return {{a->value, b->dimension, b->system}, *b};
  cannot(verb, link, left, right);
}

Value add(const Value& left, const Value& right, double sign) {
  if (left.as<Point>() != nullptr && right.as<Point>() != nullptr)
    return checked_point(to_vec(*left.as<Point>()) + to_vec(*right.as<Point>()) * sign);
  if (sign > 0 && left.as<std::string>() != nullptr && right.as<std::string>() != nullptr)
    return *left.as<std::string>() + *right.as<std::string>();
  if (sign > 0 && left.as<List>() != nullptr && right.as<List>() != nullptr) {
    Values items = left.as<List>()->items();
    items.insert(items.end(), right.as<List>()->items().begin(), right.as<List>()->items().end());
    return items;
  }
  const auto [a, b] = alike(sign > 0 ? "add" : "take the difference of", "and", left, right);
  return finite(a.value + sign * b.value, a.dimension, a, b);
}

Value multiply(const Value& left, const Value& right) {
  const auto* a = left.as<Quantity>();
  const auto* b = right.as<Quantity>();
  if (a != nullptr && is_plain(*a) && right.as<Point>() != nullptr)
    return checked_point(to_vec(*right.as<Point>()) * a->value);
  if (b != nullptr && is_plain(*b) && left.as<Point>() != nullptr) return multiply(right, left);
  if (a == nullptr || b == nullptr) cannot("multiply", "by", left, right);
  const double product = a->value * b->value;
  if (is_plain(*a) && is_plain(*b))
    return finite(product, a->dimension == b->dimension ? a->dimension : Dimension::number, *a, *b);
  if (is_plain(*a) || is_plain(*b)) return finite(product, is_plain(*a) ? b->dimension : a->dimension, *a, *b);
  if (a->dimension == Dimension::length && b->dimension == Dimension::length)
    return finite(product, Dimension::area, *a, *b);
  cannot("multiply", "by", left, right);
}

Value divide(const Value& left, const Value& right) {
  const auto* a = left.as<Quantity>();
  const auto* b = right.as<Quantity>();
  if (b != nullptr && b->value == 0) fail({}, "cannot divide by zero");
  if (b != nullptr && is_plain(*b) && left.as<Point>() != nullptr) return multiply(1 / b->value, left);
  if (a == nullptr || b == nullptr) cannot("divide", "by", left, right);
  const double ratio = a->value / b->value;
  if (a->dimension == b->dimension) return finite(ratio, Dimension::number, *a, *b);
  if (is_plain(*b)) return finite(ratio, a->dimension, *a, *b);
  if (a->dimension == Dimension::area && b->dimension == Dimension::length)
    return finite(ratio, Dimension::length, *a, *b);
  cannot("divide", "by", left, right);
}

Value remainder(const Value& left, const Value& right) {
  const auto [a, b] = alike("divide", "by", left, right);
  if (b.value == 0) fail({}, "cannot divide by zero");
  const double times = a.value / b.value;
  const bool divides = std::is_eq(compare(times, std::round(times)));
  return finite(divides ? 0 : a.value - b.value * std::floor(times), a.dimension, a, b);
}

bool is_in(const Argument& item, const Argument& collection) {
  if (const auto* text = collection.value.as<std::string>()) return text->find(item.text()) != std::string::npos;
  if (const auto* range = collection.value.as<Range>())
    return std::is_gteq(order_of(item.value, range->low)) && std::is_lteq(order_of(item.value, range->high));
  return std::ranges::count(collection.values(), item.value) > 0;
}

bool are_equal(const Value& left, const Value& right) {
  // `area == 12` is a forgotten unit, which a plain `false` would hide.
  if (left.as<Quantity>() != nullptr && right.as<Quantity>() != nullptr) return std::is_eq(order_of(left, right));
  return left == right;
}

}  // namespace

std::weak_ordering order_of(const Value& a, const Value& b) {
  if (a.as<std::string>() != nullptr && b.as<std::string>() != nullptr)
    return *a.as<std::string>() <=> *b.as<std::string>();
  const auto* first = a.as<Quantity>();
  const auto* second = b.as<Quantity>();
  if (first == nullptr || second == nullptr || !is_plain(*first) || !is_plain(*second)) alike("compare", "with", a, b);
  return compare(a.as<Quantity>()->value, b.as<Quantity>()->value);
}

Value apply_operator(std::string_view sign, const Argument& left, const Argument& right) {
  const Value& a = left.value;
  const Value& b = right.value;
  if (sign == "+" || sign == "-") return add(a, b, sign == "+" ? 1 : -1);
  if (sign == "*") return multiply(a, b);
  if (sign == "/") return divide(a, b);
  if (sign == "mod") return remainder(a, b);
  if (sign == "==" || sign == "!=") return are_equal(a, b) == (sign == "==");
  if (sign == "in") return is_in(left, right);
  if (sign == "..") {
    const auto [low, high] = alike("make a range from", "to", a, b);
    return Range{low, high};
  }
  const std::weak_ordering order = order_of(a, b);
  if (sign == "<") return std::is_lt(order);
  if (sign == "<=") return std::is_lteq(order);
  if (sign == ">") return std::is_gt(order);
  return std::is_gteq(order);
}

Value negate(const Argument& operand) {
  if (operand.value.as<Point>() == nullptr) operand.quantity();
  if (const auto* own = operand.value.as<Quantity>()) return Quantity{-own->value, own->dimension, own->system};
  return multiply(-1, operand.value);
}

Value item_of(const Argument& collection, const std::vector<Argument>& keys) {
  if (const auto* object = collection.value.as<Object>()) {
    Values values;
    for (const Argument& key : keys) values.push_back(key.value);
    return object->at(values);
  }
  const Value list = collection.value.as<List>() != nullptr ? collection.value : Value(collection.values());
  const Values& items = list.as<List>()->items();
  if (keys.size() != 1) fail({}, "a list takes one index");
  const long size = count_of(items);
  const long index = keys[0].integer(-1'000'000'000, 1'000'000'000);
  if (index < -size || index >= size) {
    fail(keys[0].span, fmt::format("there is no item {} in a list of {}", index, size),
         size > 0 ? fmt::format("they are numbered from 0 to {}", size - 1) : "");
  }
  return items[index < 0 ? index + size : index];
}

Value member_of(const Value& value, const std::string& name) {
  Value owner = value;
  if (const auto* point = value.as<Point>())
    owner = record("a point", {{"x", Length{point->x}}, {"y", Length{point->y}}});
  if (const auto* range = value.as<Range>()) owner = record("a range", {{"low", range->low}, {"high", range->high}});
  const auto* object = owner.as<Object>();
  if (auto found = object != nullptr ? object->member(name) : std::nullopt) return std::move(*found);
  std::string hint = object != nullptr ? suggest(name, object->member_names(), "it has") : "";
  if (value.as<List>() != nullptr) hint = "pick one item first, as in `[0]`; `len(list)` counts them";
  fail({}, fmt::format("{} has no `{}`", value.kind(), name), hint);
}

}  // namespace parti

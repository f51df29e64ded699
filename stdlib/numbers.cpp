#include <numbers>

#include "interp/operators.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

Function::Body rounding(double (*round)(double)) {
  return [round](const Call& call) -> Value {
    Quantity quantity = call["value"].quantity();
    if (!call["to"] && quantity.dimension != Dimension::number)
      fail(call.span, "a size is rounded to a step", "as in `round(width, to: 10cm)`");
    const double step = call["to"] ? call["to"].quantity(quantity.dimension).value : 1;
    const double steps = quantity.value / step;
    if (step <= 0 || !std::isfinite(steps)) fail(call["to"].span, "the step must be more than zero");
    quantity.value = step * (std::is_eq(compare(steps, std::round(steps))) ? std::round(steps) : round(steps));
    return quantity;
  };
}

Function::Body extreme(bool least) {
  return [least](const Call& call) {
    const std::vector<Argument> items = call.rest().size() == 1 ? call.rest()[0].items() : call.rest();
    if (items.empty()) fail(call.span, "there is nothing to choose from");
    Value best = items[0].value;
    for (const Argument& item : items) {
      if (std::is_lt(least ? order_of(item.value, best) : order_of(best, item.value))) best = item.value;
    }
    return best;
  };
}

Value absolute(const Call& call) {
  Quantity quantity = call["value"].quantity();
  quantity.value = std::abs(quantity.value);
  return quantity;
}

Value root(const Call& call) {
  const Quantity given = call["value"].quantity();
  if (given.dimension != Dimension::area && given.dimension != Dimension::number)
    call["value"].wrong("a number or an area");
  if (given.value < 0) fail(call["value"].span, "a negative number has no square root");
  return Quantity{std::sqrt(given.value), given.dimension == Dimension::area ? Dimension::length : Dimension::number,
                  given.system};
}

double radians(const Call& call) { return call["angle"].quantity(Dimension::angle).value * std::numbers::pi / 180; }

}  // namespace

Functions number_functions() {
  return {
      built_in("min(values...)", "The least of several values, or of one list.", extreme(true)),
      built_in("max(values...)", "The greatest of several values, or of one list.", extreme(false)),
      built_in("abs(value)", "The value without its sign.", absolute),
      built_in("round(value, to?)", "The nearest whole number, or the nearest multiple of `to`.", rounding(std::round)),
      built_in("floor(value, to?)", "As `round`, but downward.", rounding(std::floor)),
      built_in("ceil(value, to?)", "As `round`, but upward.", rounding(std::ceil)),
      built_in("sqrt(value)", "The square root. That of an area is a length.", root),
      built_in("sin(angle)", "The sine.", [](const Call& call) { return std::sin(radians(call)); }),
      built_in("cos(angle)", "The cosine.", [](const Call& call) { return std::cos(radians(call)); }),
      built_in("tan(angle)", "The tangent.", [](const Call& call) { return std::tan(radians(call)); }),
  };
}

}  // namespace parti::stdlib

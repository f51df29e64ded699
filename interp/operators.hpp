#pragma once

#include "interp/argument.hpp"

/// What the operators do. They fail without a place unless one operand is to blame.
namespace parti {

/// Every binary operator but `and` and `or`.
Value apply_operator(std::string_view sign, const Argument& left, const Argument& right);
Value negate(const Argument& operand);
/// For two quantities of one dimension, or two texts.
std::weak_ordering order_of(const Value& a, const Value& b);
Value item_of(const Argument& collection, const std::vector<Argument>& keys);
Value member_of(const Value& value, const std::string& name);

}  // namespace parti

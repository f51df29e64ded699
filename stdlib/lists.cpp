#include <algorithm>

#include "interp/interpreter.hpp"
#include "interp/operators.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

Value length(const Call& call) {
  const Value& value = call["list"].value;
  if (const auto* text = value.as<std::string>()) return static_cast<double>(character_count(*text));
  return count_of(value.as<List>() != nullptr ? value.as<List>()->items() : call["list"].values());
}

Value sum(const Call& call) {
  Argument total = {0, call.span};
  for (const Argument& item : call["list"].items()) total.value = apply_operator("+", total, item);
  return total.value;
}

Value map(const Call& call) {
  Values items = call["list"].values();
  for (Value& item : items) item = call.interpreter.call(call["change"], {item});
  return items;
}

Value filter(const Call& call) {
  Values items = call["list"].values();
  std::erase_if(items, [&call](const Value& item) {
    return !Argument{call.interpreter.call(call["keep"], {item}), call["keep"].span}.flag();
  });
  return items;
}

Value sort(const Call& call) {
  std::vector<std::pair<Value, Value>> keyed;
  for (const Value& item : call["list"].values())
    keyed.emplace_back(call["by"] ? call.interpreter.call(call["by"], {item}) : item, item);
  std::ranges::stable_sort(keyed, [](const auto& a, const auto& b) { return std::is_lt(order_of(a.first, b.first)); });
  Values items;
  for (auto& entry : keyed) items.push_back(std::move(entry.second));
  return items;
}

Value reverse(const Call& call) {
  Values items = call["list"].values();
  std::ranges::reverse(items);
  return items;
}

}  // namespace

Functions list_functions() {
  return {
      built_in("len(list)", "The number of items in a list, or of characters in a text.", length),
      built_in("sum(list)", "The items added up.", sum),
      built_in("map(list, change)", "The list of `change(item)`.", map),
      built_in("filter(list, keep)", "The items for which `keep(item)` is true.", filter),
      built_in("sort(list, by?)", "The items in ascending order, of `by(item)` if that is given.", sort),
      built_in("reverse(list)", "The items from last to first.", reverse),
  };
}

}  // namespace parti::stdlib

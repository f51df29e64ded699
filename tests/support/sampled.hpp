#pragma once

#include "support/support.hpp"

namespace parti::test {

/// All of them, or every sixteenth under the sanitizers, which take ten to twenty times as long.
template <class Item>
std::vector<Item> sampled(const std::vector<Item>& items) {
  std::vector<Item> some;
  for (std::size_t i = 0; i < items.size(); i += kSanitized ? 16 : 1) some.push_back(items[i]);
  return some;
}

}  // namespace parti::test

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// Small helpers for the text of messages.
namespace parti {

using Words = std::vector<std::string>;

inline bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }
std::size_t character_count(std::string_view utf8);
std::string lower_case(std::string_view text);

/// The candidate that `word` is most likely a slip for.
std::optional<std::string> closest(std::string_view word, const Words& candidates);

/// "did you mean `kitchen`?", or else `intro` followed by the first few candidates; nothing without an intro.
std::string suggest(std::string_view word, const Words& candidates, std::string_view intro = {});

/// "`a`, `b` and `c`", cut short when there are many.
std::string listed(const Words& words, std::string_view conjunction = "and");

/// "1 room", "2 rooms".
std::string counted(std::size_t count, std::string_view noun);

/// The names in a table whose rows have one.
template <class Table>
Words names_in(const Table& table) {
  Words names;
  for (const auto& row : table) names.emplace_back(row.name);
  return names;
}

/// The row of a table that has this name, or null.
template <class Table>
auto find_named(const Table& table, std::string_view name) -> decltype(&*table.begin()) {
  for (const auto& row : table) {
    if (row.name == name) return &row;
  }
  return nullptr;
}

}  // namespace parti

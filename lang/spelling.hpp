#pragma once

#include <array>
#include <string>
#include <string_view>

/// How names and texts are written in a script.
namespace parti::lang {

constexpr std::array<std::string_view, 17> kKeywords = {"let", "param",  "fn",     "if",    "else", "for",
                                                        "in",  "assert", "import", "brief", "and",  "or",
                                                        "not", "mod",    "true",   "false", "none"};

/// The words that have a meaning in some places, and are free as names elsewhere.
constexpr std::array<std::string_view, 24> kSoftKeywords = {
    "room",   "storey", "any",      "plan",    "outside",  "rule",    "shape", "match",
    "where",  "unless", "then",     "remove",  "set",      "require", "split", "mirror",
    "repeat", "choose", "north_of", "east_of", "south_of", "west_of", "as",    "window"};

/// Whether it can be written without quotes wherever a room is named.
bool is_plain_name(std::string_view name);

/// The text in quotes, with its escapes.
std::string quoted(std::string_view text);

}  // namespace parti::lang

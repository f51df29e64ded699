#include "lang/spelling.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lang/syntax.hpp"
#include "lang/tokens.hpp"

namespace parti::lang {

bool is_plain_name(std::string_view name) {
  const std::vector<Token> tokens = tokenise({"", std::string(name)});
  return tokens.front().kind == TokenKind::word && tokens.front().text == name &&
         std::ranges::count(kKeywords, name) + std::ranges::count(kSoftKeywords, name) +
                 std::ranges::count(kDirectives, name) ==
             0;
}

std::string quoted(std::string_view text) {
  std::string escaped = "\"";
  for (const char c : text) {
    if (c == '\n' || c == '\t') {
      escaped += c == '\n' ? "\\n" : "\\t";
    } else if (static_cast<unsigned char>(c) < ' ') {
      escaped += fmt::format("\\x{:02X}", static_cast<int>(c));
    } else {
      if (c == '"' || c == '\\' || c == '{') escaped += '\\';
      escaped += c;
    }
  }
  return escaped + '"';
}

}  // namespace parti::lang

#pragma once

#include <string>
#include <vector>

#include "model/base/diagnostic.hpp"

namespace parti::lang {

enum class TokenKind {
  word,
  number,
  symbol,
  text_open,  ///< The quotes round a text, between which stand its pieces.
  text_piece,
  text_close,
  hole_open,  ///< The braces round a value within a text.
  hole_close,
  flaw,  ///< Something unreadable. Its text says why.
  end
};

struct Token {
  TokenKind kind;
  std::uint32_t begin;
  std::uint32_t end;
  std::string text{};  ///< For a number, its unit.
  double number = 0;
  std::string hint{};
  bool starts_line = false;
  std::uint32_t indent = 0;  ///< Of its line.

  bool is(std::string_view spelling) const {
    return (kind == TokenKind::word || kind == TokenKind::symbol) && text == spelling;
  }
};

/// The last token is `end`.
std::vector<Token> tokenise(const Source& source);

}  // namespace parti::lang

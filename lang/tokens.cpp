#include "lang/tokens.hpp"

#include <fmt/core.h>

#include <boost/spirit/home/x3.hpp>
#include <charconv>
#include <cmath>
#include <utility>

#include "model/base/limits.hpp"
#include "model/base/words.hpp"

namespace parti::lang {
namespace {

namespace x3 = boost::spirit::x3;

/// X3's own character classes assert on bytes beyond ASCII.
template <class Test>
struct Byte : x3::char_parser<Byte<Test>> {
  using attribute_type = x3::unused_type;       // NOLINT(readability-identifier-naming): X3's name.
  static constexpr bool has_attribute = false;  // NOLINT(readability-identifier-naming): X3's name.

  template <class Context>
  bool test(char c, const Context& /*context*/) const {
    return Test{}(static_cast<unsigned char>(c));
  }
};

constexpr auto kIsDigit = [](unsigned c) { return c >= '0' && c <= '9'; };
constexpr auto kIsLetter = [](unsigned c) { return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '_'; };
constexpr auto kIsHex = [](unsigned c) { return kIsDigit(c) || ((c | 0x20) >= 'a' && (c | 0x20) <= 'f'); };
constexpr auto kIsLead = [](unsigned c) { return c >= 0xC0; };
constexpr auto kIsTrail = [](unsigned c) { return (c & 0xC0) == 0x80; };

const Byte<decltype(kIsDigit)> digit;
const Byte<decltype(kIsHex)> hex_digit;
const auto wide_character = Byte<decltype(kIsLead)>{} >> *Byte<decltype(kIsTrail)>{};
const auto blank = x3::lit(' ') | '\t' | "\u00A0" | "\u202F" | "\u2009" | "\u200B" | "\uFEFF";
const auto comment = '#' >> *(x3::standard::char_ - '\n');
/// Any script's letters make names. Latin-1's signs and the general punctuation do not.
const auto sign = x3::lit('\xC2') | '\xE2' | "×" | "÷" | blank;
const auto letter = Byte<decltype(kIsLetter)>{} | (wide_character - sign);
const auto word = letter >> *(letter | digit);
const auto numeral = +digit >> -('.' >> +digit) >> -((x3::lit('e') | 'E') >> -(x3::lit('+') | '-') >> +digit);
const auto foot_mark = x3::lit('\'') | "′" | "’";
const auto inch_mark = x3::lit('"') | "″" | "”";
const auto unit = (word >> -x3::lit("²")) | '%' | "°";
const auto symbol = x3::lit("|>") | ".." | "--" | "!~" | "==" | "!=" | "<=" | ">=" | "->" | '(' | ')' | '[' | ']' |
                    '{' | '}' | ',' | ':' | ';' | '.' | '+' | '-' | '*' | '/' | '<' | '>' | '=' | '~';
const auto plain_text = +(x3::standard::char_ - (x3::lit('"') | '{' | '\\' | '\n'));

std::string hint_for(std::string_view character) {
  if (character == "'" || character == "“" || character == "”" || character == "‘" || character == "’" ||
      character == "„" || character == "«")
    return "a text stands in straight double quotes";
  if (character == "–" || character == "—" || character == "−")
    return "a door is two plain hyphens, `--`, and a minus is one";
  if (character == "&" || character == "|" || character == "!")
    return "conditions are joined with `and`, `or` and `not`";
  if (character == "%") return "a percentage has no space before its sign, and a remainder is `a mod b`";
  return "";
}

class Lexer {
 public:
  explicit Lexer(const Source& source)
      : source_(source), start_(source.text.data()), at_(start_), stop_(start_ + source.text.size()), line_(start_) {}

  std::vector<Token> run() {
    while (at_ != stop_) {
      if (!open_.empty() && open_.back() == '"') {
        read_in_text();
      } else {
        read_code();
      }
    }
    end_line();
    add(TokenKind::end, at_);
    return std::move(tokens_);
  }

 private:
  template <class Parser>
  bool take(const Parser& parser) {
    return x3::parse(at_, stop_, parser);
  }

  Token& add(TokenKind kind, const char* from, std::string text = {}) {
    if (tokens_.size() == limits::kTokens) {
      const auto place = static_cast<std::uint32_t>(from - start_);
      fail({std::make_shared<const Source>(source_), place, place},
           fmt::format("the script is past the limit of {} words and signs", limits::kTokens),
           "large data is better read with `load`");
    }
    if (fresh_line_) indent_ = static_cast<std::uint32_t>(from - line_);
    Token& token = tokens_.emplace_back(Token{kind, static_cast<std::uint32_t>(from - start_),
                                              static_cast<std::uint32_t>(at_ - start_), std::move(text)});
    token.starts_line = std::exchange(fresh_line_, false);
    token.indent = indent_;
    return token;
  }

  /// A text ends with its line, so one missing quote does not swallow the file.
  void end_line() {
    if (!open_.empty()) {
      const bool in_hole = open_.find('{') != std::string::npos;
      const std::uint32_t begin = tokens_[text_start_].begin;
      const bool starts_line = tokens_[text_start_].starts_line;
      tokens_.resize(text_start_);
      Token& flaw = add(TokenKind::flaw, start_ + begin, "this text is not closed on its line");
      flaw.starts_line = starts_line;
      flaw.hint = in_hole ? "a `{` starts a value, which a `}` ends; a plain brace is `\\{`" : "end it with a `\"`";
      if (std::string_view(start_ + begin, at_).find("”") != std::string_view::npos) flaw.hint = hint_for("”");
      open_.clear();
    }
    fresh_line_ = true;
  }

  void read_code() {
    const char* from = at_;
    if (take(+blank) || take(comment)) return;
    if (*at_ == '\n') {
      end_line();
      line_ = ++at_;
    } else if (take(numeral)) {
      read_quantity(from);
    } else if (take(word)) {
      add(TokenKind::word, from, {from, at_});
    } else if (take('"')) {
      if (open_.empty()) text_start_ = tokens_.size();
      open_ += '"';
      add(TokenKind::text_open, from);
    } else if (take(symbol)) {
      read_symbol(from);
    } else {
      if (!take(wide_character)) ++at_;
      const std::string character(from, at_);
      const bool visible = static_cast<unsigned char>(*from) > ' ';
      add(TokenKind::flaw, from,
          visible ? fmt::format("`{}` has no meaning here", character) : "a control character has no meaning here")
          .hint = hint_for(character);
    }
  }

  void read_symbol(const char* from) {
    if (*from == '{' && !open_.empty()) open_ += '{';
    if (*from == '}' && !open_.empty()) {
      open_.pop_back();
      if (open_.back() == '"') {
        add(TokenKind::hole_close, from);
        return;
      }
    }
    add(TokenKind::symbol, from, {from, at_});
  }

  static double value_of(const char* from, const char* to) {
    double value = HUGE_VAL;
    std::from_chars(from, to, value);
    return value;
  }

  void read_quantity(const char* from) {
    double value = value_of(from, at_);
    const char* suffix = at_;
    std::string name;
    if (take(foot_mark)) {
      name = "ft";
      const char* inches = at_;
      if (take(-(x3::lit('-') | ' ') >> numeral >> &inch_mark)) {
        value += value_of(inches + (kIsDigit(static_cast<unsigned char>(*inches)) ? 0 : 1), at_) / 12;
        take(inch_mark);
      }
    } else if (take(inch_mark)) {
      name = "in";
    } else if (take(unit)) {
      name.assign(suffix, at_);
    }
    if (std::isfinite(value)) {
      add(TokenKind::number, from, name).number = value;
    } else {
      add(TokenKind::flaw, from, "this number is out of range");
    }
  }

  void read_in_text() {
    const char* from = at_;
    if (take(plain_text)) {
      add(TokenKind::text_piece, from, {from, at_});
    } else if (take('"')) {
      open_.pop_back();
      add(TokenKind::text_close, from);
    } else if (take('{')) {
      open_ += '{';
      add(TokenKind::hole_open, from);
    } else if (take('\\')) {
      constexpr std::string_view kEscapes = "nt\"\\{}";
      constexpr std::string_view kMeanings = "\n\t\"\\{}";
      const std::size_t escape = at_ == stop_ ? std::string_view::npos : kEscapes.find(*at_);
      unsigned code = 0;
      if (take('x' >> hex_digit >> hex_digit) && std::from_chars(at_ - 2, at_, code, 16).ptr == at_ && code < 0x80) {
        add(TokenKind::text_piece, from, std::string(1, static_cast<char>(code)));
      } else if (escape == std::string_view::npos) {
        add(TokenKind::flaw, from, "this is no escape").hint = R"(a text takes \n, \t, \", \\, \{ and \})";
      } else {
        ++at_;
        add(TokenKind::text_piece, from, std::string(1, kMeanings[escape]));
      }
    } else {
      end_line();
    }
  }

  const Source& source_;
  const char* start_;
  const char* at_;
  const char* stop_;
  const char* line_;
  std::vector<Token> tokens_;
  std::string open_;  ///< The quotes, and the braces within them, that are not yet closed.
  std::size_t text_start_ = 0;
  bool fresh_line_ = true;
  std::uint32_t indent_ = 0;
};

}  // namespace

std::vector<Token> tokenise(const Source& source) { return Lexer(source).run(); }

}  // namespace parti::lang

#include "lang/formatter.hpp"

#include <algorithm>
#include <set>

#include "lang/syntax.hpp"
#include "lang/tokens.hpp"

namespace parti::lang {
namespace {

constexpr std::size_t kIndent = 2;

bool is_opening_bracket(const Token& token) { return token.is("(") || token.is("[") || token.is("{"); }
bool is_closing_bracket(const Token& token) { return token.is(")") || token.is("]") || token.is("}"); }

bool same_tree(const Node& a, const Node& b) {
  return a.kind == b.kind && a.text == b.text && a.number == b.number &&
         std::ranges::equal(a.children, b.children, same_tree);
}

class Formatter {
 public:
  Formatter(const Source& source, const Node& script) : text_(source.text), tokens_(tokenise(source)) {
    survey(script);
    // A text is kept as it is written, with the values within it.
    std::vector<Token> kept;
    int depth = 0;
    for (const Token& token : tokens_) {
      if (depth == 0) kept.push_back(token);
      depth += token.kind == TokenKind::text_open ? 1 : (token.kind == TokenKind::text_close ? -1 : 0);
      kept.back().end = token.end;
    }
    tokens_ = std::move(kept);
  }

  std::string run() {
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
      const Token& token = tokens_[i];
      if (token.starts_line) {
        write_gap(i);
      } else if (is_spaced(tokens_[i - 1], token)) {
        out_ += ' ';
      }
      out_ += text_.substr(token.begin, token.end - token.begin);
      if (is_closing_bracket(token)) {
        // What follows a bracket that was opened on an earlier line belongs to that line.
        level_ = std::min(level_, open_.back().level);
        open_.pop_back();
      }
      if (is_opening_bracket(token)) open_.push_back({token.is("{"), token.is("{") && !continues_ ? level_ : indent_});
    }
    return std::move(out_);
  }

 private:
  struct Bracket {
    bool is_brace;
    std::size_t level;  ///< Of its closing bracket. What it holds is one deeper.
  };

  /// Finds what the tokens alone do not tell.
  void survey(const Node& node) {
    if (node.kind == Kind::call || node.kind == Kind::index) hugs_next_.insert(node[0].span.end);
    if (node.kind == Kind::unary && node[0].text == "-") hugs_next_.insert(node[0].span.end);
    if (node.kind == Kind::parameters && !node.span.text().empty()) hugs_last_.insert(node.span.begin);
    const bool holds_lines =
        node.kind == Kind::block || node.kind == Kind::options || node.kind == Kind::split || node.kind == Kind::choose;
    for (const Node& child : node.children) {
      if (holds_lines) heads_.insert(child.span.begin);
      survey(child);
    }
  }

  bool is_spaced(const Token& before, const Token& token) const {
    if (before.is("-") && token.is("-")) return true;
    if (before.kind == TokenKind::number && token.is(".")) return true;
    if (hugs_next_.contains(before.end) && (before.is("-") || token.is("(") || token.is("["))) return false;
    if (hugs_last_.contains(token.begin) || (before.is("{") && token.is("}"))) return false;
    if (before.is("(") || before.is("[") || before.is(".") || before.is("..")) return false;
    return !(token.is(")") || token.is("]") || token.is(",") || token.is(";") || token.is(":") || token.is(".") ||
             token.is(".."));
  }

  /// Writes what stands between two lines of code, and the indentation of the second.
  void write_gap(std::size_t index) {
    const Token& token = tokens_[index];
    const std::size_t inner = open_.empty() ? 0 : open_.back().level + 1;
    const bool is_clause = token.is("match") || token.is("unless") || token.is("then") || token.is("else");
    const bool in_list = !open_.empty() && !open_.back().is_brace;
    const bool is_item =
        index == 0 || is_opening_bracket(tokens_[index - 1]) || (in_list && tokens_[index - 1].is(","));
    const bool starts_anew = heads_.contains(token.begin) || is_clause || is_item || token.kind == TokenKind::end;
    continues_ = !starts_anew && !is_closing_bracket(token);
    level_ = is_closing_bracket(token) ? open_.back().level : inner;
    indent_ = level_ + (continues_ ? 1 : 0);

    std::size_t at = index == 0 ? 0 : tokens_[index - 1].end;
    bool blank = false;
    bool follows_bracket = index == 0 || is_opening_bracket(tokens_[index - 1]);
    for (bool first = index > 0; at < token.begin || first; first = false) {
      const std::size_t end = std::min<std::size_t>(text_.find('\n', at), token.begin);
      const std::string line = text_.substr(at, end - at);
      const std::size_t mark = line.find('#');
      const std::string comment =
          mark == std::string::npos ? "" : line.substr(mark, line.find_last_not_of(" \t") + 1 - mark);
      if (first) {
        // Comments that have been lined up stay so.
        const std::size_t spaces = line.find_first_not_of(' ') == mark ? std::max<std::size_t>(mark, 2) : 2;
        out_ += (comment.empty() ? "" : std::string(spaces, ' ') + comment) + '\n';
      } else if (!comment.empty()) {
        out_ += (blank && !follows_bracket ? "\n" : "") + std::string(kIndent * std::max(inner, indent_), ' ') +
                comment + '\n';
        blank = follows_bracket = false;
      } else if (end < token.begin) {
        blank = true;
      }
      at = end + 1;
    }
    if (token.kind == TokenKind::end) return;
    out_ += (blank && !follows_bracket && !is_closing_bracket(token) ? "\n" : "") + std::string(kIndent * indent_, ' ');
  }

  const std::string& text_;
  std::vector<Token> tokens_;
  std::set<std::uint32_t> heads_;      ///< Where statements, options and parts start.
  std::set<std::uint32_t> hugs_next_;  ///< Where something ends that a bracket or an operand follows directly.
  std::set<std::uint32_t> hugs_last_;
  std::vector<Bracket> open_;
  std::size_t level_ = 0;   ///< Of the statement that the line belongs to.
  std::size_t indent_ = 0;  ///< Of the line.
  bool continues_ = false;
  std::string out_;
};

}  // namespace

std::string formatted(const SourcePtr& source) {
  Parsed parsed = parse(source);
  if (!parsed.errors.empty()) throw Failure(std::move(parsed.errors));
  std::string text = Formatter(*source, parsed.script).run();
  const Parsed again = parse(make_source(source->name, text));
  if (!again.errors.empty() || !same_tree(parsed.script, again.script))
    fail({}, "formatting would change the meaning of `" + source->name + "`, so it stays as it is");
  return text;
}

}  // namespace parti::lang

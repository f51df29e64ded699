#include "lang/tree_builder.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/base/limits.hpp"
#include "model/base/words.hpp"

namespace parti::lang {
namespace {

bool closes(const Token& token) { return token.is(")") || token.is("]") || token.is("}"); }

/// A hint for the slips that people bring from other languages and from prose.
std::string common_slip(const Token& before, const Token& found, const Token& after) {
  if (found.is("else")) return "`else` follows the `}` of its `if`, and in the REPL on the same line";
  if (found.starts_line) return "";
  if (before.kind == TokenKind::number && before.text.empty() &&
      (found.is("m") || found.is("m2") || found.is("cm") || found.is("mm") || found.is("ft") || found.is("ft2") ||
       found.is("deg"))) {
    return fmt::format("a unit follows its number without a space: `{}{}`", before.number, found.text);
  }
  if (before.is(",") && found.kind == TokenKind::number && before.end == found.begin)
    return "decimals follow a point, as in `3.6m`";
  if (found.is(".") && after.kind == TokenKind::number) return "a number starts with a digit, as in `0.5m`";
  if (found.is("=")) return "`==` compares, `let x = ...` names a value, and a named argument is `name: value`";
  if (found.is("/") && after.is("/")) return "a comment starts with `#`";
  if (found.is("->")) return "a door is `a -- b`";
  if (before.kind == TokenKind::word && before.starts_line) {
    if (before.is("room") ||
        std::ranges::count(kDirectives, before.text) + std::ranges::count(kFloorWords, before.text) > 0)
      return fmt::format("`{}` belongs within `brief {{ ... }}`", before.text);
    return suggest(before.text, {"let", "param", "fn", "for", "assert", "import", "room"});
  }
  return "";
}

}  // namespace

TreeBuilder::Level::Level(TreeBuilder& builder, Mode mode, Position at)
    : builder_(builder), in_brackets_(builder.in_brackets_), in_brief_(builder.in_brief_) {
  if (builder.nesting_ == limits::kNesting) {
    throw SyntaxError({builder.span_of(*at), fmt::format("this is past the nesting limit of {}", limits::kNesting)},
                      at);
  }
  ++builder.nesting_;
  if (mode != Mode::same) builder.in_brackets_ = mode == Mode::brackets;
  if (mode == Mode::brief) builder.in_brief_ = true;
}

TreeBuilder::Level::~Level() {
  --builder_.nesting_;
  builder_.in_brackets_ = in_brackets_;
  builder_.in_brief_ = in_brief_;
}

void TreeBuilder::add_leaf(Kind kind, const Token& token) {
  stack_.push_back({kind, span_of(token), token.text, token.number});
}

void TreeBuilder::add_node(Kind kind, std::size_t first_child, bool from_child, Position start, Position end) {
  const auto first = stack_.begin() + static_cast<std::ptrdiff_t>(first_child);
  Node node = {kind,
               {source_, from_child ? first->span.begin : start->begin, end == start ? start->begin : end[-1].end}};
  node.children.assign(std::make_move_iterator(first), std::make_move_iterator(stack_.end()));
  for (const Node& child : node.children) node.depth = std::max(node.depth, child.depth + 1);
  stack_.resize(first_child);
  if (node.depth > limits::kExpressionDepth) {
    throw SyntaxError(
        {span_of(*start),
         fmt::format("this is past the limit of {} for the length of an expression", limits::kExpressionDepth),
         "name its parts with `let`"},
        end);
  }
  stack_.push_back(std::move(node));
}

void TreeBuilder::expected(std::string_view what, std::string_view hint, Position at) const {
  if (at->kind == TokenKind::flaw) throw SyntaxError({span_of(*at), at->text, at->hint}, at);
  Diagnostic diagnostic = {span_of(*at), "", std::string(hint)};
  std::string found = at->kind == TokenKind::text_open ? "a text" : "`" + span_of(*at).text() + "`";
  if (at != tokens_.data()) {
    const std::string slip = common_slip(at[-1], *at, at->kind == TokenKind::end ? *at : at[1]);
    if (!slip.empty()) diagnostic.hint = slip;
    // What is missing belongs at the end of the line before, unless that line ended a statement.
    if (at->starts_line && what != "a statement") {
      diagnostic.span = {source_, at[-1].end, at[-1].end};
      found = at->kind == TokenKind::end ? "the end of the script" : "the end of the line";
    }
  }
  diagnostic.message = fmt::format("expected {}, found {}", what, found);
  throw SyntaxError(std::move(diagnostic), at);
}

Position TreeBuilder::recover(const SyntaxError& error, Position start) {
  if (error.at != last_error_) errors_.push_back(error.diagnostic);
  last_error_ = error.at;
  if (first_error_ == nullptr) first_error_ = error.at;
  if (errors_.size() >= limits::kSyntaxErrors) return &tokens_.back();

  int braces = 0;
  Position at = start;
  for (; at->kind != TokenKind::end; ++at) {
    if (at > start && at >= error.at) {
      if (at->is("}") && braces == 0 && nesting_ > 0) break;
      // A brace that is never closed is given up where the indentation says so.
      const bool outdented = at->indent <= start->indent && !closes(*at) && !at->is("|>") && !at->is("else");
      if (at->starts_line && outdented) break;
    }
    if (at->is("{")) ++braces;
    if (at->is("}") && braces > 0) --braces;
  }
  return at;
}

Parsed TreeBuilder::finish() {
  const bool unfinished = first_error_ != nullptr && first_error_->kind == TokenKind::end;
  return {std::move(stack_.back()), std::move(errors_), unfinished};
}

}  // namespace parti::lang

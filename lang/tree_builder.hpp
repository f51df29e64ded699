#pragma once

#include "lang/syntax.hpp"
#include "lang/tokens.hpp"

namespace parti::lang {

using Position = const Token*;

struct SyntaxError : std::exception {
  SyntaxError(Diagnostic found, Position where) : diagnostic(std::move(found)), at(where) {}

  Diagnostic diagnostic;
  Position at;
};

enum class Mode {
  same,      ///< Only one level deeper.
  brackets,  ///< Line ends mean nothing.
  braces,    ///< A line end ends a statement.
  brief,     ///< As in braces, and the statements of a brief are known.
};

/// The state of one parse: the nodes made so far, the errors, and what line ends mean at present.
class TreeBuilder {
 public:
  TreeBuilder(SourcePtr source, const std::vector<Token>& tokens) : source_(std::move(source)), tokens_(tokens) {}

  class Level {
   public:
    Level(TreeBuilder& builder, Mode mode, Position at);
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level();

   private:
    TreeBuilder& builder_;
    bool in_brackets_;
    bool in_brief_;
  };

  std::size_t height() const { return stack_.size(); }
  void drop_to(std::size_t height) { stack_.resize(height); }
  void add_absent() { stack_.emplace_back(); }
  void add_leaf(Kind kind, const Token& token);
  void add_node(Kind kind, std::size_t first_child, bool from_child, Position start, Position end);

  /// Whether the token may go on with what stands before it.
  bool continues(Position at) const { return at->kind != TokenKind::end && (in_brackets_ || !at->starts_line); }
  bool is_first(Position at) const { return at == tokens_.data(); }
  bool in_brief() const { return in_brief_; }

  [[noreturn]] void expected(std::string_view what, std::string_view hint, Position at) const;
  /// Keeps the error, and finds the start of the next statement.
  Position recover(const SyntaxError& error, Position start);
  Parsed finish();

 private:
  Span span_of(const Token& token) const { return {source_, token.begin, token.end}; }

  SourcePtr source_;
  const std::vector<Token>& tokens_;
  std::vector<Node> stack_;
  std::vector<Diagnostic> errors_;
  Position first_error_ = nullptr;
  Position last_error_ = nullptr;
  bool in_brackets_ = false;
  bool in_brief_ = false;
  int nesting_ = 0;
};

}  // namespace parti::lang

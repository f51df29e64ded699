#pragma once

#include <boost/spirit/home/x3.hpp>

#include "lang/tree_builder.hpp"

/// Spirit X3 primitives and directives over tokens. They have no attributes: each leaves its nodes on the builder's
/// stack, which keeps the grammar quick to compile.
namespace parti::lang::parsers {

namespace x3 = boost::spirit::x3;

struct BuilderTag;

/// A parser from a function of the builder and the position.
template <class Function>
struct Primitive : x3::parser<Primitive<Function>> {
  using attribute_type = x3::unused_type;       // NOLINT(readability-identifier-naming): X3's name.
  static constexpr bool has_attribute = false;  // NOLINT(readability-identifier-naming): X3's name.

  constexpr explicit Primitive(Function given) : function(given) {}

  template <class Context, class RuleContext, class Attribute>
  bool parse(Position& at, const Position& last, const Context& context, RuleContext& /*rule*/,
             Attribute& /*none*/) const {
    TreeBuilder& builder = x3::get<BuilderTag>(context);
    return function(builder, at,
                    [&](const auto& subject) { return subject.parse(at, last, context, x3::unused, x3::unused); });
  }

  Function function;
};

/// Matches where the test holds, and takes no token.
template <class Test>
constexpr auto where(Test test) {
  return Primitive([test](TreeBuilder& builder, Position& at, const auto& /*run*/) { return test(builder, at); });
}

template <class Test>
constexpr auto token_if(Test test) {
  return Primitive([test](TreeBuilder& /*builder*/, Position& at, const auto& /*run*/) {
    const bool matches = test(*at);
    if (matches) ++at;
    return matches;
  });
}

constexpr auto token(TokenKind kind) {
  return token_if([kind](const Token& t) { return t.kind == kind; });
}

/// Any one of these keywords or symbols.
template <class... Spellings>
constexpr auto is(Spellings... spellings) {
  return token_if([spellings...](const Token& t) { return (t.is(spellings) || ...); });
}

/// Makes a node of the token that the subject takes.
template <class Subject>
constexpr auto leaf(Kind kind, Subject subject) {
  return Primitive([kind, subject](TreeBuilder& builder, Position& at, const auto& run) {
    if (!run(subject)) return false;
    builder.add_leaf(kind, at[-1]);
    return true;
  });
}

/// Makes a node of the nodes that the subject leaves, and of the `adopted` ones before them.
template <class Subject>
constexpr auto node(Kind kind, Subject subject, std::size_t adopted = 0) {
  return Primitive([kind, subject, adopted](TreeBuilder& builder, Position& at, const auto& run) {
    const Position start = at;
    const std::size_t mark = builder.height();
    if (!run(subject)) {
      builder.drop_to(mark);
      return false;
    }
    builder.add_node(kind, mark - adopted, adopted > 0, start, at);
    return true;
  });
}

/// Continues the node on the left, as an operator or a call does.
template <class Subject>
constexpr auto extend(Kind kind, Subject subject) {
  return node(kind, subject, 1);
}

/// The subject's node, or an `absent` one.
template <class Subject>
constexpr auto maybe(Subject subject) {
  return Primitive([subject](TreeBuilder& builder, Position& /*at*/, const auto& run) {
    if (!run(subject)) builder.add_absent();
    return true;
  });
}

/// It is a syntax error if the subject does not match.
template <class Subject>
constexpr auto need(Subject subject, const char* what, const char* hint = "") {
  return Primitive([subject, what, hint](TreeBuilder& builder, Position& at, const auto& run) {
    if (!run(subject)) builder.expected(what, hint, at);
    return true;
  });
}

/// Runs the subject in another mode, one level deeper.
template <class Subject>
constexpr auto within(Mode mode, Subject subject) {
  return Primitive([mode, subject](TreeBuilder& builder, Position& at, const auto& run) {
    const TreeBuilder::Level level(builder, mode, at);
    return run(subject);
  });
}

/// Notes a syntax error in a statement, and goes on with the next.
template <class Subject>
constexpr auto recovering(Subject subject) {
  return Primitive([subject](TreeBuilder& builder, Position& at, const auto& run) {
    const Position start = at;
    const std::size_t mark = builder.height();
    try {
      return run(subject);
    } catch (const SyntaxError& error) {
      builder.drop_to(mark);
      at = builder.recover(error, start);
      return true;
    }
  });
}

}  // namespace parti::lang::parsers

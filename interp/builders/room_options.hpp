#pragma once

#include "interp/interpreter.hpp"
#include "model/brief/brief.hpp"

/// The options in braces after a room or a relation.
namespace parti {

/// One option with its value worked out.
struct Option {
  std::string name;
  std::string comparison;  ///< Empty, or one of == <= >= < >.
  std::optional<Argument> value;
  Span span;

  /// The value of an option that takes exactly one, and no comparison.
  const Argument& plain() const;
  /// An option without a value is true.
  bool flag() const { return !value || plain().flag(); }
};

/// `node` may be absent.
std::vector<Option> read_options(Interpreter& interpreter, const lang::Node& node, const ScopePtr& scope);
/// A name among `bare_words` stands for itself as a text, as in `faces south`.
Argument word_or_value(Interpreter& interpreter, const lang::Node& node, const ScopePtr& scope,
                       std::span<const std::string_view> bare_words);

Words room_option_names();

void set_option(RoomSpec& room, const Option& option);
/// As `set_option`, but a limit or a list of sides takes the place of the room's old one.
void replace_options(RoomSpec& room, const std::vector<Option>& options);
/// As `set_option`, but no limit of the room becomes looser.
void tighten_options(RoomSpec& room, const std::vector<Option>& options);
void set_option(Relation& relation, const Option& option);
void set_option(WallThickness& walls, const Option& option);

}  // namespace parti

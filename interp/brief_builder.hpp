#pragma once

#include "interp/brief_value.hpp"
#include "interp/interpreter.hpp"

namespace parti {

/// Carries out the statements of a brief.
class BriefBuilder {
 public:
  /// Rooms are bound in `home`, wherever within it they are declared.
  BriefBuilder(Interpreter& interpreter, ScopePtr home, Brief start);
  BriefBuilder(const BriefBuilder&) = delete;
  BriefBuilder& operator=(const BriefBuilder&) = delete;
  ~BriefBuilder() { home_->brief = nullptr; }

  /// A room, a relation or a directive.
  void add(const lang::Node& statement, const ScopePtr& scope);
  /// Validates the brief.
  BriefPtr finish();

 private:
  class Family;
  struct Operand {
    std::vector<RoomId> rooms;
    bool any = false;
  };

  void add_room(const lang::Node& node, const ScopePtr& scope);
  std::string bind_room(const lang::Node& name, const ScopePtr& scope);
  void add_relations(const lang::Node& node, const ScopePtr& scope);
  Operand read_operand(const lang::Node& node, const ScopePtr& scope);
  void collect_rooms(const Argument& given, std::vector<RoomId>& rooms) const;
  void relate(Relation relation, const Operand& left, const Operand& right);
  void add_directive(const lang::Node& node, const ScopePtr& scope);
  void add_facade(const std::vector<Argument>& values, const Span& span);
  void set_walls(const lang::Node& node, const ScopePtr& scope);

  Interpreter& interpreter_;
  ScopePtr home_;
  std::shared_ptr<Brief> brief_;
  std::map<std::string, std::shared_ptr<Family>> families_;
  std::map<std::string, Span> stated_;
  std::vector<Stated<Compass>> facade_sides_;
};

/// Evaluates `brief { ... }`. It is called `name` unless it says otherwise.
Value build_brief(Interpreter& interpreter, const lang::Node& node, const ScopePtr& scope,
                  const std::string& name = {});

}  // namespace parti

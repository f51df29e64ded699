#pragma once

#include <span>

#include "interp/value.hpp"

namespace parti {

/// One question that an object answers.
template <class Self>
struct Member {
  std::string_view name;
  Value (*get)(const Self&);
};

/// An object whose members stand in a table, `Self::members()`.
template <class Self>
class WithMembers : public Object {
 public:
  std::optional<Value> member(std::string_view name) const override {
    const Member<Self>* found = find_named(Self::members(), name);
    return found != nullptr ? std::optional(found->get(static_cast<const Self&>(*this))) : std::nullopt;
  }
  Words member_names() const override { return names_in(Self::members()); }
};

}  // namespace parti

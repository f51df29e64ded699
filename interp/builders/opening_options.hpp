#pragma once

#include "interp/argument.hpp"
#include "rules/edit/edit.hpp"

/// What is said of doors and windows, in an edit or in a plan that is written out.
namespace parti {

constexpr std::array<std::string_view, 7> kDoorOptions = {"at", "width", "from", "offset", "kind", "into", "hinge"};
constexpr std::span<const std::string_view> kWindowOptions = std::span(kDoorOptions).first<4>();

/// A room of the storey, as itself or by name, or else "outside" or `none`.
RoomId room_or_outside(const Storey& storey, const Argument& given);

/// `name` is one of `kDoorOptions`.
void set_option(edit::Setting& setting, std::string_view name, const Argument& value, const Storey& storey);

}  // namespace parti

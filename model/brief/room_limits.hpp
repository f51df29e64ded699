#pragma once

#include <span>
#include <variant>

#include "model/brief/brief.hpp"
#include "model/geometry/clipping.hpp"

/// The numeric limits and wishes of a room, one row each. The language, JSON, room lists, completion, validation, the
/// verifier, the report and the conflict finder all read these rows.
namespace parti {

/// A room of a plan, as a limit sees it.
struct MeasuredRoom {
  const std::string& name;
  const Polygon& polygon;  ///< On the centre lines of its walls.
  const Polygons& floor;   ///< In the brief's measure.
  const Polygon& outline;  ///< Of its zone.
};

struct RoomLimit {
  enum class Sense { wish, range, least, most };
  template <class T>
  using Member = std::optional<T> RoomSpec::*;
  using Field = std::variant<Member<Area>, Member<Length>, Member<double>, Member<int>, Member<Limits<Area>>,
                             Member<Limits<Length>>>;
  using Amount = std::variant<Area, Length, double>;

  std::string_view name;  ///< The key in JSON, the title of a column, and the member of a room in a script.
  std::string_view word;  ///< The option in the language. A wish and a limit may share one.
  Sense sense;
  Field field;
  std::string_view noun;  ///< As in "the least width of `hall`".
  std::string_view help;
  double lowest = 0;  ///< For a plain number.

  /// For a wish: what the room has got.
  Amount (*measure)(const MeasuredRoom&) = nullptr;

  /// For a limit: how the conflict finder states it, after the room's name; the kind of its fault; and its check, which
  /// is called only for a room that has the limit, and returns what is wrong.
  std::string_view statement{};
  std::string_view fault{};
  std::optional<std::string> (*check)(const RoomSpec&, const MeasuredRoom&) = nullptr;

  /// Calls `visit` with the room's own `std::optional`.
  template <class Spec, class Visit>
  decltype(auto) on(Spec& room, const Visit& visit) const {
    return std::visit([&](auto member) { return visit(room.*member); }, field);
  }
  bool is_set(const RoomSpec& room) const;
  void clear(RoomSpec& room) const;
  /// The room's value, as messages give it.
  std::string text(const RoomSpec& room) const;
};

/// In the order in which JSON lists them.
std::span<const RoomLimit> room_limits();

/// The row that an option of the language sets in this sense, or null.
const RoomLimit* limit_on(std::string_view word, RoomLimit::Sense sense);

/// Adds what follows from the limits that a room has.
void add_implied_limits(RoomSpec& room);

/// Keeps the stricter of each least and most that both have.
void keep_stricter_limits(RoomSpec& room, const RoomSpec& other);

}  // namespace parti

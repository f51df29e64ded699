#pragma once

#include "formats/json/documents.hpp"
#include "formats/json/writer.hpp"

/// The keys of a brief for corridors, escape, outer doors and groups of rooms.
namespace parti::json {

/// "corridors", "escape", "alike" and "together".
void read_floor_statements(Object& object, Brief& brief, const RoomNames& names, const Reporter& report);
void write_floor_statements(const Brief& brief, Fields& fields);

/// Reads an item of "relations" that is `close_to` or an outer door, and says whether it was one.
bool read_floor_relation(const Value& value, Brief& brief, const RoomNames& names, const Reporter& report);
/// Adds their items to "doors" and "relations".
void write_floor_relations(const Brief& brief, std::vector<Raw>& doors, std::vector<Raw>& relations);

/// A door's kind stands under "door", since "kind" is that of the relation.
std::optional<DoorKind> read_door_kind(Object& relation);

}  // namespace parti::json

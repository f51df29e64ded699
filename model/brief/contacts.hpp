#pragma once

#include "model/brief/brief.hpp"
#include "model/graph/ptp_reason.hpp"

/// The graphs of briefs and zones.
namespace parti {

/// The doors and shared walls that every plan for a brief or a zone has.
template <class Wanted>
ContactGraph contact_graph_of(const Wanted& wanted) {
  std::vector<Contact> contacts;
  contacts.reserve(wanted.relations.size());
  for (const Relation& relation : wanted.relations) {
    if (relation.is_fixed_contact()) contacts.emplace_back(relation.from, relation.to[0]);
  }
  return {count_of(wanted.rooms), std::move(contacts)};
}

/// In the rooms' names.
std::string to_text(const PtpReason& reason, const std::vector<RoomSpec>& rooms);

}  // namespace parti

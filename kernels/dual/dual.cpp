#include "kernels/dual/dual.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "kernels/dual/completion.hpp"
#include "kernels/dual/harvest.hpp"
#include "kernels/problem/result.hpp"
#include "kernels/search/search.hpp"
#include "model/base/limits.hpp"
#include "model/base/words.hpp"
#include "model/brief/structure.hpp"
#include "model/graph/ptp_reason.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

using namespace duals;

constexpr int kMostAnnealed = 60;
constexpr const char* kOtherShapes = "the default method of `solve` also makes rooms that are not rectangles";

[[noreturn]] void refuse(const Brief& brief, const std::string& message, const std::string& hint, Status status) {
  throw Failure({{brief.span, message, hint}}, status);
}

/// Whether a contact of the brief is left to the kernel to choose.
bool leaves_a_choice(const Brief& brief) {
  return std::ranges::any_of(brief.relations,
                             [](const Relation& r) { return r.is_contact() && !r.is_fixed_contact(); });
}

Demands demands_for(const Sizes& sizes, const Corners& corners) {
  const int rooms = count_of(sizes.rooms);
  Demands demands = demands_of(sizes.brief);
  const auto on_one_of = [&](RoomId room, const std::vector<Stretch>& stretches) {
    std::vector<Contact> contacts;
    contacts.reserve(stretches.size());
    for (const Stretch& stretch : stretches) contacts.emplace_back(room, side_vertex(rooms, stretch.side));
    if (!contacts.empty()) demands.choices.push_back({contacts});
  };
  const bool one_entry = std::ranges::count_if(sizes.brief.rooms, &RoomSpec::entry) == 1;
  for (RoomId room = 0; room < rooms; ++room) {
    if (sizes.brief.facade && sizes.brief.rooms[room].window) on_one_of(room, sizes.facade);
    if (sizes.brief.entrance && one_entry && sizes.brief.rooms[room].entry) on_one_of(room, sizes.doorways);
  }
  for (int corner = 0; corner < 4; ++corner) {
    if (corners[corner] == kOutside) continue;
    for (const int side : {corner, (corner + 3) % 4}) demands.choices.push_back({{{corners[corner], rooms + side}}});
  }
  return demands;
}

std::vector<PlaneGraph> embedded(const std::vector<ContactGraph>& graphs) {
  std::vector<PlaneGraph> planes;
  planes.reserve(graphs.size());
  for (const ContactGraph& graph : graphs) planes.push_back(embed(graph).value());
  return planes;
}

/// Sizes can be so tight that hardly any dual meets them. Annealing the walls finds those far sooner than drawing duals
/// at random, so the default search is asked for rectangles.
std::vector<Plan> annealed_duals(Brief brief, const Closets& closets, const SolveOptions& options) {
  if (count_of(brief.rooms) > kMostAnnealed || Deadline(options).passed()) return {};
  for (RoomId room = 0; room < count_of(brief.rooms); ++room) {
    if (!closets.is_host(room)) brief.rooms[room].max_notches = 0;
  }
  try {
    std::vector<Plan> plans = search(brief, options);
    std::erase_if(plans,
                  [&brief](const Plan& plan) { return !brief.outline && !is_box(plan.storeys.front().outline); });
    return plans;
  } catch (const Failure&) {
    return {};
  }
}

void report_added(const Brief& brief, const ContactGraph& stated, const std::vector<Plan>& plans,
                  const Reporter& report) {
  constexpr int kMostNotes = 8;
  Words last;
  for (int i = 0, notes = 0; i < count_of(plans) && notes < kMostNotes; ++i) {
    const WallGraph walls(plans[i].storeys.front());
    Words added;
    for (RoomId room = 0; room < stated.rooms(); ++room) {
      for (const RoomId other : walls.neighbours(room)) {
        if (room < other && !stated.adjacent(room, other))
          added.push_back(brief.rooms[room].name + " ~ " + brief.rooms[other].name);
      }
    }
    if (added.empty() || added == last) continue;
    ++notes;
    const std::string which = plans.size() > 1 ? fmt::format("plan {}", i + 1) : "the plan";
    report({.message = fmt::format("{} has {} that the brief does not: {}", which, counted(added.size(), "contact"),
                                   listed(added)),
            .severity = Severity::note});
    last = std::move(added);
  }
}

Corners corners_in_core(const Brief& brief, const Closets& closets, Corners corners) {
  for (RoomId& room : corners) {
    if (room == kOutside) continue;
    if (closets.in_core(room) == kOutside)
      fail({}, fmt::format("`{}` is cut from its one neighbour, and cannot be given a corner", brief.rooms[room].name));
    room = closets.in_core(room);
  }
  return corners;
}

}  // namespace

std::vector<Plan> dual(const Brief& brief, const SolveOptions& options, const CornerRooms& wanted,
                       const EachPlan& each) {
  require_rooms(brief);
  refuse_structure(brief, "the dual method");
  const ContactGraph stated(brief);
  std::optional<PlaneGraph> plane = embed(stated);
  const bool as_stated = plane.has_value();
  const Closets closets(brief, stated, as_stated);
  const Corners corners = corners_in_core(brief, closets, wanted);
  const std::optional<ContactGraph> without_closets =
      closets.empty() ? std::nullopt : std::optional(ContactGraph(closets.core()));
  const ContactGraph& graph = without_closets ? *without_closets : stated;
  if (without_closets) plane = embed(graph);

  const bool may_add = !brief.exact || leaves_a_choice(brief);
  if (may_add && !plane && graph.rooms() > limits::kCompletedRooms) {
    fail(brief.span,
         fmt::format("the graph is not PTP, and is past the limit of {} rooms for completing one",
                     limits::kCompletedRooms),
         "with `exact`, the message says why it is not PTP");
  }
  const auto reason = plane ? std::nullopt : why_not_ptp(graph);
  const std::string why = reason ? ": " + to_text(*reason, closets.core()) : "";
  if (reason && !(may_add && reason->can_be_mended())) {
    const char* hint = reason->can_be_mended() ? "without `exact`, the missing contacts are added" : kOtherShapes;
    refuse(brief, "the brief has no rectangular dual" + why, reason->kind == PtpReason::Kind::non_planar ? "" : hint,
           Status::impossible);
  }

  const Sizes sizes(closets.core());
  if (sizes.needs_program && graph.rooms() > limits::kSizedRooms) {
    fail(brief.span, fmt::format("the brief is past the limit of {} rooms for a dual with sizes", limits::kSizedRooms),
         "without areas, widths, aspects, an entrance or a facade it may have any number");
  }
  Harvest harvest(brief, closets, sizes, options, each);
  std::vector<PlaneGraph> planes;
  const bool completes = !plane || (leaves_a_choice(brief) && graph.rooms() <= limits::kCompletedRooms);
  if (completes) {
    const Completer completer(graph, demands_for(sizes, corners));
    planes = embedded(fewest_completions(completer, options.seed, [&harvest] { return harvest.is_out_of_time(); }));
  } else {
    planes.push_back(std::move(*plane));
  }
  harvest.reap(std::move(planes), corners);
  if (harvest.empty() && wanted == kAnyCorners && (sizes.needs_program || sizes.outline || may_add)) {
    std::vector<Plan> plans = annealed_duals(brief, closets, harvest.deadline().passed_on(options));
    report_added(brief, stated, plans, options.report);
    if (!plans.empty()) return plans;
  }

  if (harvest.empty() && !harvest.has_nearest()) {
    if (harvest.is_out_of_time()) refuse(brief, "no plan was found within the time limit", "", Status::not_found);
    if (!harvest.saw_a_dual() && !completes)
      refuse(brief, "no rectangular dual has these rooms in its corners",
             "a corner room is on the boundary, and the corners run clockwise from the north-west", Status::impossible);
    if (harvest.saw_a_dual())
      refuse(brief, "no dual was found from which each closet can be cut", kOtherShapes, Status::not_found);
    refuse(
        brief,
        "no way was found to complete the graph so that it has a rectangular dual with its windows, corners and `!~`" +
            why,
        kOtherShapes, Status::not_found);
  }
  std::vector<Plan> plans = harvest.take();
  if (!as_stated || completes) report_added(brief, stated, plans, options.report);
  return plans;
}

std::vector<Plan> dual(const Brief& brief, const SolveOptions& options) { return dual(brief, options, kAnyCorners); }

}  // namespace parti

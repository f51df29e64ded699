#include "kernels/miqp/formulation.hpp"

#include <set>

#include "kernels/shared/rectilinear/floor.hpp"
#include "model/brief/room_types.hpp"
#include "model/graph/contact_graph.hpp"

namespace parti::miqps {
namespace {

/// A step in a wall is at least this long.
constexpr Tick kStep = ticks(0.3);
constexpr Tick kArm = ticks(0.9);
constexpr Tick kApart = ticks(0.05);

class Builder {
 public:
  Builder(const Instance& problem, const Layout& layout, Formulation& out)
      : problem_(problem), zone_(problem.zone), layout_(layout), out_(out) {}

  void run(const std::vector<bool>& wished) {
    for (RoomId room = 0; room < problem_.rooms(); ++room) {
      add_sizes(room);
      if (layout_.first_part[room] != 0) add_siblings(room);
      add_place(room);
    }
    std::set<Contact> may_touch;
    for (std::size_t i = 0; i < zone_.relations.size(); ++i) {
      const Relation& relation = zone_.relations[i];
      if (relation.is_hard() || wished[i]) add_relation(relation);
      for (const RoomId to : relation.to) {
        if (relation.is_contact()) may_touch.insert(contact(relation.from, to));
      }
    }
    for (RoomId a = 0; a < problem_.rooms(); ++a) {
      for (RoomId b = 0; b < a; ++b) add_separation(a, b, zone_.exact && !may_touch.contains({b, a}) ? kApart : 0);
    }
    add_way_in();
  }

 private:
  Tick walls(bool outer) const {
    return zone_.measure == Measure::centre ? 0
                                            : static_cast<Tick>((outer ? zone_.walls.outer : zone_.walls.inner).ticks);
  }
  Tick least_width(RoomId room) const {
    const auto& stated = zone_.rooms[room].min_width;
    return std::max<Tick>(kNarrowest, stated ? static_cast<Tick>(stated->ticks) + walls(false) : 0);
  }

  /// Eqs. 1 and 5. Which walls are outer ones is not known yet, so the sizing tightens these.
  void add_sizes(RoomId room) {
    const RoomSpec& spec = zone_.rooms[room];
    for (const int axis : {0, 1}) {
      const auto& range = axis == 0 ? spec.width_range : spec.depth_range;
      out_.always.push_back({axis, kOrigin, low_of(room), 0});
      out_.always.push_back({axis, high_of(room), kOrigin, -problem_.domain.high[axis]});
      out_.always.push_back(
          {axis, low_of(room), high_of(room),
           std::max(least_width(room), range ? static_cast<Tick>(range->low.ticks) + walls(false) : 0)});
      if (range && range->high)
        out_.always.push_back(
            {axis, high_of(room), low_of(room), -static_cast<Tick>(range->high->ticks) - walls(true)});
    }
    for (const int part : layout_.parts(room)) {
      for (const Box& obstacle : problem_.obstacles) {
        Choice& choice = out_.choices.emplace_back();
        for (const int axis : {0, 1}) {
          choice.push_back({{axis, high_of(part), kOrigin, -obstacle.low[axis]}});
          choice.push_back({{axis, kOrigin, low_of(part), obstacle.high[axis]}});
        }
      }
    }
  }

  /// The two parts of a room make an L, or a rectangle, which the room's own box bounds.
  void add_siblings(RoomId room) {
    const auto parts = layout_.parts(room);
    const Tick least = std::max(kArm, least_width(room));
    Choice choice;
    for (const int axis : {0, 1}) {
      const int across = 1 - axis;
      Option joined;
      add_equal(joined, axis, low_of(room), low_of(parts[0]));
      add_equal(joined, axis, high_of(parts[0]), low_of(parts[1]));
      add_equal(joined, axis, high_of(parts[1]), high_of(room));
      for (const int part : parts) {
        joined.push_back({axis, low_of(part), high_of(part), kArm});
        joined.push_back({across, low_of(part), high_of(part), least});
        out_.always.insert(out_.always.end(),
                           {{axis, low_of(room), low_of(part), 0}, {axis, high_of(part), high_of(room), 0}});
      }
      for (int short_end = -1; short_end < 4; ++short_end) {
        Option& option = choice.emplace_back(joined);
        for (int end = 0; end < 4; ++end) {
          const int part = parts[end / 2];
          const auto [from, to] =
              end % 2 == 0 ? std::pair(low_of(room), low_of(part)) : std::pair(high_of(part), high_of(room));
          if (end == short_end) {
            option.push_back({across, from, to, kStep});
          } else {
            add_equal(option, across, from, to);
          }
        }
      }
    }
    out_.choices.push_back(choice);
  }

  /// Eq. 9, for a length of the edge instead of the room's whole side.
  void add_edges(RoomId room, const Edges& edges, Choice& choice) const {
    for (const int part : layout_.parts(room)) {
      for (const auto& [side, wanted] : edges) {
        const int along = 1 - side.axis();
        const Tick needed = std::min(wanted, side.length());
        Option& option = choice.emplace_back(Option{{along, kOrigin, high_of(part), side.from + needed},
                                                    {along, low_of(part), kOrigin, needed - side.to},
                                                    {along, low_of(part), high_of(part), needed}});
        add_equal(option, side.axis(), kOrigin, side.sign() > 0 ? high_of(part) : low_of(part), side.at);
      }
    }
  }

  void add_place(RoomId room) {
    const RoomSpec& spec = zone_.rooms[room];
    for (const Edges& edges : problem_.goals[room].boundaries) add_edges(room, edges, out_.choices.emplace_back());
    const auto covering = [](int box, const Box& inner) {
      Option option;
      for (const int axis : {0, 1})
        option.insert(option.end(), {{axis, low_of(box), kOrigin, -inner.low[axis]},
                                     {axis, kOrigin, high_of(box), inner.high[axis]}});
      return option;
    };
    const auto inside = [room](const Box& outer) {
      Option option;
      for (const int axis : {0, 1})
        option.insert(option.end(), {{axis, kOrigin, low_of(room), outer.low[axis]},
                                     {axis, high_of(room), kOrigin, -outer.high[axis]}});
      return option;
    };
    if (spec.at) {  // Eq. 8.
      const rectilinear::Spot spot = rectilinear::to_spot(problem_.frame.to_local(*spec.at));
      Choice& choice = out_.choices.emplace_back();
      for (const int part : layout_.parts(room)) choice.push_back(covering(part, {spot, spot}));
    }
    if (spec.locked) {
      const Box box = rectilinear::to_box(bounds(problem_.frame.to_local(*spec.locked).outer));
      out_.choices.insert(out_.choices.end(), {{covering(room, box)}, {inside(box)}});
    }
    if (spec.within) {
      Choice& choice = out_.choices.emplace_back();
      for (const Box& box : maximal_boxes(rectilinear::Floor(problem_.frame.to_local(*spec.within)).cover()))
        choice.push_back(inside(box));
    }
  }

  /// Eq. 2.
  void add_separation(RoomId a, RoomId b, Tick apart) {
    for (const int first : layout_.parts(a)) {
      for (const int second : layout_.parts(b)) out_.choices.push_back(separation(first, second, apart));
    }
  }

  static Choice separation(int a, int b, Tick apart) {
    return {{{0, high_of(a), low_of(b), apart}},
            {{0, high_of(b), low_of(a), apart}},
            {{1, high_of(a), low_of(b), apart}},
            {{1, high_of(b), low_of(a), apart}}};
  }

  /// Eq. 10. Adding several to one choice gives Eq. 11.
  void add_contacts(RoomId a, RoomId b, Tick needed, Choice& choice) const {
    for (const int first : layout_.parts(a)) {
      for (const int second : layout_.parts(b)) {
        for (const int axis : {0, 1}) {
          Option overlap;
          for (const int from : {first, second}) {
            for (const int to : {first, second}) overlap.push_back({1 - axis, low_of(from), high_of(to), needed});
          }
          add_equal(choice.emplace_back(overlap), axis, high_of(first), low_of(second));
          add_equal(choice.emplace_back(overlap), axis, high_of(second), low_of(first));
        }
      }
    }
  }

  /// A door stands between the faces of the walls at its ends.
  Tick door_wall(Length width) const { return static_cast<Tick>(width.ticks + zone_.walls.inner.ticks); }

  void add_relation(const Relation& relation) {
    if (relation.kind == RelationKind::apart && relation.to.size() == 1)
      return add_separation(relation.from, relation.to[0], kApart);
    const Length width = zone_.wall_needed(relation);
    Choice choice;
    for (const RoomId to : relation.to) {
      if (const auto side = side_of(relation.kind)) {
        const int axis = *side == Compass::east || *side == Compass::west ? 0 : 1;
        const auto [low, high] = *side == Compass::north || *side == Compass::east ? std::pair(to, relation.from)
                                                                                   : std::pair(relation.from, to);
        choice.push_back({{axis, high_of(low), low_of(high), 0}});
      } else if (relation.kind == RelationKind::apart) {
        std::ranges::copy(separation(relation.from, to, kApart), std::back_inserter(choice));
      } else {
        add_contacts(
            relation.from, to,
            relation.kind == RelationKind::door ? door_wall(width) : std::max(kApart, static_cast<Tick>(width.ticks)),
            choice);
      }
    }
    out_.choices.push_back(choice);
  }

  /// The front door, and for each group of rooms that the brief's doors do not reach, a wall for one to a room before.
  void add_way_in() {
    std::vector<std::vector<RoomId>> groups = door_groups(zone_);
    if (groups.empty()) return;
    const auto rank = [this](RoomId room) {
      const RoomSpec& spec = zone_.rooms[room];
      return spec.entry || zone_.arrival == room ? -1 : room_type(spec.type).privacy;
    };
    for (auto& group : groups) std::ranges::stable_sort(group, {}, rank);
    std::ranges::stable_sort(groups, {}, [&](const auto& group) { return rank(group[0]); });
    if (!zone_.arrival && (zone_.needs_front_door() || groups.size() > 1)) {
      Choice& choice = out_.choices.emplace_back();
      for (RoomId room = 0; room < problem_.rooms(); ++room) {
        if (rank(room) <= rank(groups[0][0])) add_edges(room, problem_.doorways, choice);
      }
    }
    constexpr double kPublic = 0.35;
    std::vector<RoomId> reached = groups[0];
    for (std::size_t next = 1; next < groups.size(); ++next) {
      Choice& choice = out_.choices.emplace_back();
      for (const RoomId from : reached) {
        if (rank(from) > std::max(kPublic, rank(groups[0][0]))) continue;
        for (const RoomId into : groups[next]) {
          if (rank(into) <= std::max(kPublic, rank(groups[next][0])))
            add_contacts(from, into, door_wall(zone_.door_width), choice);
        }
      }
      reached.insert(reached.end(), groups[next].begin(), groups[next].end());
    }
  }

  const Instance& problem_;
  const Zone& zone_;
  const Layout& layout_;
  Formulation& out_;
};

}  // namespace

Formulation::Formulation(const Instance& problem, const Layout& layout, const std::vector<bool>& wished)
    : boxes(count_of(layout.boxes)) {
  Builder(problem, layout, *this).run(wished);
}

void Formulation::limit_sizes(const Instance& problem, const Layout& layout, double play) {
  const double walls = problem.zone.measure == Measure::clear ? problem.zone.walls.inner.metres() : 0;
  for (RoomId room = 0; room < problem.rooms(); ++room) {
    const RoomSpec& spec = problem.zone.rooms[room];
    const auto parts = layout.parts(room);
    if (spec.locked) continue;
    // A target area leaves the proportion open, so there is a choice of them.
    const double longest =
        std::min(spec.max_aspect.value_or(HUGE_VAL), room_type(spec.type).aspect * (1.2 + 2 * play) * count_of(parts));
    const bool free = !(spec.width && spec.depth);
    for (const int part : parts) {
      Choice& choice = choices.emplace_back();
      for (int step = -6; step <= 6; ++step) {
        const double stretch = std::pow(1.18, step);
        if (step != 0 && (!(free || parts.size() > 1) || std::pow(stretch, step > 0 ? 2 : -2) > longest)) continue;
        Option& option = choice.emplace_back();
        for (const int axis : {0, 1}) {
          const double size =
              problem.goals[room].size[axis] * (axis == 0 ? stretch : 1 / stretch) / std::sqrt(parts.size()) + walls;
          option.push_back({axis, low_of(part), high_of(part), ticks(size * (1 - play))});
          option.push_back({axis, high_of(part), low_of(part), -ticks(size * (1 + play))});
        }
      }
    }
  }
}

Tick position(const Layout& layout, int axis, int variable) {
  if (variable == kOrigin) return 0;
  const Box& box = layout.boxes[(variable - 1) / 2];
  return variable % 2 == 1 ? box.low[axis] : box.high[axis];
}

Tick slack(const Option& option, const Layout& layout) {
  Tick least = ticks(1000);
  for (const Difference& d : option)
    least = std::min(least, position(layout, d.axis, d.to) - position(layout, d.axis, d.from) - d.least);
  return least;
}

void add_equal(Option& option, int axis, int from, int to, Tick apart) {
  option.insert(option.end(), {{axis, from, to, apart}, {axis, to, from, -apart}});
}

}  // namespace parti::miqps

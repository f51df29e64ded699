#include "interp/builders/room_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "interp/brief_value.hpp"

namespace parti {
namespace {

template <class Target>
struct Setter {
  std::string_view name;
  void (*set)(Target&, const Option&);
};

const Argument& value_of(const Option& option) {
  if (!option.value) fail(option.span, fmt::format("`{}` needs a value", option.name));
  return *option.value;
}

/// The least that `<` and `>` keep a size from their bound: more than the verifier's rounding.
Area nudged(Area area, int sign) { return {area.m2 + 0.01 * sign}; }
Length nudged(Length length, int sign) { return {length.ticks + kCentimetre * sign}; }

/// A plain value is a wish. A range or a comparison is a limit, and narrows any limit before it.
template <class T>
void set_size(const Option& option, T (Argument::*read)() const, std::optional<T>& wish,
              std::optional<Limits<T>>& range) {
  const Argument& given = value_of(option);
  const std::string& sign = option.comparison;
  Limits<T> limits;
  if (const auto* ends = given.value.as<Range>(); ends != nullptr && sign.empty()) {
    limits = {(Argument{ends->low, given.span}.*read)(), (Argument{ends->high, given.span}.*read)()};
  } else if (sign.empty()) {
    wish = (given.*read)();
    return;
  } else {
    const T size = (given.*read)();
    if (sign[0] != '<') limits.low = sign == ">" ? nudged(size, 1) : size;
    if (sign[0] != '>') limits.high = sign == "<" ? nudged(size, -1) : size;
  }
  if (range) {
    limits.low = std::max(limits.low, range->low);
    if (range->high && (!limits.high || *range->high < *limits.high)) limits.high = range->high;
  }
  range = limits;
}

void only_upper_limit(const Option& option) {
  if (option.comparison.starts_with('>') ||
      (option.comparison == "==" && value_of(option).number() != (option.name == "aspect" ? 1 : 0))) {
    fail(option.span, fmt::format("`{}` has only an upper limit", option.name),
         fmt::format("write `{} <= {}`", option.name, value_of(option).value.text()));
  }
}

void set_aspect(RoomSpec& room, const Option& option) {
  only_upper_limit(option);
  const double aspect = value_of(option).number();
  (option.comparison.empty() ? room.aspect : room.max_aspect) = option.comparison == "<" ? aspect - 0.01 : aspect;
}

void set_notches(RoomSpec& room, const Option& option) {
  only_upper_limit(option);
  room.max_notches = static_cast<int>(value_of(option).integer(0, 1000)) - (option.comparison == "<" ? 1 : 0);
}

void set_faces(RoomSpec& room, const Option& option) {
  for (const Argument& given : option.plain().one_or_many()) {
    const auto side = static_cast<Compass>(given.choice(kCompassNames, "a side"));
    if (std::ranges::count(room.faces, side) == 0) room.faces.push_back(side);
  }
}

void set_contents(RoomSpec& room, const Option& option) {
  const Argument& given = option.plain();
  if (given.value.kind() == "a family of rooms")
    given.wrong("a brief", "these rooms hide the brief of the same name, so rename one");
  room.contains = given.object<BriefValue>("a brief").brief;
}

/// One stretch, or a list of them.
void set_along(RoomSpec& room, const Option& option) {
  std::vector<Argument> stretches = option.plain().items();
  if (!stretches.empty() && stretches[0].value.as<Point>() != nullptr) stretches = {option.plain()};
  if (stretches.empty()) fail(option.span, "`along` needs an edge to choose");
  room.along.clear();
  for (const Argument& stretch : stretches) {
    const Ring ends = stretch.ring();
    if (ends.size() != 2) fail(stretch.span, "an edge is a list of two points");
    room.along.push_back({ends[0], ends[1]});
  }
}

constexpr auto kRoomOptions = std::to_array<Setter<RoomSpec>>({
    {"area", [](RoomSpec& r, const Option& o) { set_size(o, &Argument::area, r.area, r.area_range); }},
    {"width", [](RoomSpec& r, const Option& o) { set_size(o, &Argument::length, r.width, r.width_range); }},
    {"depth", [](RoomSpec& r, const Option& o) { set_size(o, &Argument::length, r.depth, r.depth_range); }},
    {"min_width",
     [](RoomSpec& r, const Option& o) { r.min_width = std::max(r.narrowest, std::optional(o.plain().length())); }},
    {"narrowest",
     [](RoomSpec& r, const Option& o) { r.min_width = std::max(r.min_width, r.narrowest = o.plain().length()); }},
    {"aspect", set_aspect},
    {"notches", set_notches},
    {"window", [](RoomSpec& r, const Option& o) { r.window = o.flag(); }},
    {"entry", [](RoomSpec& r, const Option& o) { r.entry = o.flag(); }},
    {"boundary", [](RoomSpec& r, const Option& o) { r.boundary = o.flag(); }},
    {"faces", set_faces},
    {"along", set_along},
    {"contains", set_contents},
    {"shape", [](RoomSpec& r, const Option& o) { r.shape = o.plain().ring(); }},
    {"flex", [](RoomSpec& r, const Option& o) { r.flex = o.plain().quantity(Dimension::percentage).value; }},
    {"attached_to", [](RoomSpec& r, const Option& o) { r.attached_to = room_name(o.plain()); }},
    {"at", [](RoomSpec& r, const Option& o) { r.at = o.plain().point(); }},
    {"label", [](RoomSpec& r, const Option& o) { r.label = o.plain().text(); }},
});

constexpr auto kRelationOptions = std::to_array<Setter<Relation>>({
    {"open", [](Relation& r, const Option& o) { r.open = o.flag(); }},
    {"width", [](Relation& r, const Option& o) { r.width = o.plain().length(); }},
    {"weight", [](Relation& r, const Option& o) { r.weight = o.plain().number(); }},
});

constexpr auto kWallOptions = std::to_array<Setter<WallThickness>>({
    {"outer", [](WallThickness& w, const Option& o) { w.outer = o.plain().length(); }},
    {"inner", [](WallThickness& w, const Option& o) { w.inner = o.plain().length(); }},
});

template <class Setters, class Target>
void set_by(const Setters& setters, const char* owner, Target& target, const Option& option) {
  const auto* setter = find_named(setters, option.name);
  if (setter == nullptr)
    fail(option.span, fmt::format("{} no option `{}`", owner, option.name),
         suggest(option.name, names_in(setters), "the options are"));
  setter->set(target, option);
}

}  // namespace

const Argument& Option::plain() const {
  if (!comparison.empty()) fail(span, fmt::format("`{}` takes no `{}`", name, comparison));
  return value_of(*this);
}

Argument word_or_value(Interpreter& interpreter, const lang::Node& node, const ScopePtr& scope,
                       std::span<const std::string_view> bare_words) {
  if (node.kind == lang::Kind::list) {
    Values items;
    for (const lang::Node& item : node.children)
      items.push_back(word_or_value(interpreter, item, scope, bare_words).value);
    return {items, node.span};
  }
  // An unknown name is taken as a word too, so that the hint names the words that there are.
  const bool is_word =
      node.kind == lang::Kind::name &&
      (std::ranges::count(bare_words, node.text) > 0 ||
       (scope->find(node.text) == nullptr && closest(node.text, {bare_words.begin(), bare_words.end()})));
  return is_word ? Argument{node.text, node.span} : interpreter.argument(node, scope);
}

std::vector<Option> read_options(Interpreter& interpreter, const lang::Node& node, const ScopePtr& scope) {
  std::vector<Option> options;
  for (const lang::Node& given : node.children) {
    Option option = {given[0].text, given[1].text, std::nullopt, given[0].span};
    if (given[2])
      option.value = option.name == "faces" ? word_or_value(interpreter, given[2], scope, kCompassNames)
                                            : interpreter.argument(given[2], scope);
    if (given[1]) value_of(option);
    const auto is_single = [](const Option& o) {
      return o.comparison.empty() && o.name != "faces" && !(o.value && o.value->value.as<Range>() != nullptr);
    };
    if (is_single(option) &&
        std::ranges::any_of(options, [&](const Option& o) { return o.name == option.name && is_single(o); })) {
      fail(option.span, fmt::format("`{}` is given twice", option.name));
    }
    options.push_back(std::move(option));
  }
  return options;
}

Words room_option_names() { return names_in(kRoomOptions); }

void set_option(RoomSpec& room, const Option& option) { set_by(kRoomOptions, "a room has", room, option); }

void replace_options(RoomSpec& room, const std::vector<Option>& options) {
  RoomSpec fresh;
  for (const Option& option : options) set_option(fresh, option);
  if (fresh.area_range) room.area_range.reset();
  if (fresh.width_range) room.width_range.reset();
  if (fresh.depth_range) room.depth_range.reset();
  if (std::ranges::count(options, "faces", &Option::name) > 0) room.faces.clear();
  for (const Option& option : options) set_option(room, option);
}

void tighten_options(RoomSpec& room, const std::vector<Option>& options) {
  const RoomSpec old = room;
  for (const Option& option : options) set_option(room, option);
  for (bool RoomSpec::*flag : {&RoomSpec::window, &RoomSpec::entry, &RoomSpec::boundary})
    room.*flag = room.*flag || old.*flag;
  room.min_width = std::max(room.min_width, old.min_width);
  room.narrowest = std::max(room.narrowest, old.narrowest);
  if (old.max_aspect) room.max_aspect = std::min(*room.max_aspect, *old.max_aspect);
  if (old.max_notches) room.max_notches = std::min(*room.max_notches, *old.max_notches);
  if (room.area_range && room.area_range->high && *room.area_range->high < room.area_range->low) {
    throw Failure({{old.span,
                    fmt::format("the brief is impossible: `{}` is to have {}, and is required to have {}", room.name,
                                to_text(old.area_range.value_or(*room.area_range)),
                                to_text(Limits<Area>{room.area_range->low, {}})),
                    "",
                    Severity::error,
                    {{options.front().span, "it is required here"}}}},
                  Status::impossible);
  }
}

void set_option(Relation& relation, const Option& option) {
  set_by(kRelationOptions, "a relation has", relation, option);
}
void set_option(WallThickness& walls, const Option& option) { set_by(kWallOptions, "walls have", walls, option); }

}  // namespace parti

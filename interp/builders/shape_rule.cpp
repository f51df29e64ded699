#include "interp/builders/shape_rule.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "interp/brief_value.hpp"
#include "interp/builders/room_options.hpp"
#include "model/base/limits.hpp"
#include "model/brief/room_types.hpp"
#include "model/brief/validate.hpp"
#include "rules/shape/split.hpp"

namespace parti {
namespace {

using lang::Kind;
using lang::Node;

/// `self`.
class ShapeValue : public WithMembers<ShapeValue> {
 public:
  ShapeValue(Shape own, std::shared_ptr<const Polygon> whole) : shape(std::move(own)), site(std::move(whole)) {}
  std::string kind() const override { return "a shape"; }
  std::string text() const override {
    return fmt::format("shape of {} by {}", to_text(Length{shape.extent(0)}), to_text(Length{shape.extent(1)}));
  }

  static std::span<const Member<ShapeValue>> members() {
    using Self = ShapeValue;
    static constexpr auto kMembers = std::to_array<Member<Self>>({
        {"area", [](const Self& s) -> Value { return area_of(s.shape.polygon); }},
        {"width", [](const Self& s) -> Value { return Length{s.shape.extent(0)}; }},
        {"depth", [](const Self& s) -> Value { return Length{s.shape.extent(1)}; }},
        {"x", [](const Self& s) -> Value { return Length{bounds(s.shape.polygon.outer).low.x}; }},
        {"y", [](const Self& s) -> Value { return Length{bounds(s.shape.polygon.outer).low.y}; }},
        {"polygon", [](const Self& s) -> Value { return s.shape.polygon.outer; }},
        {"index", [](const Self& s) -> Value { return s.shape.index; }},
        {"count", [](const Self& s) -> Value { return s.shape.count; }},
        {"on_boundary", [](const Self& s) -> Value { return !s.outer_sides().empty(); }},
        {"faces", [](const Self& s) -> Value { return s.outer_sides(); }},
    });
    return kMembers;
  }

  Words outer_sides() const {
    const std::vector<Segment> walls = common_walls(shape.polygon, *site);
    Words sides;
    for (const Compass side : kCompass) {
      if (std::ranges::any_of(walls, [side](const Segment& wall) { return faces(wall, side); }))
        sides.push_back(name_of(side));
    }
    return sides;
  }

  Shape shape;
  std::shared_ptr<const Polygon> site;
};

Size size_of(const Argument& given) {
  const Quantity size = given.quantity();
  if (size.value < 0) fail(given.span, "a size cannot be negative");
  if (size.dimension == Dimension::percentage) return {Size::Kind::share, size.value};
  if (size.dimension == Dimension::fraction) return {Size::Kind::fraction, size.value};
  if (!size.is(Dimension::length)) given.wrong("a length, a percentage or a fraction", "such as `4m`, `25%` or `1fr`");
  return {Size::Kind::fixed, static_cast<double>(given.length().ticks)};
}

class Deriver {
 public:
  Deriver(Interpreter& interpreter, Derivation& derivation)
      : interpreter_(interpreter),
        derivation_(derivation),
        site_(std::make_shared<const Polygon>(derivation.frame().site())) {}

  void apply(const ShapeRule& rule, const Shape& shape) {
    if (depth_ == limits::kDerivationDepth) {
      fail({}, fmt::format("this is past the limit of {} shape rules within each other", limits::kDerivationDepth),
           "does the rule have a case in which it stops?");
    }
    ++depth_;
    const std::string outer = std::exchange(rule_name_, rule.definition[0].text);
    produce(rule.definition[2][0], rule.scope, shape);
    rule_name_ = outer;
    --depth_;
  }

 private:
  void produce(const Node& node, const ScopePtr& outer, const Shape& shape) {
    try {
      interpreter_.spend(30);
      interpreter_.check_stack(node.span);
      const ScopePtr scope = scope_within(outer);
      scope->bind("self", std::make_shared<ShapeValue>(shape, site_), node.span);
      switch (node.kind) {
        case Kind::split: return produce_split(node, scope, shape);
        case Kind::repeat: return produce_repeat(node, scope, shape);
        case Kind::choose: return produce_choice(node, scope, shape);
        case Kind::branch:
          return produce(interpreter_.argument(node[0], scope).flag() ? node[1] : node[2], scope, shape);
        default: return produce_leaf(node, scope, shape);
      }
    } catch (Failure& failure) {
      failure.place_at(node.span);
      throw;
    }
  }

  void produce_split(const Node& node, const ScopePtr& scope, const Shape& shape) {
    const std::span<const Node> cases = std::span(node.children).subspan(2);
    std::vector<Size> sizes;
    for (const Node& part : cases) sizes.push_back(size_of(interpreter_.argument(part[0], scope)));
    const Parts parts = (node[0].text == "mirror" ? split_mirrored : split)(shape, node[1].text == "x" ? 0 : 1, sizes);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (const Shape& piece : parts[i]) produce(cases[i][1], scope, piece);
    }
  }

  void produce_repeat(const Node& node, const ScopePtr& scope, const Shape& shape) {
    const int axis = node[0].text == "x" ? 0 : 1;
    const Argument given = interpreter_.argument(node[1], scope);
    double count = 0;
    if (given.quantity().dimension == Dimension::number) {
      count = given.count(1, limits::kRooms, "rooms");
    } else {
      const double size = given.quantity().dimension == Dimension::percentage
                              ? given.number() * static_cast<double>(shape.extent(axis))
                              : static_cast<double>(given.length().ticks);
      if (size < kCentimetre) fail(given.span, "a repeated part is at least 1 cm");
      count = std::max(1.0, std::round(static_cast<double>(shape.extent(axis)) / size));
      if (count > limits::kRooms) fail(given.span, fmt::format("this is past the limit of {} rooms", limits::kRooms));
    }
    for (const auto& pieces :
         split(shape, axis, std::vector<Size>(static_cast<std::size_t>(count), {Size::Kind::fraction, 1}))) {
      for (const Shape& piece : pieces) produce(node[2], scope, piece);
    }
  }

  void produce_choice(const Node& node, const ScopePtr& scope, Shape shape) {
    std::vector<Odds<const Node*>> cases;
    for (const Node& part : node.children) {
      const double weight = interpreter_.argument(part[0], scope).number();
      if (weight < 0) fail(part[0].span, "a weight cannot be negative");
      if (weight > 0) cases.push_back({weight, &part[1]});
    }
    if (cases.empty()) fail(node.span, "every weight is zero, so there is nothing to choose");
    Random random(shape.stream);
    const Node& chosen = *random.pick_by_odds(cases);
    shape.stream = random.next();
    produce(chosen, scope, shape);
  }

  /// A name stands for the shape rule, filling or text of that name, and otherwise for a type of room.
  Value resolve(const Node& node, const ScopePtr& scope) {
    if (node.kind != Kind::name) return interpreter_.evaluate(node, scope);
    const Value* known = scope->find(node.text);
    if (known != nullptr &&
        (known->kind() == "a shape rule" || known->as<Filling>() != nullptr || known->as<std::string>() != nullptr))
      return *known;
    if (room_type(node.text).name == node.text || node.text == "outside" || !checked_.insert(node.text).second)
      return node.text;
    if (known != nullptr && known->as<BriefValue>() != nullptr)
      fail(node.span, fmt::format("`{}` is a brief", node.text), fmt::format("`fill({})` lays it out here", node.text));
    Words rules = scope->visible_names();
    std::erase_if(rules, [&scope](const std::string& name) { return scope->find(name)->kind() != "a shape rule"; });
    if (const std::string hint = suggest(node.text, rules); !hint.empty()) {
      interpreter_.host().report(warning(
          node.span, fmt::format("`{}` is no shape rule, and is taken as a room type of your own", node.text), hint));
    } else {
      check_type(node.text, node.span, interpreter_.host().report);
    }
    return node.text;
  }

  void produce_leaf(const Node& node, const ScopePtr& scope, const Shape& shape) {
    Argument leaf = {resolve(node[0], scope), node[0].span};
    if (leaf.value.as<Function>() != nullptr) leaf.value = interpreter_.call(leaf, {});
    const auto* type = leaf.value.as<std::string>();
    if (type == nullptr && node[1]) fail(node[1].span, "only a room type takes options");
    if (const auto* filling = leaf.value.as<Filling>())
      return derivation_.add_filled(shape.polygon, filling->brief, rule_name_, node.span);
    if (type == nullptr) return apply(leaf.object<ShapeRule>("a shape rule, a room type or `fill(brief)`"), shape);
    if (*type == "outside") return derivation_.add_outside(shape.polygon);
    if (type->empty()) fail(leaf.span, "a room type needs a name");
    RoomSpec room = {.type = *type, .span = node.span};
    for (const Option& option : read_options(interpreter_, node[1], scope)) set_option(room, option);
    if (room.contains) fail(node.span, "a leaf takes no `contains`", "`fill(brief)` does that");
    derivation_.add_room(shape.polygon, std::move(room));
  }

  Interpreter& interpreter_;
  Derivation& derivation_;
  std::shared_ptr<const Polygon> site_;
  std::string rule_name_;
  std::set<std::string> checked_;
  int depth_ = 0;
};

}  // namespace

void derive_leaves(Interpreter& interpreter, const ShapeRule& rule, std::uint64_t stream, Derivation& derivation) {
  Deriver(interpreter, derivation).apply(rule, {tidied(derivation.frame().site()), stream});
}

}  // namespace parti

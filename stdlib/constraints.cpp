#include <fmt/core.h>

#include "interp/interpreter.hpp"
#include "interp/members.hpp"
#include "interp/plan_value.hpp"
#include "kernels/learned/imagine/imagine.hpp"
#include "model/base/limits.hpp"
#include "model/brief/validate.hpp"
#include "model/verify/verify.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

class ConstraintsValue : public WithMembers<ConstraintsValue> {
 public:
  ConstraintsValue(ConstraintGraph held, Brief walls) : graph(std::move(held)), header(std::move(walls)) {}
  std::string kind() const override { return "a constraint graph"; }
  std::string text() const override {
    return fmt::format("constraint graph: {}, {}", counted(graph.elements.size(), "element"),
                       counted(graph[EdgeKind::doors].size(), "door"));
  }
  bool equals(const Value& other) const override {
    const auto* theirs = other.as<ConstraintsValue>();
    return theirs != nullptr && graph.edges == theirs->graph.edges && elements() == theirs->elements();
  }

  static std::span<const Member<ConstraintsValue>> members() {
    using Self = ConstraintsValue;
    static constexpr auto kMembers = std::to_array<Member<Self>>({
        {"elements", [](const Self& s) { return s.elements(); }},
        {"horizontal", [](const Self& s) { return s.edges(EdgeKind::horizontal); }},
        {"vertical", [](const Self& s) { return s.edges(EdgeKind::vertical); }},
        {"walls", [](const Self& s) { return s.edges(EdgeKind::walls); }},
        {"doors", [](const Self& s) { return s.edges(EdgeKind::doors); }},
    });
    return kMembers;
  }

  ConstraintGraph graph;
  Brief header;

 private:
  Value elements() const {
    Values rows;
    for (const Element& own : graph.elements)
      rows.emplace_back(Values{own.name, own.type, Length{own.box.width()}, Length{own.box.depth()}});
    return rows;
  }

  Value edges(EdgeKind kind) const {
    Values pairs;
    for (const auto& [a, b] : graph[kind])
      pairs.emplace_back(Values{graph.elements[a].name, b == kOutside ? Value() : Value(graph.elements[b].name)});
    return pairs;
  }
};

Element element_in(const Argument& row, const Reporter& report) {
  const std::vector<Argument> parts = row.one_or_many();
  if (parts.size() != 4)
    fail(row.span, "an element is a name, a type, a width and a depth", R"(such as `["bed", "bedroom", 3m, 4m]`)");
  check_type(parts[1].text(), row.span, report);
  const Point size = {parts[2].length().ticks, parts[3].length().ticks};
  if (std::min(size.x, size.y) < 5 * kCentimetre || std::max(size.x, size.y) > 1000 * kMetre)
    fail(row.span, fmt::format("the sides of `{}` are from 5 cm to 1000 m", parts[0].text()));
  if (parts[0].text().empty()) fail(row.span, "an element needs a name");
  return {parts[0].text(), parts[1].text(), {{}, size}};
}

Edges edges_in(const Argument& given, const Words& names, EdgeKind kind) {
  const auto find = [&names](const Argument& name) {
    const auto found = std::ranges::find(names, name.text());
    if (found == names.end())
      fail(name.span, fmt::format("there is no element `{}`", name.text()), suggest(name.text(), names, "there are"));
    return static_cast<int>(found - names.begin());
  };
  Edges edges;
  for (const Argument& pair : given ? given.items() : std::vector<Argument>{}) {
    std::vector<Argument> ends = pair.one_or_many();
    if (ends.size() != 2) fail(pair.span, "an edge is a pair of names", R"(such as `["hall", "bed"]`)");
    if (kind == EdgeKind::doors && !ends[0]) std::swap(ends[0], ends[1]);
    const std::pair edge = {find(ends[0]), kind == EdgeKind::doors && !ends[1] ? kOutside : find(ends[1])};
    if (edge.first == edge.second) fail(pair.span, fmt::format("an edge joins `{}` to itself", ends[0].text()));
    if (std::ranges::count(edges, edge) == 0) edges.push_back(edge);
    if (edges.size() > 4 * names.size()) fail(given.span, "these are more edges than rectangles can have");
  }
  return edges;
}

ConstraintGraph written_graph(const Call& call) {
  ConstraintGraph graph;
  Words names;
  for (const Argument& row : call["elements"].items()) {
    const Element& element = graph.elements.emplace_back(element_in(row, call.interpreter.host().report));
    if (std::ranges::count(names, element.name) > 0)
      fail(row.span, fmt::format("two elements are named `{}`", element.name));
    names.push_back(element.name);
    if (count_of(names) > limits::kElements)
      fail(row.span, fmt::format("this is past the limit of {} elements", limits::kElements));
  }
  for (std::size_t kind = 0; kind < kEdgeKindNames.size(); ++kind)
    graph.edges.at(kind) = edges_in(call[kEdgeKindNames.at(kind)], names, static_cast<EdgeKind>(kind));
  for (const int axis : {0, 1}) {
    if (!call["walls"]) std::ranges::copy(graph.edges.at(axis), std::back_inserter(graph[EdgeKind::walls]));
  }
  return graph;
}

Value constraint_graph(const Call& call) {
  const auto* given = call["elements"].value.as<PlanValue>();
  if (given == nullptr) return std::make_shared<ConstraintsValue>(written_graph(call), Brief{.span = call.span});
  for (const std::string_view kind : kEdgeKindNames) {
    if (call[kind]) fail(call[kind].span, "a plan brings its own edges");
  }
  const Plan& plan = *given->plan;
  if (plan.storeys.size() != 1 || plan.storeys[0].rooms.empty())
    fail(call["elements"].span, "a constraint graph is made from one storey with rooms",
         "pick it with `plan.storey(name)`");
  const auto too_many = [&call] {
    fail(call.span, fmt::format("the plan is past the limit of {} elements", limits::kElements));
  };
  if (count_of(plan.storeys[0].rooms) > limits::kElements) too_many();
  ConstraintGraph graph = graph_of(dwelling_of(plan.storeys[0]));
  if (count_of(graph.elements) > limits::kElements) too_many();
  return std::make_shared<ConstraintsValue>(
      std::move(graph), Brief{.name = plan.name, .measure = plan.measure, .walls = plan.walls, .span = call.span});
}

Value optimise_graph(const Call& call) {
  const auto& given = call["graph"].object<ConstraintsValue>("a constraint graph");
  const double tolerance = call["tolerance"] ? call["tolerance"].number() : ProgramOptions().tolerance;
  if (tolerance < 0 || tolerance > 1) fail(call["tolerance"].span, "a tolerance is from 0% to 100%");
  return to_value(plan_of(given.graph, given.header, tolerance, call.interpreter.reporter_at(call.span)));
}

}  // namespace

Functions constraint_functions() {
  return {
      built_in(
          "constraint_graph(elements, horizontal?, vertical?, walls?, doors?)",
          "The graph of a plan, or one of rectangles, each a list of name, type, width and depth. An edge is a pair of "
          "names: west and east, or south and north. A door to `none` is the front door.",
          constraint_graph),
      built_in(
          "optimise(graph, tolerance?)",
          "The plan for a constraint graph, with each size within `tolerance`, by default 10%. It relaxes the fewest "
          "constraints that it must, and warns of them.",
          optimise_graph),
  };
}

}  // namespace parti::stdlib

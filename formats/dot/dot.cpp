#include "formats/dot/dot.hpp"

#include <fmt/core.h>

#include <boost/algorithm/string/replace.hpp>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/graphviz.hpp>
#include <set>
#include <sstream>
#include <utility>

#include "formats/csv/cells.hpp"
#include "model/base/limits.hpp"
#include "model/brief/validate.hpp"
#include "model/graph/contact_graph.hpp"
#include "model/plan/wall_graph.hpp"

namespace parti {
namespace {

using Attributes = std::map<std::string, std::string>;

/// Placing a syntax error takes many readings, so one after more words and signs than this gets only its file's name.
constexpr std::size_t kMostPlaced = 100'000;

/// Takes what Boost.Graph's reader finds.
class Collector : public boost::detail::graph::mutate_graph {
 public:
  using Edge = boost::detail::graph::edge_t;
  struct Link {
    std::string from;
    std::string to;
    Attributes attributes;
  };

  explicit Collector(bool directed) : directed_(directed) {}
  bool is_directed() const override { return directed_; }
  void do_add_vertex(const std::string& node) override { nodes[node]; }
  void do_add_edge(const Edge& edge, const std::string& from, const std::string& to) override {
    links[edge] = {from, to, {}};
  }
  void set_node_property(const std::string& key, const std::string& node, const std::string& value) override {
    nodes[node][key] = value;
  }
  void set_edge_property(const std::string& key, const Edge& edge, const std::string& value) override {
    links[edge].attributes[key] = value;
  }
  void set_graph_property(const std::string& key, const std::string& value) override { graph[key] = value; }
  void finish_building_graph() override {}

  std::map<std::string, Attributes> nodes;
  std::map<Edge, Link> links;
  Attributes graph;

 private:
  bool directed_;
};

/// Counts the edges that a graph will have, from its names, braces and edge signs.
class EdgeCount {
 public:
  void name() { add(1, std::exchange(from_, 0)); }
  void sign() { from_ = last_; }
  void open() { groups_.emplace_back(0, std::exchange(from_, 0)); }
  void close() {
    if (groups_.empty()) return;
    const auto [names, from] = groups_.back();
    groups_.pop_back();
    add(names, from);
  }
  std::size_t edges = 0;

 private:
  void add(std::size_t names, std::size_t from) {
    edges += names * from;
    last_ = names;
    if (!groups_.empty()) groups_.back().first += names;
  }

  std::vector<std::pair<std::size_t, std::size_t>> groups_;  ///< The names in each, and those that lead to it.
  std::size_t last_ = 0;
  std::size_t from_ = 0;
};

/// Boost's reader takes only ASCII names without quotes and only subgraphs with names, tells no places, and recurses at
/// each brace. So the text is made plain for it first, and the place where each name first stands is noted.
struct Prepared {
  explicit Prepared(const SourcePtr& source) {
    const std::string& given = source->text;
    const auto in_name = [](char c) {
      return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || c == '.' ||
             static_cast<unsigned char>(c) >= 0x80;
    };
    EdgeCount count;
    int depth = 0;
    int since_subgraph = 2;  // In words and signs.
    for (std::size_t at = 0, end = 0; at < given.size(); at = end) {
      const auto span = [&] {
        return Span{source, static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(std::min(end, given.size()))};
      };
      const std::size_t before = text.size();
      end = at + 1;
      if (given[at] == '#' || given.compare(at, 2, "//") == 0) {
        end = given.find('\n', at);
      } else if (given.compare(at, 2, "/*") == 0) {
        end = std::min(given.find("*/", at + 2), given.size()) + 2;
      } else if (given[at] == '"') {
        while (end < given.size() && given[end] != '"') end += given[end] == '\\' ? 2 : 1;
        if (end++ >= given.size()) fail(span(), "this quote is never closed");
        if (++since_subgraph > 1) count.name();
        places.emplace(boost::replace_all_copy(given.substr(at + 1, end - at - 2), "\\\"", "\""), span());
        text += given.substr(at, end - at);
      } else if (in_name(given[at])) {
        while (in_name(given[end])) ++end;
        const std::string name = given.substr(at, end - at);
        places.emplace(name, span());
        since_subgraph = lower_case(name) == "subgraph" ? 0 : since_subgraph + 1;
        if (since_subgraph > 1) count.name();
        if (depth == 0 && lower_case(name) == "digraph") directed = true;
        const bool is_plain = std::ranges::all_of(name, [](char c) { return c > 0 && c != '.'; }) &&
                              std::isdigit(static_cast<unsigned char>(name[0])) == 0;
        const bool is_signed = text.ends_with('-') && !text.ends_with("--");
        if (is_signed) text.pop_back();
        text += is_plain ? name : fmt::format("\"{}{}\"", is_signed ? "-" : "", name);
      } else {
        if (given[at] == '{' && depth > 0 && since_subgraph != 1)
          text += fmt::format(R"({} "at {}" )", since_subgraph == 0 ? "" : " subgraph", at);
        if (static_cast<unsigned char>(given[at]) > ' ') since_subgraph = 2;
        depth += given[at] == '{' ? 1 : (given[at] == '}' ? -1 : 0);
        if (depth > limits::kNesting)
          fail(span(), fmt::format("this is past the nesting limit of {}", limits::kNesting));
        if (given[at] == '{') count.open();
        if (given[at] == '}') count.close();
        if ((given[at] == '-' || given[at] == '>') && text.ends_with('-')) count.sign();
        text += given[at];
      }
      const bool is_half_a_sign =
          text.ends_with('-') && !text.ends_with("--") && end < given.size() && given[end] > ' ';
      if (text.size() > before && static_cast<unsigned char>(given[at]) > ' ' && !is_half_a_sign &&
          ends.size() < kMostPlaced)
        ends.emplace_back(text.size(), span());
      if (places.size() > limits::kGraphNames || count.edges > limits::kGraphEdges)
        fail(span(),
             fmt::format("this is past the limit of {} names, or of {} edges, in DOT", limits::kGraphNames,
                         limits::kGraphEdges),
             "JSON takes larger graphs");
    }
    whole = {source, 0, 0};
    if (depth > 0)
      fail({source, static_cast<std::uint32_t>(given.size()), static_cast<std::uint32_t>(given.size())},
           "the graph is cut short: a `{` is not closed");
  }

  Span place_of(const std::string& name) const { return places.contains(name) ? places.at(name) : whole; }

  std::string text;
  std::map<std::string, Span> places;
  std::vector<std::pair<std::size_t, Span>> ends;  ///< For each word and sign, the length of `text` up to its end.
  Span whole;
  bool directed = false;
};

/// What Boost's reader has against the text, if anything.
std::optional<std::string> complaint(const std::string& text, Collector& found) {
  try {
    boost::detail::graph::read_graphviz_new(text, &found);
  } catch (const std::exception& error) {
    return error.what();
  }
  return std::nullopt;
}

/// The place is the first word or sign after which the text can be cut off and still get the same complaint.
[[noreturn]] void fail_with(const std::string& cause, const Prepared& prepared) {
  const SourcePtr& source = prepared.whole.source;
  const auto size = static_cast<std::uint32_t>(source->text.size());
  const auto is_before = [&](const std::pair<std::size_t, Span>& end) {
    Collector found(prepared.directed);
    return complaint(prepared.text.substr(0, end.first), found) != cause;
  };
  Span place = {source, size, size};
  if (cause.find("<eof>") == std::string::npos) {
    const auto first = std::ranges::partition_point(prepared.ends, is_before);
    if (first == prepared.ends.end())
      fail({}, fmt::format("`{}` is not a graph in the DOT language: {}", source->name, cause));
    place = first->second;
  }
  fail(place, "this is not a graph in the DOT language: " + cause);
}

std::string unescaped(const std::string& text) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool escapes =
        text[i] == '\\' && i + 1 < text.size() && std::string_view("\\nlr").find(text[i + 1]) != std::string_view::npos;
    plain += escapes ? (text[++i] == '\\' ? '\\' : '\n') : text[i];
  }
  return plain;
}

std::string in_quotes(const std::string& text) {
  std::string escaped = "\"";
  for (const char c : text)
    escaped += c == '\n' ? "\\n" : (c == '"' || c == '\\' ? std::string{'\\', c} : std::string(1, c));
  return escaped + '"';
}

RoomSpec room_of(const std::string& node, const Attributes& attributes, const Span& span, const TypeNames& types,
                 const Reporter& report) {
  RoomSpec room = {.name = unescaped(attributes.contains("name") ? attributes.at("name") : node), .span = span};
  const std::string label =
      attributes.contains("label") && attributes.at("label") != "\\N" ? unescaped(attributes.at("label")) : "";
  room.type = guess_type(room.name + " " + label, types).value_or("other");
  for (const auto& [key, value] : attributes) {
    // A node's width is Graphviz's own, in inches.
    if (key != "width" && key != "label" && !value.empty())
      CellReader('.', types).set(room, key, unescaped(value), "", report);
  }
  if (label != room.name) room.label = label;
  return room;
}

Relation relation_of(const Attributes& attributes, const CellReader& cells) {
  Relation relation = {.kind = RelationKind::touch};
  if (const auto kind = attributes.find("kind"); kind != attributes.end()) {
    const auto* known = std::ranges::find(kRelationNames, kind->second);
    if (known == kRelationNames.end())
      fail({}, fmt::format("`{}` is not a kind of relation", kind->second),
           suggest(kind->second, {kRelationNames.begin(), kRelationNames.end()}, "there are"));
    relation.kind = static_cast<RelationKind>(known - kRelationNames.begin());
  }
  if (attributes.contains("open")) relation.open = CellReader::flag(attributes.at("open"));
  if (attributes.contains("width")) relation.width = cells.length(attributes.at("width"), "");
  if (attributes.contains("wish")) relation.weight = cells.number(attributes.at("wish"));
  return relation;
}

/// Attributes are kept as they are to be written.
class Writer {
 public:
  void add_rooms(const Brief& brief, const std::string& prefix) {
    const std::size_t first = ids_.size();
    for (const RoomSpec& room : brief.rooms) add_room(room, prefix + room.name);
    for (const Relation& relation : brief.relations) {
      // One of several choices is written as a wish for each.
      const auto wish = relation.to.size() > 1 ? std::optional(relation.weight.value_or(0.5)) : relation.weight;
      std::string text = "kind=" + name_of(relation.kind);
      if (relation.open) text += ", open=true";
      if (relation.width) text += ", width=" + decimal(relation.width->metres(), 4);
      if (wish) text += ", wish=" + decimal(*wish, 4);
      if (relation.kind != RelationKind::door)
        text += relation.kind == RelationKind::touch ? ", style=dashed" : ", style=dotted, color=red";
      for (const RoomId to : relation.to) add_edge(first + relation.from, first + to, text, graph_);
    }
  }

  std::string text(const Brief& brief) const {
    std::ostringstream out;
    const auto write_node = [this](std::ostream& stream, std::size_t node) { stream << " [" << graph_[node] << ']'; };
    const auto write_edge = [this](std::ostream& stream, Graph::edge_descriptor edge) {
      stream << '[' << graph_[edge] << ']';
    };
    const auto write_graph = [&brief](std::ostream& stream) {
      stream << "label=" << in_quotes(brief.name) << ";\n" << (brief.exact ? "exact=true;\n" : "");
    };
    write_graphviz(out, graph_, write_node, write_edge, write_graph,
                   boost::make_iterator_property_map(ids_.begin(), get(boost::vertex_index, graph_)));
    return out.str();
  }

 private:
  using Graph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, std::string, std::string>;

  void add_room(const RoomSpec& room, const std::string& name) {
    // Boost's writer escapes only quotes, and does not know the keywords.
    const Words keywords = {"graph", "digraph", "subgraph", "node", "edge", "strict"};
    const bool is_safe = name.find_first_of("\\\n") == std::string::npos && !name.starts_with("#") &&
                         std::ranges::count(keywords, lower_case(name)) == 0;
    ids_.push_back(is_safe ? name : fmt::format("#{}", ids_.size() + 1));
    std::string text = "type=" + in_quotes(room.type);
    if (!is_safe) text += ", name=" + in_quotes(name);
    if (!is_safe || !room.label.empty()) text += ", label=" + in_quotes(room.label.empty() ? name : room.label);
    if (room.area) text += ", area=" + decimal(room.area->m2, 2);
    if (const auto& range = room.area_range)
      text +=
          ", min_area=" + decimal(range->low.m2, 4) + (range->high ? ", max_area=" + decimal(range->high->m2, 4) : "");
    for (const RoomLimit& limit : room_limits()) {
      if (limit.sense == RoomLimit::Sense::wish || !limit.is_set(room)) continue;
      limit.on(room, [&]<class T>(const std::optional<T>& own) {
        if constexpr (std::is_same_v<T, Length>) text += fmt::format(", {}={}", limit.name, decimal(own->metres(), 4));
        if constexpr (std::is_arithmetic_v<T>) text += fmt::format(", {}={}", limit.name, decimal(*own, 4));
      });
    }
    if (room.needs_window()) text += ", window=true";
    if (room.entry) text += ", entry=true";
    add_vertex(text, graph_);
  }

  Graph graph_;
  Words ids_;
};

/// Its doors, and its other shared walls.
Brief graph_of(const Storey& storey) {
  Brief brief = {.name = storey.name};
  for (const Room& room : storey.rooms)
    brief.rooms.push_back({.name = room.name, .type = room.type, .label = room.label, .area = room.clear_area});
  std::set<Contact> joined;
  for (const Door& door : storey.doors) {
    if (door.is_front_door()) brief.rooms[door.served()].entry = true;
    if (!door.is_front_door() && joined.insert(contact(door.rooms[0], door.rooms[1])).second)
      brief.relations.push_back({.from = door.rooms[0], .to = {door.rooms[1]}, .open = door.kind == DoorKind::open});
  }
  const WallGraph walls(storey);
  for (RoomId room = 0; room < count_of(storey.rooms); ++room) {
    for (const RoomId other : walls.neighbours(room)) {
      if (joined.insert(contact(room, other)).second)
        brief.relations.push_back({.kind = RelationKind::touch, .from = room, .to = {other}});
    }
  }
  return brief;
}

std::string graph_text(const Brief& whole, const std::vector<Brief>& storeys) {
  Writer writer;
  for (const Brief& storey : storeys) writer.add_rooms(storey, storeys.size() > 1 ? storey.name + "/" : "");
  return writer.text(whole);
}

}  // namespace

Brief read_dot(const SourcePtr& source, const TypeNames& types, const Reporter& report) {
  const Prepared prepared(source);
  Collector found(prepared.directed);
  if (const auto cause = complaint(prepared.text, found)) fail_with(*cause, prepared);
  Brief brief = {.name = unescaped(found.graph["label"]),
                 .exact = !found.graph["exact"].empty() && CellReader::flag(found.graph["exact"]),
                 .span = prepared.whole};
  Words nodes;
  for (const auto& entry : found.nodes) nodes.push_back(entry.first);
  std::ranges::stable_sort(nodes, {}, [&](const std::string& node) { return prepared.place_of(node).begin; });
  std::map<std::string, RoomId> ids;
  Span at;
  try {
    for (const std::string& node : nodes) {
      ids.emplace(node, count_of(ids));
      brief.rooms.push_back(room_of(node, found.nodes[node], at = prepared.place_of(node), types, report));
    }
    for (const auto& [edge, link] : found.links) {
      at = prepared.place_of(link.to);
      Relation& relation = brief.relations.emplace_back(relation_of(link.attributes, CellReader('.', types)));
      std::tie(relation.from, relation.to, relation.span) =
          std::tuple(ids.at(link.from), std::vector{ids.at(link.to)}, at);
    }
  } catch (Failure& failure) {
    failure.place_at(at);
    throw;
  }
  merge_repeats(brief.relations);
  validate(brief);
  return brief;
}

std::string write_dot(const Brief& brief) {
  return graph_text(brief, brief.storeys.empty() ? std::vector{brief} : storey_briefs(brief));
}

std::string write_dot(const Plan& plan) {
  std::vector<Brief> storeys;
  std::ranges::transform(plan.storeys, std::back_inserter(storeys), graph_of);
  return graph_text({.name = plan.name}, storeys);
}

}  // namespace parti

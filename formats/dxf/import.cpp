#include <fmt/core.h>

#include <charconv>
#include <map>
#include <numbers>

#include "formats/dxf/dxf.hpp"
#include "formats/io/encodings.hpp"
#include "formats/io/files.hpp"
#include "model/base/limits.hpp"
#include "model/base/words.hpp"
#include "model/brief/validate.hpp"
#include "model/geometry/arcs.hpp"
#include "model/geometry/spline.hpp"

namespace parti::dxf {
namespace {

constexpr double kDegree = std::numbers::pi / 180;

struct Group {
  int code;
  std::string_view value;
};

/// The groups from one with the code 0 up to the next.
class Record {
 public:
  explicit Record(SourcePtr source) : source_(std::move(source)) {}

  std::string_view type() const { return groups.front().value; }
  Span span_of(std::string_view part) const {
    const auto begin = static_cast<std::uint32_t>(part.data() - source_->text.data());
    return {source_, begin, begin + static_cast<std::uint32_t>(part.size())};
  }
  double number(const Group& group) const {
    double value = 0;
    const char* end = group.value.data() + group.value.size();
    if (group.value.empty() ||
        std::from_chars(group.value.data() + (group.value[0] == '+' ? 1 : 0), end, value).ptr != end ||
        !(std::abs(value) < 1e21))
      fail(span_of(group.value), fmt::format("expected a number in this {}", type()));
    return value;
  }
  std::string text(int code) const { return std::string(find(code) != nullptr ? find(code)->value : ""); }
  double number(int code, double usual = 0) const { return find(code) != nullptr ? number(*find(code)) : usual; }
  Vec point(int code) const { return {number(code), number(code + 10)}; }
  std::vector<double> numbers(int code) const {
    std::vector<double> all;
    for (const Group& group : groups) {
      if (group.code == code) all.push_back(number(group));
    }
    return all;
  }
  Polyline points(int code) const {
    Polyline all;
    for (const Group& group : groups) {
      if (group.code == code) all.push_back({number(group), 0});
      if (group.code == code + 10 && !all.empty()) all.back().y = number(group);
    }
    return all;
  }
  bool has_flag(int bit) const { return std::fmod(std::floor(number(70) / bit), 2) == 1; }

  std::vector<Group> groups;

 private:
  const Group* find(int code) const {
    const auto found = std::ranges::find(groups, code, &Group::code);
    return found != groups.end() ? &*found : nullptr;
  }
  SourcePtr source_;
};

std::vector<Record> records_of(const SourcePtr& source) {
  std::string_view rest = source->text;
  if (static_cast<std::size_t>(std::ranges::count(rest, '\n')) > limits::kDrawingLines)
    fail({}, fmt::format("`{}` is past the limit of {} lines for a drawing", source->name, limits::kDrawingLines));
  const auto next_line = [&rest] {
    std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return line.substr(0, line.find_last_not_of(" \t") + 1);
  };
  std::vector<Record> records;
  while (records.empty() || records.back().type() != "EOF") {
    const std::string_view line = next_line();
    int code = 0;
    const bool is_code =
        !line.empty() && std::from_chars(line.data(), line.data() + line.size(), code).ptr == line.data() + line.size();
    if (rest.empty() && !records.empty())
      fail(Record(source).span_of(line), "the file is cut short", "export or copy it again");
    if (!is_code || (records.empty() && code != 0 && code != 999))
      fail(Record(source).span_of(line), records.empty() ? "this is not a DXF file" : "expected a group code");
    const std::string_view value = next_line();
    if (code == 0) records.emplace_back(source);
    if (code != 999) records.back().groups.push_back({code, value});
  }
  return records;
}

/// Corners, each with the bulge of the edge that starts there.
Polyline with_arcs(const std::vector<std::pair<Vec, double>>& corners, bool closed) {
  Polyline line;
  for (std::size_t i = 0; i + (closed ? 0 : 1) < corners.size(); ++i) {
    const Polyline edge =
        arc_between(corners[i].first, corners[(i + 1) % corners.size()].first, 4 * std::atan(corners[i].second));
    line.insert(line.end(), edge.begin() + (i > 0 ? 1 : 0), edge.end());
  }
  return line;
}

Polyline ellipse(Vec centre, Vec major, double ratio, double start, double end) {
  const double sweep = std::fmod(end - start, 2 * std::numbers::pi);
  Polyline line;
  for (const double angle : arc_angles(start, sweep > 1e-9 ? sweep : sweep + 2 * std::numbers::pi))
    line.push_back(centre + major * std::cos(angle) + major.left() * (ratio * std::sin(angle)));
  return line;
}

/// One with only the points that it passes through is not sound: the curve between them is up to each program.
Spline<Vec> spline_of(const Record& record) {
  Spline<Vec> spline = {static_cast<int>(std::clamp(record.number(71), 0.0, 1000.0)), record.points(10),
                        record.numbers(40), record.numbers(41)};
  if (spline.points.empty()) spline = {.points = record.points(11)};
  if (!spline.is_sound() && record.has_flag(1) && !spline.points.empty()) spline.points.push_back(spline.points[0]);
  return spline;
}

/// The lines of the model space, by layer.
class Drawing {
 public:
  explicit Drawing(const SourcePtr& source) : records_(records_of(source)) {
    for (std::size_t i = 0; i < records_.size(); ++i) {
      if (records_[i].type() == "BLOCK") blocks_[records_[i].text(2)] = i;
    }
    for (std::size_t i = 0; i < records_.size(); ++i) {
      const std::vector<Group>& groups = records_[i].groups;
      if (records_[i].type() == "SECTION" && records_[i].text(2) == "ENTITIES")
        add_from(
            i + 1, "0", [](Vec p) { return p; }, 0);
      for (std::size_t k = 1; k < groups.size(); ++k) {
        if (groups[k - 1].value == "$INSUNITS") units = records_[i].number(groups[k]);
      }
    }
  }

  std::map<std::string, std::vector<Polyline>> layers;
  std::map<std::string, Span> rough;  ///< For a layer, its first spline that is not sound.
  double units = 0;

 private:
  using Mapping = std::function<Vec(Vec)>;

  void spend(std::size_t points, int depth, const Record& own) {
    if ((points_ += points) > limits::kShapePoints || depth > limits::kModelDepth)
      fail(own.span_of(own.type()),
           fmt::format("this is past the limit of {} points, or of {} blocks within each other", limits::kShapePoints,
                       limits::kModelDepth));
  }

  Polyline spline_on(const std::string& layer, const Record& own) {
    const Spline<Vec> spline = spline_of(own);
    spend(spline.points.size() * Spline<Vec>::kSteps + spline.knots.size(), 0, own);
    if (!spline.is_sound()) rough.emplace(layer, own.span_of(own.type()));
    return spline.line();
  }

  Polyline line_at(std::size_t index) const {
    const Record& own = records_[index];
    std::vector<std::pair<Vec, double>> corners;
    if (own.type() == "LINE") return {own.point(10), own.point(11)};
    if (own.type() == "CIRCLE" || own.type() == "ARC")
      return ellipse(own.point(10), {own.number(40), 0}, 1, own.number(50) * kDegree, own.number(51) * kDegree);
    if (own.type() == "ELLIPSE")
      return ellipse(own.point(10), own.point(11), own.number(40) * (own.number(230, 1) < 0 ? -1 : 1), own.number(41),
                     own.number(42));
    for (const Group& group : own.type() == "LWPOLYLINE" ? std::span(own.groups) : std::span<const Group>()) {
      if (group.code == 10) corners.push_back({{own.number(group), 0}, 0});
      if (group.code == 20 && !corners.empty()) corners.back().first.y = own.number(group);
      if (group.code == 42 && !corners.empty()) corners.back().second = own.number(group);
    }
    const bool has_vertices = own.type() == "POLYLINE" && !own.has_flag(16) && !own.has_flag(64);
    for (std::size_t i = index + 1; has_vertices && records_[i].type() == "VERTEX"; ++i) {
      if (!records_[i].has_flag(16)) corners.emplace_back(records_[i].point(10), records_[i].number(42));
    }
    return with_arcs(corners, !corners.empty() && own.has_flag(1));
  }

  void add_from(std::size_t index, const std::string& inherited, const Mapping& outer, int depth) {
    for (; records_[index].type() != "EOF" && !records_[index].type().starts_with("END"); ++index) {
      const Record& own = records_[index];
      if (own.number(67) == 1) continue;
      const std::string layer = own.text(8).empty() || own.text(8) == "0" ? inherited : own.text(8);
      // What was drawn from below has its x turned round.
      const bool is_in_world = own.type() == "LINE" || own.type() == "ELLIPSE" || own.type() == "SPLINE";
      const double flip = own.number(230, 1) < 0 && !is_in_world ? -1 : 1;
      const Mapping place = [&](Vec p) { return outer({p.x * flip, p.y}); };
      Polyline line = own.type() == "SPLINE" ? spline_on(layer, own) : line_at(index);
      spend(line.size() + 1, depth, own);
      std::ranges::transform(line, line.begin(), place);
      if (!line.empty()) layers[layer].push_back(std::move(line));
      const auto block = own.type() == "INSERT" ? blocks_.find(own.text(2)) : blocks_.end();
      if (block == blocks_.end()) continue;
      const Vec x = {std::cos(own.number(50) * kDegree), std::sin(own.number(50) * kDegree)};
      const Vec base = records_[block->second].point(10);
      add_from(
          block->second + 1, layer,
          [&, at = own.point(10), scale = Vec{own.number(41, 1), own.number(42, 1)}](Vec p) {
            return place(at + x * ((p.x - base.x) * scale.x) + x.left() * ((p.y - base.y) * scale.y));
          },
          depth + 1);
    }
  }

  std::vector<Record> records_;
  std::map<std::string, std::size_t> blocks_;
  std::size_t points_ = 0;
};

/// By the number in `$INSUNITS`.
std::optional<double> ticks_in_unit(double code) {
  const std::map<double, Coord> units = {{1, kInch},  {2, kFoot},         {4, kMillimetre}, {5, kCentimetre},
                                         {6, kMetre}, {7, 1000 * kMetre}, {10, 3 * kFoot},  {14, 10 * kCentimetre},
                                         {21, kFoot}};
  return units.contains(code) ? std::optional<double>(units.at(code)) : std::nullopt;
}

Polyline largest_closed(const std::vector<Polyline>& lines, double& most) {
  Extent box = {lines.front().front(), lines.front().front()};
  for (const Polyline& line : lines) box.add(line.back());
  double size = box.size().length();
  for (const Polyline& line : lines) size = std::max(size, (line[line.size() / 2] - line.front()).length());
  const double reach = std::max(size * 2e-4, 1e-9);
  Polyline best;
  for (Polyline& line : joined(lines, reach)) {
    double area = 0;
    for (std::size_t i = 2; i < line.size(); ++i) area += (line[i - 1] - line[0]).cross(line[i] - line[0]);
    if ((line.front() - line.back()).length() > reach || std::abs(area) <= most * (1 + 1e-6)) continue;
    most = std::abs(area);
    line.pop_back();
    best = std::move(line);
  }
  return best;
}

}  // namespace

Ring read_outline(const std::string& name, std::string_view bytes, const std::string& layer, std::optional<Length> unit,
                  const Reporter& report) {
  if (bytes.starts_with("AutoCAD Binary DXF") || bytes.starts_with("AC10"))
    fail({}, fmt::format("`{}` is a binary drawing", name), "save it as ASCII DXF");
  const Drawing drawing(decode_any_text(name, bytes));
  Words names;
  for (const auto& entry : drawing.layers) names.push_back(entry.first);
  Words chosen = names;
  std::erase_if(chosen, [&](const std::string& own) {
    return layer.empty()
               ? folded(own).find("otln") == std::string::npos && folded(own).find("outline") == std::string::npos
               : folded(own) != folded(layer);
  });
  if (chosen.empty() && !layer.empty())
    fail({}, fmt::format("`{}` has no lines on a layer `{}`", name, layer), suggest(layer, names, "it has them on"));
  Polyline outline;
  std::string its_layer;
  double most = 0;
  for (const std::string& own : chosen.empty() ? names : chosen) {
    if (Polyline line = largest_closed(drawing.layers.at(own), most); !line.empty())
      std::tie(outline, its_layer) = std::pair(std::move(line), own);
  }
  if (const auto rough = drawing.rough.find(its_layer); rough != drawing.rough.end())
    report(warning(rough->second,
                   "this spline lacks control points or knots, and is taken as straight between its points",
                   "if it is part of the outline, convert it to a polyline"));
  if (outline.empty())
    fail({}, fmt::format("`{}` has no closed outline{}", name, chosen.empty() ? "" : " on " + listed(chosen)),
         "draw it as a closed polyline, or as lines and arcs that meet, on one layer");

  std::optional<double> ticks = unit ? std::optional<double>(unit->ticks) : ticks_in_unit(drawing.units);
  if (!ticks) {
    const bool in_millimetres = std::sqrt(most / 2) > 2000;
    ticks = static_cast<double>(in_millimetres ? kMillimetre : kMetre);
    report(warning({},
                   fmt::format("`{}` does not state its unit, which is taken to be the {}", name,
                               in_millimetres ? "millimetre" : "metre"),
                   "`load(path, unit: 1cm)` states it"));
  }
  Ring ring;
  for (const Vec p : outline) {
    if (!(to_metres(p.length() * *ticks) <= limits::kCoordinateMetres))
      fail({}, fmt::format("`{}` is past the limit of {:.0f} m for a coordinate", name, limits::kCoordinateMetres));
    ring.push_back(rounded(p * *ticks));
  }
  validate_ring(ring, {}, fmt::format("the outline in `{}`", name));
  if (const Area area = area_of(tidied({ring})); area.m2 < 1 || area.m2 > 1e6)
    report(warning({},
                   fmt::format("the outline in `{}` holds {} m², so its unit may be wrong", name, decimal(area.m2, 6)),
                   "`load(path, unit: 1m)` overrides it"));
  return tidied({ring}).outer;
}

}  // namespace parti::dxf

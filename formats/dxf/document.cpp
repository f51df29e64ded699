#include "formats/dxf/document.hpp"

#include <fmt/core.h>

#include <numbers>
#include <utility>

#include "render/cairo/typeface.hpp"

namespace parti::dxf {
namespace {

constexpr int kRootDictionary = 0xC;
constexpr int kGroups = 0xD;
constexpr int kPlotStyles = 0xE;
constexpr int kNormalPlotStyle = 0xF;

double degrees_of(Vec direction) { return std::atan2(direction.y, direction.x) * 180 / std::numbers::pi; }

/// CAD programs take `%%`, `^` and `\U+` within a text for codes.
std::string literal(const std::string& words) {
  const std::string plain = render::printable(words);
  const bool has_code = plain.find("%%") != std::string::npos;
  std::string text;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    if (plain[i] == '\\' && i + 2 < plain.size() && plain[i + 2] == '+') {
      text += "\\U+005C";
    } else {
      text += plain[i] == '^' ? "^ " : std::string(plain[i] == '%' && has_code ? 3 : 1, plain[i]);
    }
  }
  return text;
}

}  // namespace

void Document::put(int code, std::string_view value) { out_ += fmt::format("{:3}\n{}\n", code, value); }
void Document::put_handle(int code, int handle) { put(code, fmt::format("{:X}", handle)); }

void Document::put_point(int code, Vec p) {
  put_length(code, p.x);
  put_length(code + 10, p.y);
  put(code + 20, 0);
}

void Document::start(std::string_view type, std::string_view layer, std::string_view subclass) {
  put(0, type);
  put_handle(5, next_handle_++);
  put_handle(330, owner_);
  put(100, "AcDbEntity");
  put(8, layer);
  put(100, subclass);
}

void Document::polyline(std::string_view layer, const std::vector<Vec>& points, bool closed) {
  start("LWPOLYLINE", layer, "AcDbPolyline");
  put(90, count_of(points));
  put(70, closed ? 1 : 0);
  for (const Vec p : points) {
    put_length(10, p.x);
    put_length(20, p.y);
    extent_.add(p);
  }
}

void Document::arc(std::string_view layer, Vec centre, Vec start, Vec end) {
  this->start("ARC", layer, "AcDbCircle");
  put_point(10, centre);
  put_length(40, start.length());
  put(100, "AcDbArc");
  put(50, degrees_of(start));
  put(51, degrees_of(end));
}

void Document::text(std::string_view layer, const std::string& words, Vec at, double height, Vec along) {
  start("TEXT", layer, "AcDbText");
  put_point(10, at);
  put_length(40, height);
  put(1, literal(words));
  put(50, degrees_of(along));
  put(72, 1);
  put_point(11, at);
  put(100, "AcDbText");
  put(73, 2);
  extent_.add(at);
}

void Document::start_block(const std::string& name, int record) {
  owner_ = record;
  start("BLOCK", "0", "AcDbBlockBegin");
  put(2, name);
  put(70, name.starts_with("*D") ? 1 : 0);
  put_point(10, {});
  put(3, name);
  put(1, "");
}

void Document::end_block() {
  start("ENDBLK", "0", "AcDbBlockEnd");
  owner_ = kModelSpace;
}

void Document::dimension(std::string_view layer, Vec from, Vec to, Vec aside, const std::string& figure, double lift) {
  const Vec along = (to - from) * (1 / (to - from).length());
  const Vec middle = (from + to) * 0.5 + aside + along.left() * lift;
  const auto [block, record] =
      block_records_.emplace_back(fmt::format("*D{}", block_records_.size() - 1), next_handle_++);
  // A program shows the block until the dimension is changed, and then draws its own.
  out_.swap(blocks_);
  start_block(block, record);
  polyline(layer, {from + aside, to + aside}, false);
  for (const Vec end : {from + aside, to + aside}) {
    const Vec tick = (along + along.left()) * (kFigureHeight / 4);
    polyline(layer, {end - tick, end + tick}, false);
    polyline(layer, {end - along.left() * (kFigureHeight / 2), end + along.left() * (kFigureHeight / 2)}, false);
  }
  text(layer, figure, middle, kFigureHeight, along);
  end_block();
  out_.swap(blocks_);

  start("DIMENSION", layer, "AcDbDimension");
  put(2, block);
  put_point(10, to + aside);
  put_point(11, middle);
  put(70, 32 + 128);
  put(3, "Standard");
  put(100, "AcDbAlignedDimension");
  put_point(13, from);
  put_point(14, to);
  put(50, degrees_of(along));
  put(100, "AcDbRotatedDimension");
}

void Document::write_header() {
  const bool metric = units_ == UnitSystem::metric;
  for (const auto& [name, code, value] : {std::tuple("$ACADVER", 1, "AC1024"),
                                          {"$DWGCODEPAGE", 3, "ANSI_1252"},
                                          {"$INSUNITS", 70, metric ? "6" : "1"},
                                          {"$MEASUREMENT", 70, metric ? "1" : "0"},
                                          {"$LUNITS", 70, metric ? "2" : "4"}}) {
    put(9, name);
    put(code, value);
  }
  for (const auto& [name, corner] : {std::pair("$EXTMIN", extent_.low), {"$EXTMAX", extent_.high}}) {
    put(9, name);
    put_point(10, corner);
  }
  put(9, "$HANDSEED");
  put_handle(5, next_handle_);
}

void Document::start_table(std::string_view name, int count) {
  if (name != "VPORT") put(0, "ENDTAB");
  put(0, "TABLE");
  put(2, name);
  put_handle(5, owner_ = next_handle_++);
  put(330, "0");
  put(100, "AcDbSymbolTable");
  put(70, count);
}

void Document::start_record(std::string_view type, std::string_view subclass, std::string_view name, int handle) {
  put(0, type);
  put_handle(type == "DIMSTYLE" ? 105 : 5, handle != 0 ? handle : next_handle_++);
  put_handle(330, owner_);
  put(100, "AcDbSymbolTableRecord");
  put(100, fmt::format("AcDb{}TableRecord", subclass));
  put(2, name);
  put(70, 0);
}

void Document::write_tables() {
  start_table("VPORT", 1);
  start_record("VPORT", "Viewport", "*Active");
  put_length(12, extent_.centre().x);
  put_length(22, extent_.centre().y);
  put_length(40, 1.2 * std::max(extent_.size().y, extent_.size().x / 1.5));
  put(41, 1.5);
  start_table("LTYPE", 3);
  for (const char* name : {"ByBlock", "ByLayer", "Continuous"}) {
    start_record("LTYPE", "Linetype", name);
    put(3, "");
    for (const auto& [code, value] : {std::pair(72, 65), {73, 0}, {40, 0}}) put(code, value);
  }
  start_table("LAYER", count_of(layers_));
  for (const Layer& layer : layers_) {
    start_record("LAYER", "Layer", layer.name);
    put(62, layer.colour);
    put(6, "Continuous");
    put(370, layer.weight);
    put_handle(390, kNormalPlotStyle);
  }
  start_table("STYLE", 1);
  start_record("STYLE", "TextStyle", "Standard");
  for (const auto& [code, value] : {std::pair(40, 0), {41, 1}, {50, 0}, {71, 0}, {42, 1}}) put(code, value);
  put(3, "arial.ttf");
  put(4, "");
  start_table("VIEW", 0);
  start_table("UCS", 0);
  start_table("APPID", 1);
  start_record("APPID", "RegApp", "ACAD");
  start_table("DIMSTYLE", 1);
  put(100, "AcDbDimStyleTable");
  start_record("DIMSTYLE", "DimStyle", "Standard");
  for (const auto& [code, share] : {std::pair(41, 0.4), {42, 0.5}, {44, 0.5}, {140, 1.0}, {142, 0.35}, {147, 0.3}})
    put_length(code, share * kFigureHeight);
  for (const auto& [code, value] :
       {std::pair(73, 0), {74, 0}, {77, 1}, {271, 2}, {277, units_ == UnitSystem::metric ? 2 : 4}})
    put(code, value);
  start_table("BLOCK_RECORD", count_of(block_records_));
  for (const auto& [name, handle] : block_records_) start_record("BLOCK_RECORD", "Block", name, handle);
  put(0, "ENDTAB");
}

std::string Document::bytes() {
  const std::string entities = std::exchange(out_, {});
  for (std::size_t i = 0; i < 2; ++i) {
    start_block(block_records_[i].first, block_records_[i].second);
    end_block();
  }
  const std::string blocks = std::exchange(out_, {}) + blocks_;
  write_tables();
  const std::string tables = std::exchange(out_, {});
  write_header();
  const std::string header = std::exchange(out_, {});
  const auto dictionary = [this](const char* type, int handle, int owner,
                                 std::initializer_list<std::pair<const char*, int>> entries) {
    put(0, type);
    put_handle(5, handle);
    put_handle(330, owner);
    if (handle != kNormalPlotStyle) put(100, "AcDbDictionary");
    for (const auto& [name, entry] : entries) {
      put(3, name);
      put_handle(350, entry);
    }
  };
  dictionary("DICTIONARY", kRootDictionary, 0, {{"ACAD_GROUP", kGroups}, {"ACAD_PLOTSTYLENAME", kPlotStyles}});
  dictionary("DICTIONARY", kGroups, kRootDictionary, {});
  dictionary("ACDBDICTIONARYWDFLT", kPlotStyles, kRootDictionary, {{"Normal", kNormalPlotStyle}});
  put(100, "AcDbDictionaryWithDefault");
  put_handle(340, kNormalPlotStyle);
  dictionary("ACDBPLACEHOLDER", kNormalPlotStyle, kPlotStyles, {});
  const std::string objects = std::exchange(out_, {});
  for (const auto& [name, body] : {std::pair<const char*, std::string_view>("HEADER", header),
                                   {"CLASSES", ""},
                                   {"TABLES", tables},
                                   {"BLOCKS", blocks},
                                   {"ENTITIES", entities},
                                   {"OBJECTS", objects}}) {
    put(0, "SECTION");
    put(2, name);
    out_ += body;
    put(0, "ENDSEC");
  }
  put(0, "EOF");
  return std::move(out_);
}

}  // namespace parti::dxf

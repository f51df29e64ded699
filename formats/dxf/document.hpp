#pragma once

#include <span>

#include "model/geometry/axes.hpp"

namespace parti::dxf {

struct Layer {
  std::string_view name;
  int colour;
  int weight;  ///< In hundredths of a millimetre.
};

/// The entities of a drawing, and the tables, blocks and handles without which CAD programs refuse it. It takes ticks.
class Document {
 public:
  Document(std::span<const Layer> layers, UnitSystem units) : layers_(layers), units_(units) {}

  void polyline(std::string_view layer, const std::vector<Vec>& points, bool closed);
  /// From `start` anticlockwise to `end`, both of which are seen from the centre.
  void arc(std::string_view layer, Vec centre, Vec start, Vec end);
  /// Centred on `at`.
  void text(std::string_view layer, const std::string& words, Vec at, double height, Vec along);
  /// Between two points, with its line through both of them moved by `aside`. `lift` moves its figure off that line.
  void dimension(std::string_view layer, Vec from, Vec to, Vec aside, const std::string& figure, double lift);

  std::string bytes();

  /// Of the figures of dimensions, which suits 1:100.
  static constexpr double kFigureHeight = 18 * kCentimetre;

 private:
  static constexpr int kModelSpace = 0x10;
  static constexpr int kPaperSpace = 0x11;

  void put(int code, std::string_view value);
  void put(int code, double value) { put(code, decimal(value, 8)); }
  void put_handle(int code, int handle);
  void put_length(int code, double ticks) {
    put(code, ticks / static_cast<double>(units_ == UnitSystem::metric ? kMetre : kInch));
  }
  void put_point(int code, Vec p);
  void start(std::string_view type, std::string_view layer, std::string_view subclass);
  void start_block(const std::string& name, int record);
  void end_block();
  void start_table(std::string_view name, int count);
  void start_record(std::string_view type, std::string_view subclass, std::string_view name, int handle = 0);
  void write_header();
  void write_tables();

  std::span<const Layer> layers_;
  UnitSystem units_;
  std::string out_;
  std::string blocks_;
  std::vector<std::pair<std::string, int>> block_records_ = {{"*Model_Space", kModelSpace},
                                                             {"*Paper_Space", kPaperSpace}};
  int next_handle_ = 0x100;
  int owner_ = kModelSpace;
  Extent extent_ = {{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}};
};

}  // namespace parti::dxf

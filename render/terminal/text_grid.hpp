#pragma once

#include "model/base/words.hpp"
#include "model/geometry/geometry.hpp"

namespace parti::render {

/// The columns that a text takes on a terminal.
int columns_of(const std::string& text);

/// Box-drawing characters and text. Its points are columns and rows, from the top left corner.
class TextGrid {
 public:
  TextGrid(int columns, int rows) : columns_(columns), rows_(rows), cells_(static_cast<std::size_t>(columns) * rows) {}

  void line(Point from, Point to, bool heavy);
  /// Puts other characters in the place of a stretch of line, but leaves its junctions.
  void replace(Point from, Point to, const char* level, const char* upright);
  /// Writes the lines near the middle of the room, or returns false if they have no place in it.
  bool write(const Polygon& room, const Words& lines);
  Words lines() const;

 private:
  struct Cell {
    std::array<int, 4> arms{};          ///< By `Compass`: 1 for a light line, 2 for a heavy one.
    std::optional<std::string> text{};  ///< Empty where a text from a cell to the left reaches over it.
  };
  Cell& at(Point p) { return cells_[p.y * columns_ + p.x]; }

  int columns_;
  int rows_;
  std::vector<Cell> cells_;
};

}  // namespace parti::render

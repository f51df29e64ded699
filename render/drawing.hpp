#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/geometry.hpp"

/// Drawing commands. Positions and sizes are millimetres on paper, from the top left corner.
namespace parti::render {

struct Colour {
  unsigned rgb;

  double channel(int index) const { return static_cast<double>((rgb >> (16 - 8 * index)) & 0xFF) / 255; }
};

constexpr Colour kInk = {0x23262B};
constexpr Colour kGrey = {0x5F6670};
constexpr Colour kPaper = {0xFFFFFF};

using Path = std::vector<Vec>;

/// Closed paths, filled by the even-odd rule.
struct Fill {
  std::vector<Path> paths;
  Colour colour;
};

struct Line {
  Path path;
  double width;
  Colour colour = kInk;
  bool dashed = false;
};

enum class Align { left, centre, right };

struct Text {
  std::string text;
  Vec at;  ///< Halfway up the line of text.
  double size;
  Colour colour = kInk;
  Align align = Align::centre;
  bool bold = false;
  bool upright = false;  ///< Turned to read from the bottom up.
};

using Command = std::variant<Fill, Line, Text>;

struct Page {
  Vec size;
  std::vector<Command> commands{};
};

/// Where a storey stands on the page.
struct Placement {
  Point world;   ///< This point of the plan...
  Vec paper;     ///< ...is drawn here.
  double scale;  ///< 100 for 1:100.

  double length(double ticks) const { return ticks / kMillimetre / scale; }
  Vec operator()(Point p) const { return paper + Vec{length((p - world).x), -length((p - world).y)}; }
  Path operator()(const Ring& ring) const {
    Path path;
    for (const Point p : ring) path.push_back((*this)(p));
    return path;
  }
};

}  // namespace parti::render

#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "model/geometry/axes.hpp"
#include "model/geometry/clipping.hpp"

/// Drawing commands. Positions and sizes are millimetres on paper, from the top left corner.
namespace parti::render {

struct Colour {
  unsigned rgb;

  double channel(int index) const { return static_cast<double>((rgb >> (16 - 8 * index)) & 0xFF) / 255; }
};

constexpr Colour kInk = {0x23262B};
constexpr Colour kGrey = {0x5F6670};
constexpr Colour kPaper = {0xFFFFFF};
constexpr Colour kGlass = {0x4A86B4};
constexpr Colour kRed = {0xD02F23};
/// The colour of the floor of a type of room.
Colour tint_of(const std::string& type);

/// From red at 0 through yellow to blue at 1, all light enough for text.
Colour heat_colour(double value);

constexpr double kFineLine = 0.13;
constexpr double kMediumLine = 0.25;

using Path = std::vector<Vec>;

/// With its first point again at its end.
Path closed(Path path);
Path circle(Vec centre, double radius);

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
  Vec along = {1, 0};  ///< The unit vector in which it reads.
};

using Command = std::variant<Fill, Line, Text>;

struct Page {
  Vec size;
  std::vector<Command> commands{};

  void add(Command command) { commands.push_back(std::move(command)); }
};

/// Makes every tint white and every other colour black.
void remove_colour(Page& page);

/// Where a storey stands on the page.
struct Placement {
  Point world;   ///< This point of the plan...
  Vec paper;     ///< ...is drawn here.
  double scale;  ///< 100 for 1:100.
  Vec east = {1, 0};
  Vec north = {0, -1};

  double length(double ticks) const { return ticks / kMillimetre / scale; }
  Vec direction(Vec in_plan) const { return east * in_plan.x + north * in_plan.y; }
  Vec operator()(Point p) const { return paper + direction(p - world) * length(1); }
  Path operator()(const Ring& ring) const;
  std::vector<Path> operator()(const Polygons& polygons) const;
};

}  // namespace parti::render

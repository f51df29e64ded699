#pragma once

#include "model/base/diagnostic.hpp"
#include "model/geometry/quad.hpp"

namespace parti {

/// How a piece is drawn.
enum class Symbol {
  box,
  bed,
  wardrobe,
  shelf,
  sofa,
  table,
  dining,
  desk,
  kitchen,
  sink,
  hob,
  fridge,
  washer,
  wc,
  basin,
  bath,
  shower
};
constexpr std::array<std::string_view, 17> kSymbolNames = {"box",    "bed",  "wardrobe", "shelf", "sofa",  "table",
                                                           "dining", "desk", "kitchen",  "sink",  "hob",   "fridge",
                                                           "washer", "wc",   "basin",    "bath",  "shower"};
inline std::string name_of(Symbol symbol) { return std::string(kSymbolNames.at(static_cast<std::size_t>(symbol))); }

struct Piece {
  std::string name{};
  Symbol symbol = Symbol::box;
  Length width{};
  Length depth{};  ///< From its back to its front.
  Length height = {75 * kCentimetre};

  Vec size() const { return to_vec({width.ticks, depth.ticks}); }
  bool operator==(const Piece&) const = default;
};

/// Fails unless its sizes are those of something that can stand in a room.
void validate_piece(const Piece& piece, const Span& span);

/// A piece in its place.
struct Furniture {
  Piece piece{};
  int room = 0;
  Point at{};       ///< Its middle.
  double turn = 0;  ///< In degrees, anticlockwise. At 0 its back is to the south.

  /// From its middle, with y toward its front.
  Axes axes() const;
  Quad footprint() const { return quad_of(axes(), {piece.size() * -0.5, piece.size() * 0.5}); }
  bool operator==(const Furniture&) const = default;
};

/// An essential for which a room has no place.
struct Lack {
  std::string storey;
  std::string room;
  std::string what;
};

}  // namespace parti

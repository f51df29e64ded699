#pragma once

/// What the search pays. A broken limit has a fixed price, and one that grows with the distance to meeting it, which
/// shows the way. Both rise for as long as the limit stays broken, so they need not start above those of the flaws.
namespace parti::searching::weights {

// Limits.
constexpr double kMissing = 0.45;  ///< A door, a window, a position.
constexpr double kPerMetre = 0.3;
constexpr double kWrongSize = 0.16;
constexpr double kAreaShare = 3;  ///< For each 100% by which an area is off.
constexpr double kWidthShare = 2.7;
constexpr double kWrongShape = 0.3;  ///< A sliver, a notch too many.
constexpr double kPieces = 2.5;

// Wishes, for each 100% by which they are missed.
constexpr double kAreaWish = 0.8;
constexpr double kAreaUsual = 0.5;  ///< Against the type's usual area, for a room that states none.
constexpr double kSizeWish = 2;
constexpr double kRelationWish = 1.5;

// Flaws.
constexpr double kNarrow = 0.8;
constexpr double kLong = 0.2;
constexpr double kOddShape = 0.3;
constexpr double kNotch = 0.06;
constexpr double kOffBody = 0.5;
constexpr double kJog = 0.3;
constexpr double kShortWall = 0.06;
constexpr double kThinArm = 0.07;
constexpr double kDark = 0.35;
constexpr double kWindowOnArm = 0.3;
constexpr double kWastedWindow = 0.25;  ///< For each metre of a large fixed one in a room that needs no daylight.
constexpr double kBuriedBalcony = 0.35;
constexpr double kTightDoor = 0.08;
constexpr double kSqueezedDoor = 0.15;
constexpr double kNoWayThrough = 0.3;  ///< For each m² in which nobody can pass.
constexpr double kNeck = 0.35;
constexpr double kOffModule = 0.08;
constexpr double kLineUp = 0.025;
constexpr double kApartPlumbing = 0.05;  ///< As the weight of a wished relation.
/// For a room that leaves its place in the plan that it is to stay near: at all, and by the share that it loses, and
/// by its square.
constexpr double kMoved = 0.01;
constexpr double kLeft = 0.3;
constexpr double kLeftFar = 4;
/// A wish that differs from that plan is what the user has just changed.
constexpr double kChangedWish = 6;
constexpr double kPassage = 1;
/// A room whose flaws cost more than this gets the search's attention.
constexpr double kFlawed = 0.28;

}  // namespace parti::searching::weights

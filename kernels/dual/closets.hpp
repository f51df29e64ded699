#pragma once

#include <algorithm>

#include "kernels/dual/sizes.hpp"

namespace parti::duals {

/// Small rooms with one neighbour, which are set aside and afterwards cut from that neighbour (Wang et al.,
/// Section 5.2).
class Closets {
 public:
  /// Sets none aside if the graph is PTP as it is.
  Closets(const Zone& zone, const ContactGraph& graph, bool is_ptp);

  bool empty() const { return closets_.empty(); }
  /// The brief without the closets, whose floor goes to their hosts.
  const Zone& core() const { return core_ ? *core_ : zone_; }
  /// `kOutside` for a closet.
  RoomId in_core(RoomId room) const { return core_ ? core_ids_[room] : room; }
  bool is_host(RoomId room) const { return std::ranges::count(closets_, room, &Closet::host) > 0; }
  /// The polygons of all the brief's rooms, in the frame, from the rectangles of the core. Nothing if a closet finds
  /// no place.
  std::optional<Polygons> cut(const Sizes& sizes, const Dissection& dual, const std::vector<Rect>& rects) const;

 private:
  struct Closet {
    RoomId room;
    RoomId host;
    double area;
  };
  class Cutter;

  const Zone& zone_;
  std::vector<Closet> closets_;
  std::optional<Zone> core_;
  std::vector<RoomId> core_ids_;
};

}  // namespace parti::duals

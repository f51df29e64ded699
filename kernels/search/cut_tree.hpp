#pragma once

#include "kernels/search/layout.hpp"
#include "model/base/random.hpp"

namespace parti::searching {

/// A tree of cuts that shares a region out among some rooms, each cut placed by area. A room may have several leaves,
/// which is how a hall comes to be a polygon.
class CutTree {
 public:
  /// Starts from a random tree, and commits it.
  CutTree(Layout& layout, Region region, std::vector<RoomId> rooms, Random& random);

  /// Tries one random change.
  bool step(double allowance);

 private:
  static constexpr int kNone = -1;

  struct Node {
    int parent = kNone;
    std::array<int, 2> child = {kNone, kNone};
    RoomId room = kNone;  ///< Of a leaf.
    int axis = 0;
    int snap = 1;
    double area = 0;
    Box box{};
    bool stale = true;

    bool is_leaf() const { return room != kNone; }
  };
  struct Tree {
    std::vector<Node> nodes;
    std::vector<int> unused;
    int root = kNone;
  };

  int build(std::span<const RoomId> rooms, double aspect);
  int add_node(const Node& node);
  int random_node();
  int random_leaf();
  int random_cut();
  int leaf_of(RoomId room);
  int leaf_near(int node);
  Few<int> leaves_of(RoomId room) const;
  bool descends_from(int node, int ancestor) const;
  void put(int node, int in_place_of);
  void touch(int node);
  void detach(int node);
  void attach(int node, int beside);

  bool change();
  bool swap_nodes(int a, int b);
  bool swap_two();
  bool move_node();
  bool turn_cut();
  bool rotate();
  bool reweigh();
  bool split_leaf();
  bool drop_leaf();

  void place(int node, const Box& box);
  void note_moved(RoomId room);
  void lay_out();

  Layout& layout_;
  Region region_;
  std::vector<RoomId> rooms_;
  Random& random_;
  Tree tree_;
  Tree saved_;
  std::vector<RoomId> moved_;
  std::vector<int> leaf_count_;
};

}  // namespace parti::searching

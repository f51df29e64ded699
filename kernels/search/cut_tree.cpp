#include "kernels/search/cut_tree.hpp"

#include "kernels/search/cutting.hpp"

namespace parti::searching {
namespace {

/// How far a cut may stray from its area to pass through a corner. Each cut has one of these.
constexpr std::array<double, 3> kSnaps = {0.03, 0.18, 0.45};
/// How often a leaf moves to a room that it should touch, rather than anywhere.
constexpr double kTowardPartner = 0.75;

int most_leaves(const Goal& goal) {
  const int useful = goal.type->plainness < 0.5 || goal.partners.size() > 3 ? 2 + count_of(goal.partners) / 4 : 1;
  return std::min(useful, goal.spec->max_notches.value_or(useful) + 1);
}

}  // namespace

CutTree::CutTree(Layout& layout, Region region, std::vector<RoomId> rooms, Random& random)
    : layout_(layout), region_(std::move(region)), rooms_(std::move(rooms)), random_(random) {
  random_.shuffle(rooms_);
  const Box all = bounds(region_);
  tree_.root = build(rooms_, static_cast<double>(all.size(0)) / all.size(1));
  lay_out();
  layout_.commit(HUGE_VAL);
}

int CutTree::add_node(const Node& node) {
  if (tree_.unused.empty()) {
    tree_.nodes.push_back(node);
    return count_of(tree_.nodes) - 1;
  }
  const int index = tree_.unused.back();
  tree_.unused.pop_back();
  tree_.nodes[index] = node;
  return index;
}

int CutTree::build(std::span<const RoomId> rooms, double aspect) {
  if (rooms.size() == 1) return add_node({.room = rooms[0], .area = layout_.problem().goals[rooms[0]].gross_area});
  const int axis = aspect > 1 ? 0 : 1;
  const double halved = axis == 0 ? aspect / 2 : aspect * 2;
  const std::array children = {build(rooms.first(rooms.size() / 2), halved),
                               build(rooms.subspan(rooms.size() / 2), halved)};
  const int node = add_node({.child = children, .axis = axis});
  for (const int child : children) {
    tree_.nodes[child].parent = node;
    tree_.nodes[node].area += tree_.nodes[child].area;
  }
  return node;
}

int CutTree::random_node() {
  while (true) {
    const int node = random_.below(tree_.nodes.size());
    if (tree_.nodes[node].parent != kNone || node == tree_.root) return node;
  }
}

int CutTree::random_leaf() {
  while (true) {
    if (const int node = random_node(); tree_.nodes[node].is_leaf()) return node;
  }
}

/// The root when it is the only node.
int CutTree::random_cut() {
  while (true) {
    if (const int node = random_node(); !tree_.nodes[node].is_leaf() || node == tree_.root) return node;
  }
}

Few<int> CutTree::leaves_of(RoomId room) const {
  Few<int> leaves;
  for (int node = 0; node < count_of(tree_.nodes); ++node) {
    if (tree_.nodes[node].room == room) leaves.push_back(node);
  }
  return leaves;
}

int CutTree::leaf_of(RoomId room) {
  const Few<int> leaves = leaves_of(room);
  return leaves.empty() ? random_leaf() : random_.pick(leaves);
}

/// A leaf of a room that this node's room should touch, or else any node.
int CutTree::leaf_near(int node) {
  const Node& own = tree_.nodes[node];
  if (!own.is_leaf() || !random_.chance(kTowardPartner)) return random_node();
  const std::vector<RoomId>& partners = layout_.problem().goals[own.room].partners;
  return partners.empty() ? random_node() : leaf_of(random_.pick(partners));
}

bool CutTree::descends_from(int node, int ancestor) const {
  while (node != kNone && node != ancestor) node = tree_.nodes[node].parent;
  return node == ancestor;
}

void CutTree::put(int node, int in_place_of) {
  const int parent = tree_.nodes[in_place_of].parent;
  tree_.nodes[node].parent = parent;
  if (parent == kNone) {
    tree_.root = node;
  } else {
    std::array<int, 2>& children = tree_.nodes[parent].child;
    children[children[0] == in_place_of ? 0 : 1] = node;
  }
}

/// Brings the areas from a node up to the root up to date, and marks those nodes to be placed again.
void CutTree::touch(int node) {
  for (; node != kNone; node = tree_.nodes[node].parent) {
    Node& own = tree_.nodes[node];
    own.stale = true;
    if (!own.is_leaf()) own.area = tree_.nodes[own.child[0]].area + tree_.nodes[own.child[1]].area;
  }
}

void CutTree::detach(int node) {
  const int cut = tree_.nodes[node].parent;
  const std::array<int, 2> children = tree_.nodes[cut].child;
  const int sibling = children[children[0] == node ? 1 : 0];
  put(sibling, cut);
  tree_.nodes[cut].parent = tree_.nodes[node].parent = kNone;
  tree_.unused.push_back(cut);
  touch(tree_.nodes[sibling].parent);
}

void CutTree::attach(int node, int beside) {
  const int cut = add_node({.axis = random_.below(2)});
  put(cut, beside);
  tree_.nodes[cut].child = random_.chance(0.5) ? std::array{node, beside} : std::array{beside, node};
  tree_.nodes[node].parent = tree_.nodes[beside].parent = cut;
  touch(cut);
}

bool CutTree::swap_nodes(int a, int b) {
  if (descends_from(a, b) || descends_from(b, a)) return false;
  Node& first = tree_.nodes[a];
  Node& second = tree_.nodes[b];
  std::array<int, 2>& above_first = tree_.nodes[first.parent].child;
  std::array<int, 2>& above_second = tree_.nodes[second.parent].child;
  std::swap(above_first[above_first[0] == a ? 0 : 1], above_second[above_second[0] == b ? 0 : 1]);
  std::swap(first.parent, second.parent);
  touch(first.parent);
  touch(second.parent);
  return true;
}

bool CutTree::swap_two() {
  const bool leaves = random_.chance(0.75);
  const int first = leaves ? random_leaf() : random_node();
  return swap_nodes(first, leaves ? random_leaf() : random_node());
}

bool CutTree::move_node() {
  const int node = random_.chance(0.8) ? random_leaf() : random_node();
  if (node == tree_.root) return false;
  int target = leaf_near(node);
  while (target != tree_.root && random_.chance(0.3)) target = tree_.nodes[target].parent;
  if (descends_from(target, node) || target == tree_.nodes[node].parent) return false;
  detach(node);
  attach(node, target);
  return true;
}

bool CutTree::turn_cut() {
  const int node = random_cut();
  Node& cut = tree_.nodes[node];
  if (cut.is_leaf()) return false;
  const int how = random_.below(region_.size() > 1 ? 4 : 3);
  if (how == 0 || how == 2) cut.axis = 1 - cut.axis;
  if (how == 1 || how == 2) std::swap(cut.child[0], cut.child[1]);
  if (how == 3) cut.snap = (cut.snap + 1 + random_.below(2)) % count_of(kSnaps);
  touch(node);
  return true;
}

/// Swaps a node with its parent's sibling, which regroups three neighbours.
bool CutTree::rotate() {
  const int node = random_node();
  const int parent = tree_.nodes[node].parent;
  if (parent == kNone || parent == tree_.root) return false;
  const std::array<int, 2> above = tree_.nodes[tree_.nodes[parent].parent].child;
  return swap_nodes(node, above[above[0] == parent ? 1 : 0]);
}

bool CutTree::reweigh() {
  const int leaf = random_leaf();
  const Goal& goal = layout_.problem().goals[tree_.nodes[leaf].room];
  const int other = leaf_of(tree_.nodes[leaf].room);
  if (other != leaf) {
    const double both = tree_.nodes[leaf].area + tree_.nodes[other].area;
    tree_.nodes[leaf].area = both * random_.between(0.12, 0.88);
    tree_.nodes[other].area = both - tree_.nodes[leaf].area;
    touch(other);
  } else {
    const Few<int> leaves = leaves_of(tree_.nodes[leaf].room);
    double total = 0;
    for (const int own : leaves) total += tree_.nodes[own].area;
    const double play = goal.area_wished ? 0.14 : 0.4;
    const double wanted = std::clamp(goal.area * random_.between(1 - play, 1 + play), goal.least_area, goal.most_area);
    for (const int own : leaves) {
      tree_.nodes[own].area *= wanted / goal.area * goal.gross_area / total;
      touch(own);
    }
  }
  touch(leaf);
  return true;
}

bool CutTree::split_leaf() {
  const int leaf = random_leaf();
  const RoomId room = tree_.nodes[leaf].room;
  if (count_of(leaves_of(room)) >= most_leaves(layout_.problem().goals[room])) return false;
  int target = leaf_near(leaf);
  while (target != tree_.root && random_.chance(0.3)) target = tree_.nodes[target].parent;
  const double part = tree_.nodes[leaf].area * random_.between(0.12, 0.5);
  tree_.nodes[leaf].area -= part;
  touch(leaf);
  attach(add_node({.room = room, .area = part}), target);
  return true;
}

bool CutTree::drop_leaf() {
  const int leaf = random_leaf();
  const int heir = leaf_of(tree_.nodes[leaf].room);
  if (heir == leaf) return false;
  tree_.nodes[heir].area += tree_.nodes[leaf].area;
  note_moved(std::exchange(tree_.nodes[leaf].room, kNone));
  detach(leaf);
  tree_.unused.push_back(leaf);
  touch(heir);
  return true;
}

/// Leaves the tree as it was when it returns false.
bool CutTree::change() {
  static constexpr auto kMoves = std::to_array<Odds<bool (CutTree::*)()>>({{35, &CutTree::swap_two},
                                                                           {31, &CutTree::move_node},
                                                                           {9, &CutTree::turn_cut},
                                                                           {8, &CutTree::reweigh},
                                                                           {7, &CutTree::rotate},
                                                                           {5, &CutTree::drop_leaf},
                                                                           {3, &CutTree::split_leaf}});
  return (this->*random_.pick_by_odds(kMoves))();
}

void CutTree::note_moved(RoomId room) {
  if (std::ranges::find(moved_, room) == moved_.end()) moved_.push_back(room);
}

void CutTree::place(int node, const Box& box) {
  Node& own = tree_.nodes[node];
  if (!own.stale && own.box == box) return;
  own.stale = false;
  own.box = box;
  if (own.is_leaf()) {
    note_moved(own.room);
    return;
  }
  const Region region = clipped(region_, box);
  const Box tight = bounds(region);
  const double share = tree_.nodes[own.child[0]].area / own.area;
  const Tick cut = region.empty() ? 0 : place_cut(layout_.site(), region, own.axis, share, kSnaps[own.snap]);
  place(own.child[0], tight.below(own.axis, cut));
  place(own.child[1], tight.above(own.axis, cut));
}

void CutTree::lay_out() {
  place(tree_.root, bounds(region_));
  leaf_count_.assign(layout_.problem().rooms(), -1);
  for (const RoomId room : moved_) {
    layout_.edit(room).clear();
    leaf_count_[room] = 0;
  }
  for (const Node& node : tree_.nodes) {
    if (!node.is_leaf() || leaf_count_[node.room] < 0) continue;
    Region& region = layout_.edit(node.room);
    if (leaf_count_[node.room]++ == 0) {
      region = clipped(region_, node.box);
    } else {
      add(region, clipped(region_, node.box));
    }
  }
  moved_.clear();
}

bool CutTree::step(double allowance) {
  saved_ = tree_;
  while (!change()) {
  }
  lay_out();
  if (layout_.commit(allowance)) return true;
  std::swap(tree_, saved_);
  return false;
}

}  // namespace parti::searching

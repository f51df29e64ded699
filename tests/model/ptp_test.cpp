#include "model/graph/algorithms.hpp"
#include "model/graph/plane_graph.hpp"
#include "model/graph/ptp_reason.hpp"
#include "support/graphs.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

using Kind = PtpReason::Kind;

/// The reason's rooms are what its kind says that they are.
void expect_true_reason(const ContactGraph& graph, const PtpReason& reason) {
  const std::vector<RoomId>& rooms = reason.rooms;
  const auto is_ring = [&graph](std::span<const RoomId> ring) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      if (!graph.adjacent(ring[i], ring[(i + 1) % ring.size()])) return false;
    }
    return true;
  };
  switch (reason.kind) {
    case Kind::non_planar: EXPECT_TRUE(rooms.size() == 5 || rooms.size() == 6); break;
    case Kind::separating_triangle: EXPECT_TRUE(rooms.size() == 4 && is_ring(std::span(rooms).first(3))); break;
    case Kind::enclosed_room: EXPECT_TRUE(graph.adjacent(rooms[0], rooms[1])); break;
    case Kind::open_face: EXPECT_TRUE(rooms.size() >= 4 && is_ring(rooms)); break;
    case Kind::fifth_corner: EXPECT_GE(rooms.size(), 5); break;
    default: EXPECT_NE(connected_parts(graph)[rooms[0]], connected_parts(graph)[rooms[1]]);
  }
}

TEST(Ptp, TheVerdictIsRightForEverySmallGraphUnderRelabelling) {
  SKIP_WITHOUT_SHARED();
  const std::vector<KnownGraph> graphs = known_graphs();
  ASSERT_EQ(graphs.size(), 996);
  Random random(1);
  for (const KnownGraph& known : graphs) {
    for (int trial = 0; trial < 5; ++trial) {
      const ContactGraph graph = relabelled(known.graph, random);
      const auto reason = why_not_ptp(graph);
      ASSERT_EQ(!reason, known.duals > 0);
      ASSERT_EQ(reason && reason->kind == Kind::non_planar, !known.planar);
      if (reason) expect_true_reason(graph, *reason);
    }
  }
}

TEST(Ptp, ADamagedGraphHasATrueReasonOrIsStillPtp) {
  Random random(2);
  int reasons = 0;
  for (int trial = 0; trial < 1500; ++trial) {
    const ContactGraph whole = random_ptp_graph(3 + random.below(25), random);
    ASSERT_TRUE(is_ptp(whole));
    std::vector<Contact> contacts = whole.contacts();
    random.shuffle(contacts);
    contacts.resize(contacts.size() - random.below(3));
    const RoomId extra = random.below(whole.rooms() - 1);
    if (random.chance(0.5)) contacts.emplace_back(extra, extra + 1);
    const ContactGraph graph(whole.rooms(), contacts);
    const auto reason = why_not_ptp(graph);
    if (reason) expect_true_reason(graph, *reason);
    reasons += reason ? 1 : 0;
  }
  EXPECT_GT(reasons, 700);
}

}  // namespace
}  // namespace parti::test

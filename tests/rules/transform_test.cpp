#include "rules/graph/transform.hpp"

#include "kernels/dual/dual.hpp"
#include "model/brief/contacts.hpp"
#include "model/graph/plane_graph.hpp"
#include "model/plan/wall_graph.hpp"
#include "rules/edit/brief_of.hpp"
#include "support/graphs.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

Words relations_of(const Brief& brief) {
  Words texts;
  for (const Relation& relation : brief.relations) texts.push_back(to_text(relation, brief));
  return texts;
}

/// Nothing changes but what the rule reports, and what it was asked.
void expect_honest(const Brief& before, const Change& change, const std::string& subject) {
  const auto is_told = [&subject](const std::string& text, const Words& told) {
    return std::ranges::count(told, text) > 0 || text.starts_with(subject + " ") || text.ends_with(" " + subject);
  };
  const Words old = relations_of(before);
  const Words now = relations_of(change.brief);
  for (const std::string& text : old)
    EXPECT_TRUE(std::ranges::count(now, text) > 0 || is_told(text, change.lost)) << text;
  for (const std::string& text : now)
    EXPECT_TRUE(std::ranges::count(old, text) > 0 || is_told(text, change.gained)) << text;
}

TEST(Transform, ThousandsOfRandomRulesKeepAGraphPtpAndItsDualSound) {
  Random random(6);
  std::array<int, 3> applied{};
  int refused = 0;
  for (int trial = 0; trial < 120; ++trial) {
    Brief brief = brief_with(random_ptp_graph(1 + random.below(20), random));
    for (Relation& relation : brief.relations)
      relation.kind = random.chance(0.3) ? RelationKind::door : RelationKind::touch;
    for (int step = 0; step < 30; ++step) {
      const RoomId room = random.below(brief.rooms.size());
      const int rule = random.below(3);
      const Addition addition = {{.name = "new" + std::to_string(step)},
                                 {room},
                                 {},
                                 random.chance(0.3) ? std::nullopt : std::optional(random.chance(0.5))};
      Change change;
      const std::string refusal = failure_of([&] {
        const Random own(random.next());
        change =
            rule == 0 ? add_room(brief, addition, own) : (rule == 1 ? remove_room : move_to_boundary)(brief, room, own);
      });
      if (!refusal.empty()) {
        ASSERT_THAT(refusal, testing::ContainsRegex("cannot .*`.*: [a-z`]"));
        ++refused;
        continue;
      }
      ++applied.at(rule);
      expect_honest(brief, change, rule == 0 ? addition.room.name : (rule == 1 ? brief.rooms[room].name : ""));
      ASSERT_EQ(count_of(change.brief.rooms), count_of(brief.rooms) + (rule == 0) - (rule == 1));
      brief = change.brief;
      ASSERT_TRUE(is_ptp(contact_graph_of(brief)));
      const Plan plan = plans_of(dual(compile(brief), {.seed = random.next()})).front();
      ASSERT_THAT(faults_of(brief, plan), IsEmpty());
      const WallGraph walls(plan.storeys[0]);
      const RoomId last = count_of(brief.rooms) - 1;
      ASSERT_TRUE(rule != 0 || !walls.shared(last, room).empty());
      ASSERT_TRUE(rule != 0 || !addition.boundary || *addition.boundary != walls.shared(last, kOutside).empty());
      ASSERT_TRUE(rule != 2 || !walls.shared(room, kOutside).empty());
      ASSERT_EQ(contact_graph_of(brief_of(plan, {})).contacts(), contact_graph_of(brief).contacts());
    }
  }
  for (const int count : applied) EXPECT_GT(count, 900);
  EXPECT_LT(refused, 500);
}

TEST(Transform, ADoorIsKeptWhereAPlainContactCanGo) {
  for (int seed = 0; seed < 20; ++seed) {
    const Brief brief =
        brief_with("room h; room a; room b; room c; room d; h -- [a, b, c]; h ~ d; a -- b -- c -- d; d ~ a");
    EXPECT_THAT(add_room(brief, {{.name = "x"}, {0}, {}, false}, Random(seed)).lost, ElementsAre("h ~ d"));
    EXPECT_THAT(add_room(brief, {{.name = "x"}, {0}, {}, true}, Random(seed)).lost, ElementsAre("d ~ a"));
    EXPECT_THAT(move_to_boundary(brief, 0, Random(seed)).lost, ElementsAre("d ~ a"));
  }
}

TEST(Transform, ARoomWithOneOuterNeighbourTakesPartOfItsWall) {
  // A pinwheel within a pinwheel, where v touches only A of the outer rooms.
  const Brief brief = brief_with(R"(room v; room p; room q; room r; room A; room B; room C; room D
    v ~ [A, p, q, r]; A ~ p ~ q ~ r ~ A; A ~ B ~ C ~ D ~ A; p ~ [B, C]; q ~ C; r ~ [C, D])");
  ASSERT_TRUE(is_ptp(contact_graph_of(brief)));
  const Change change = move_to_boundary(brief, 0, Random(1));
  EXPECT_EQ(change.lost.size(), 2);
  EXPECT_THAT(change.gained, ElementsAre(testing::AnyOf("v ~ B", "v ~ D")));
}

TEST(Transform, RemovingAnOuterRoomKeepsTheInnerOnesInside) {
  const Brief brief = brief_with("room h; for i in 1..5 { room r[i] }; h ~ r; r[1] ~ r[2] ~ r[3] ~ r[4] ~ r[5] ~ r[1]");
  EXPECT_THAT(remove_room(brief, 2, Random(1)).gained, ElementsAre("r1 ~ r3"));
}

}  // namespace
}  // namespace parti::test

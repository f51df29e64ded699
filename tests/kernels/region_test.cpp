#include "kernels/shared/rectilinear/floor.hpp"
#include "model/base/random.hpp"
#include "model/geometry/clipping.hpp"
#include "model/plan/wall_graph.hpp"
#include "support/support.hpp"

namespace parti::rectilinear {
namespace {

Box random_box(Random& random) {
  const Spot low = {random.below(6) * ticks(1), random.below(6) * ticks(1)};
  return {low, {low[0] + (1 + random.below(4)) * ticks(1), low[1] + (1 + random.below(4)) * ticks(1)}};
}

TEST(Region, AgreesWithPolygonClipping) {
  Random random(7);
  for (int trial = 0; trial < 400; ++trial) {
    Region region;
    Polygons polygons;
    for (int step = 0; step < 5; ++step) {
      const Box box = random_box(random);
      const bool adds = step < 2 || random.chance(0.6);
      adds ? add(region, {box}) : remove(region, box);
      if (adds) polygons.push_back({ring_of(to_rect(box))});
      polygons = adds ? unite(polygons) : subtract(polygons, {{ring_of(to_rect(box))}});
    }
    ASSERT_NEAR(area(region), area_of(polygons).m2, 1e-6);
    Region again = clipped(region, bounds(region).below(0, ticks(4)));
    const Region before = again;
    normalise(again);
    ASSERT_TRUE(again == before) << "clipping keeps strips canonical";

    Region covered = maximal_boxes(region);
    for (const Box& box : covered) {
      for (int facing = 0; facing < 4; ++facing) {
        const Side side = side_of(box, facing);
        const Box beyond = side.swept(side.at + side.sign() * ticks(1));
        ASSERT_LT(common_area(region, beyond), beyond.area() - 0.5) << "a maximal box cannot grow";
      }
    }
    normalise(covered);
    ASSERT_TRUE(covered == region);
  }
}

TEST(Region, ReadsSidesCornersAndPieces) {
  Region ring = {{{0, 0}, {30, 30}}};
  remove(ring, {{10, 10}, {20, 20}});
  Sides sides;
  find_sides(ring, sides);
  EXPECT_EQ(sides.size(), 8);
  EXPECT_EQ(inward_corners(ring).size(), 4);
  EXPECT_EQ(stray_area(ring), 0);
  remove(ring, {{20, 20}, {30, 30}});
  EXPECT_TRUE(is_pinched(ring));
  remove(ring, {{0, 0}, {10, 10}});
  EXPECT_GT(stray_area(ring), 0);
}

TEST(Floor, StraighteningKeepsTheArea) {
  using test::at;
  const Polygon site =
      tidied({{at(0, 1), at(7, 0), at(10, 5), at(6, 10), at(1, 8)}, {{at(4, 3), at(6, 5), at(4, 6), at(3, 4)}}});
  const Floor floor(site);
  Random random(3);
  for (int trial = 0; trial < 300; ++trial) {
    const Box box = random_box(random);
    const double exact = area_of(intersect({site}, {{ring_of(to_rect(box))}})).m2;
    ASSERT_NEAR(area(floor.straightened(clipped(floor.cover(), box))), exact, 0.002);
  }
}

}  // namespace
}  // namespace parti::rectilinear

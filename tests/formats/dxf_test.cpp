// Outlines read from DXF.

#include <algorithm>
#include <numbers>

#include "formats/io/files.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

TEST(DxfImport, TakesBulgesLooseLinesBlocksAndUnits) {
  const Sandbox sandbox;
  std::string warnings;
  const auto area_in = [&](std::string groups, const LoadOptions& options = {}) {
    std::ranges::replace(groups, ' ', '\n');
    sandbox.write("a.dxf", groups);
    return area_of({*load(
                         sandbox / "a.dxf", [&](const Diagnostic& found) { warnings += found.message; }, options)
                         .outline})
        .m2;
  };
  const std::string entities = "0 SECTION 2 ENTITIES ";
  const std::string end = " 0 ENDSEC 0 EOF";
  const std::string bulged = "0 LWPOLYLINE 8 site 70 1 10 0 20 0 10 400 20 0 10 400 20 300 42 1 10 0 20 300";
  const std::string lines =
      "0 LINE 8 b 10 0 20 0 11 4000 21 0 0 LINE 8 b 10 0 20 3000 11 0 21 0 0 LINE 8 b 10 0 20 3000 11 4000 21 0";
  EXPECT_NEAR(area_in("0 SECTION 2 HEADER 9 $INSUNITS 70 5 0 ENDSEC " + entities + bulged + end),
              12 + 2 * std::numbers::pi, 0.02);
  EXPECT_NEAR(area_in(entities + lines + " " + bulged + end, {.layer = "SITE", .unit = Length{kCentimetre}}),
              12 + 2 * std::numbers::pi, 0.02);
  // A parabola 3 m high over 4 m, and a quarter of a circle of radius 4 m.
  const std::string spline = " 0 SPLINE 8 b 71 2 40 0 40 0 40 0 40 1 40 1 40 1 ";
  const std::string base = "0 LINE 8 b 10 0 20 0 11 4 21 0";
  const Length metre = {kMetre};
  EXPECT_NEAR(area_in(entities + base + spline + "10 0 20 0 10 2 20 6 10 4 20 0" + end, {.unit = metre}), 8, 0.04);
  EXPECT_NEAR(area_in(entities + base + " 0 LINE 8 b 10 0 20 0 11 0 21 4" + spline +
                          "41 1 41 0.70710678 41 1 10 4 20 0 10 4 20 4 10 0 20 4" + end,
                      {.unit = metre}),
              4 * std::numbers::pi, 0.03);
  EXPECT_EQ(warnings, "");
  EXPECT_EQ(area_in(entities + "0 SPLINE 70 1 71 3 11 0 21 0 11 4 21 0 11 0 21 3" + end, {.unit = metre}), 6);
  EXPECT_THAT(warnings, HasSubstr("taken as straight"));
  EXPECT_EQ(area_in("0 SECTION 2 BLOCKS 0 BLOCK 2 x " + lines + " 0 ENDBLK 0 ENDSEC " + entities +
                    "0 INSERT 2 x 41 2 50 90" + end),
            12);
  EXPECT_THAT(warnings, HasSubstr("taken to be the millimetre"));
  EXPECT_THAT(failure_of([&] { area_in(entities + bulged); }), HasSubstr("cut short"));
  EXPECT_THAT(failure_of([&] { area_in(entities + "0 LINE 10 0 20 0 11 4 21 0" + end); }),
              HasSubstr("no closed outline"));
  EXPECT_THAT(failure_of([&] { area_in(entities + "0 LINE 10 4,5" + end); }),
              HasSubstr("a.dxf:8:1: error: expected a number"));
  EXPECT_THAT(
      failure_of([&] {
        area_in("0 SECTION 2 BLOCKS 0 BLOCK 2 x 0 INSERT 2 x 0 ENDBLK 0 ENDSEC " + entities + "0 INSERT 2 x" + end);
      }),
      HasSubstr("blocks within each other"));
}

}  // namespace
}  // namespace parti::test

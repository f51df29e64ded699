#include <cairo.h>

#include "support/support.hpp"

namespace parti::test {
namespace {

PlanPtr two_rooms(const std::string& label = "") {
  Plan plan = plan_from(brief_with("room left: living; room right: bathroom"), box(0, 0, 5, 4),
                        {box(0, 0, 3, 4), box(3, 0, 5, 4)});
  plan.storeys[0].rooms[0].label = label;
  plan.storeys[0].doors.push_back({{0, 1}, {at(3, 0.2), at(3, 1)}, DoorKind::hinged, 1});
  return std::make_shared<const Plan>(plan);
}

/// The walls that a row of a picture crosses, this far down, as start and end.
std::vector<std::pair<int, int>> dark_runs(const fs::path& png, double height) {
  cairo_surface_t* image = cairo_image_surface_create_from_png(png.c_str());
  const int y = static_cast<int>(cairo_image_surface_get_height(image) * height);
  const unsigned char* row = cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image);
  std::vector<std::pair<int, int>> runs;
  for (int x = 0; x < cairo_image_surface_get_width(image); ++x) {
    if (row[4 * x + 1] > 128) continue;
    if (runs.empty() || runs.back().second != x) runs.emplace_back(x, x);
    runs.back().second = x + 1;
  }
  cairo_surface_destroy(image);
  std::erase_if(runs, [](const auto& run) { return run.second - run.first < 6; });
  return runs;
}

TEST(Drawing, FiveMetresAreFiftyMillimetresOnAPdfAtOneToAHundred) {
  const Sandbox sandbox;
  save({two_rooms()}, sandbox / "plan.pdf", {.paper = "A4", .scale = 100});
  EXPECT_THAT(sandbox.run("pdfinfo plan.pdf && pdftoppm -r 254 -png -singlefile plan.pdf page").out, HasSubstr("(A4)"));
  const auto walls = dark_runs(sandbox / "page.png", 0.43);  // Ten pixels to the millimetre.
  ASSERT_EQ(walls.size(), 3);
  EXPECT_NEAR(walls[2].first - walls[0].first, 500, 1);
  EXPECT_NEAR(walls[0].second - walls[0].first, 20, 1);
  EXPECT_NEAR(walls[1].second - walls[1].first, 10, 1);
}

TEST(Drawing, LabelsGiveTheNameAndTheClearArea) {
  const Sandbox sandbox;
  save({two_rooms("Küche")}, sandbox / "plan.pdf");
  const std::string text = sandbox.run("pdftotext plan.pdf -").out;
  for (const char* wanted : {"Küche", "10.8 m²", "right", "7.0 m²", "5.00", "1:50"})
    EXPECT_THAT(text, HasSubstr(wanted));
}

TEST(Drawing, NamesStayTextInSvg) {
  const Sandbox sandbox;
  save({two_rooms("<b>&\"\x01")}, sandbox / "plan.svg");
  const Ran ran = sandbox.run(
      R"(/usr/bin/python3 -c 'import xml.etree.ElementTree as t; print(*t.parse("plan.svg").getroot().itertext())')");
  EXPECT_THAT(ran.out, HasSubstr("<b>&\"")) << ran.err;
}

TEST(Drawing, AScaleThatDoesNotFitOffersOneThatDoes) {
  const Sandbox sandbox;
  EXPECT_THAT(failure_of([&] { save({two_rooms()}, sandbox / "plan.pdf", {.paper = "A4", .scale = 20}); }),
              HasSubstr("it fits at 1:50"));
  EXPECT_THAT(failure_of([&] { save({two_rooms()}, sandbox / "plan.png", {.dpi = 9000}); }),
              HasSubstr("limit of 12000 pixels"));
  EXPECT_THAT(sandbox.files(), IsEmpty());
}

TEST(Drawing, AGalleryInPrintHasSixPlansToAPage) {
  const Sandbox sandbox;
  save(std::vector<Document>(7, two_rooms()), sandbox / "all.pdf");
  EXPECT_THAT(sandbox.run("pdfinfo all.pdf").out, testing::ContainsRegex("Pages: +2\n"));
}

}  // namespace
}  // namespace parti::test

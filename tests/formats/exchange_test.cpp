// IFC, DXF and glTF: against real models, against models written here from the specification, and through readers that
// are not ours.

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <numbers>
#include <set>

#include "formats/files.hpp"
#include "formats/ifc/ifc.hpp"
#include "formats/ifc/step.hpp"
#include "kernels/solve.hpp"
#include "model/footprints.hpp"
#include "model/verify.hpp"
#include "model/wall_graph.hpp"
#include "rules/brief_of.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

using nlohmann::json;
using testing::Contains;
using testing::DoubleNear;
using Pairs = std::set<std::set<std::string>>;

Plan load_plan(const fs::path& path) {
  return *std::get<PlanPtr>(load(path, [](const Diagnostic&) {}).documents.at(0));
}

Pairs door_pairs(const Plan& plan, std::string Room::*key) {
  Pairs pairs;
  for (const Storey& storey : plan.storeys) {
    for (const Door& door : storey.doors)
      pairs.insert({storey.rooms[door.served()].*key,
                    door.is_front_door() ? "" : storey.rooms[door.beyond(door.served())].*key});
  }
  return pairs;
}

void expect_same_after_export(const Plan& plan) {
  const Plan back = ifc::read_ifc("back.ifc", ifc::write_ifc(plan), {},
                                  [](const Diagnostic& found) { ADD_FAILURE() << found.message; });
  ASSERT_EQ(names_in(back.storeys), names_in(plan.storeys));
  EXPECT_EQ(door_pairs(back, &Room::name), door_pairs(plan, &Room::name)) << plan.name;
  for (std::size_t i = 0; i < plan.storeys.size(); ++i) {
    ASSERT_EQ(names_in(back.storeys[i].rooms), names_in(plan.storeys[i].rooms));
    EXPECT_EQ(back.storeys[i].doors.size(), plan.storeys[i].doors.size()) << plan.name;
    for (const Room& room : plan.storeys[i].rooms) {
      const Room& same = *find_named(back.storeys[i].rooms, room.name);
      EXPECT_NEAR(same.clear_area.m2, room.clear_area.m2, 0.002 * room.clear_area.m2) << plan.name << " " << room.name;
      EXPECT_EQ(std::tie(same.type, same.label), std::tie(room.type, room.label));
    }
  }
}

TEST(IfcImport, RealModelsGiveTheirSpacesAreasAndDoorsAsSoundPlans) {
  SKIP_WITHOUT_SHARED();
  const json all = json::parse(read_bytes(shared() / "data/ifc/expected.json"));
  ASSERT_EQ(all.size(), 13);
  for (const auto& [name, expected] : all.items()) {
    const Plan plan = load_plan(shared() / "data/ifc" / name);
    EXPECT_THAT(faults_of(bare_brief(plan), plan), IsEmpty()) << name;
    for (const json& space : expected["spaces"]) {
      if (space["area"].is_null()) continue;
      const Storey* storey = find_named(plan.storeys, space["storey"].get<std::string>());
      ASSERT_NE(storey, nullptr) << name;
      const auto room = std::ranges::find(storey->rooms, space["id"].get<std::string>(), &Room::id);
      ASSERT_NE(room, storey->rooms.end()) << name << space;
      EXPECT_NEAR(room->clear_area.m2 / space["area"].get<double>(), 1, 0.01) << name << space;
    }
    const Pairs found = door_pairs(plan, &Room::id);
    for (const char* key : {"door_pairs", "door_pairs_by_geometry"}) {
      for (const json& pair : expected[key])
        EXPECT_TRUE(found.contains(pair.get<std::set<std::string>>())) << name << pair;
    }
    expect_same_after_export(plan);
  }
}

TEST(IfcImport, TheExampleRunsAsWritten) {
  SKIP_WITHOUT_SHARED();
  const Sandbox sandbox;
  const Ran ran = sandbox.run("parti '" + (shared() / "examples/from_ifc.parti").string() + "'");
  EXPECT_EQ(ran.status, 0) << ran.err;
  EXPECT_THAT(sandbox.files(), ElementsAre("fzk-before-after.png", "fzk.dxf", "fzk.glb", "fzk.ifc"));
}

TEST(IfcExport, RealPlansComeBackWithTheirRoomsAreasAndDoors) {
  SKIP_WITHOUT_SHARED();
  for (const Plan& plan : real_plans()) expect_same_after_export(plan);
}

/// A model in millimetres, with one storey.
class Model {
 public:
  std::string add(const std::string& entity) {
    data_ += fmt::format("#{}={};\n", ++count_, entity);
    return fmt::format("#{}", count_);
  }
  std::string point(double x, double y, double z = 0) {
    return add(fmt::format("IFCCARTESIANPOINT(({:.1f},{:.1f},{:.1f}))", x, y, z));
  }
  std::string frame(double x, double y, double z = 0, const std::string& axes = "$,$") {
    return add(fmt::format("IFCAXIS2PLACEMENT3D({},{})", point(x, y, z), axes));
  }
  std::string polyline(const std::vector<Vec>& corners) {
    std::string points;
    for (const Vec p : corners) points.append(points.empty() ? "" : ",").append(point(p.x, p.y));
    return add(fmt::format("IFCPOLYLINE(({}))", points));
  }
  std::string extruded(const std::string& curve, double height = 2500) {
    return add(fmt::format("IFCEXTRUDEDAREASOLID({},$,#4,{})",
                           add(fmt::format("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{})", curve)), height));
  }
  std::string block(double x, double y, double width, double depth) {
    return extruded(polyline({{x, y}, {x + width, y}, {x + width, y + depth}, {x, y + depth}}));
  }
  std::string shape(const std::string& items, const char* kind = "Body") {
    return add(fmt::format("IFCPRODUCTDEFINITIONSHAPE($,$,({}))",
                           add(fmt::format("IFCSHAPEREPRESENTATION($,'{}',$,({}))", kind, items))));
  }
  std::string space(const std::string& name, const std::string& items, const std::string& within = "#8",
                    const char* kind = "Body") {
    std::string own = add(fmt::format("IFCSPACE('id{}',$,'{}',$,$,#7,{},$,.ELEMENT.,.INTERNAL.,$)", count_, name,
                                      items.empty() ? "$" : shape(items, kind)));
    add(fmt::format("IFCRELAGGREGATES('r',$,$,$,{},({}))", within, own));
    return own;
  }
  std::string door(const char* type, double x, double y, const std::string& operation) {
    return add(fmt::format("{}('d',$,$,$,$,{},$,$,2000.,900.,.DOOR.,{},$)", type,
                           add(fmt::format("IFCLOCALPLACEMENT(#7,{})", frame(x, y))), operation));
  }

  std::string text() const {
    return "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;\n#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#2="
           "IFCUNITASSIGNMENT((#1));\n"
           "#3=IFCPROJECT('p',$,'test',$,$,$,$,$,#2); /* a comment; with #99 and ' */ #4=IFCDIRECTION((0.,0.,1.));\n"
           "#5=IFCCARTESIANPOINT((" +
           origin + "));#9=IFCDIRECTION((" + east +
           "));#6=IFCAXIS2PLACEMENT3D(#5,$,#9);\n"
           "#7=IFCLOCALPLACEMENT($,#6);\n#8= IfcBuildingStorey('s',$,'level',$,$,#7,$,$,.ELEMENT.,$);\n" +
           data_ + "ENDSEC;END-ISO-10303-21;\n";
  }
  Plan read() {
    return ifc::read_ifc("m.ifc", text(), {}, [this](const Diagnostic& found) { warnings += found.message + "\n"; });
  }

  std::string origin = "0.,0.,3000.";
  std::string east = "1.,0.,0.";
  std::string warnings;

 private:
  std::string data_;
  int count_ = 9;
};

TEST(IfcImport, EachKindOfGeometryGivesItsArea) {
  constexpr double kPi = std::numbers::pi;
  const auto area_from = [](const std::function<std::string(Model&)>& item, const char* kind = "Body") {
    Model m;
    m.space("a", item(m), "#8", kind);
    return m.read().storeys.at(0).rooms.at(0).clear_area.m2;
  };
  EXPECT_NEAR(area_from([](Model& m) {
                const auto segment = [&m](const std::string& curve, const char* sense) {
                  return m.add(fmt::format("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,{},{})", sense, curve));
                };
                const std::string arc = m.add(
                    fmt::format("IFCTRIMMEDCURVE({},({}),(IFCPARAMETERVALUE(0.)),.F.,.CARTESIAN.)",
                                m.add(fmt::format("IFCCIRCLE({},2000.)", m.frame(2000, 3000))), m.point(0, 3000)));
                return m.extruded(m.add(fmt::format(
                    "IFCCOMPOSITECURVE(({},{}),.F.)",
                    segment(m.polyline({{0, 3000}, {0, 0}, {4000, 0}, {4000, 3000}}), ".T."), segment(arc, ".F."))));
              }),
              12 + 2 * kPi, 0.02);
  EXPECT_NEAR(area_from([](Model& m) {
                return m.extruded(m.add(fmt::format(
                    "IFCINDEXEDPOLYCURVE({},(IFCLINEINDEX((3,4,5,1)),IFCARCINDEX((1,2,3))),.F.)",
                    m.add("IFCCARTESIANPOINTLIST2D(((4000.,3000.),(2000.,1000.),(0.,3000.),(0.,0.),(4000.,0.)))"))));
              }),
              12 - 2 * kPi, 0.02);
  // A parabola 3 m high over 4 m.
  EXPECT_NEAR(area_from([](Model& m) {
                return m.extruded(m.add(fmt::format(
                    "IFCBSPLINECURVEWITHKNOTS(2,({},{},{}),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.)",
                    m.point(0, 0), m.point(2000, 6000), m.point(4000, 0))));
              }),
              8, 0.04);
  EXPECT_NEAR(
      area_from([](Model& m) {
        const std::string map = m.add(
            fmt::format("IFCREPRESENTATIONMAP({},{})", m.frame(0, 0),
                        m.add(fmt::format("IFCSHAPEREPRESENTATION($,'Body',$,({}))", m.block(0, 0, 2000, 1000)))));
        return m.add(fmt::format(
            "IFCMAPPEDITEM({},{})", map,
            m.add(fmt::format("IFCCARTESIANTRANSFORMATIONOPERATOR3DNONUNIFORM($,$,{},2.,$,3.,1.)", m.point(5, 5)))));
      }),
      12, 0.001);
  EXPECT_NEAR(area_from([](Model& m) {
                const std::string plane = m.add(fmt::format("IFCPLANE({})", m.frame(3000, 0, 0, "#9,#4")));
                return m.add(fmt::format("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,{},{})", m.block(0, 0, 4000, 3000),
                                         m.add(fmt::format("IFCHALFSPACESOLID({},.F.)", plane))));
              }),
              9, 0.005);
  EXPECT_NEAR(area_from([](Model& m) {
                return m.add(fmt::format("IFCBOOLEANRESULT(.DIFFERENCE.,{},{})", m.block(0, 0, 4000, 3000),
                                         m.block(3000, 2000, 2000, 2000)));
              }),
              11, 0.001);
  EXPECT_NEAR(area_from([](Model& m) {
                return m.add(fmt::format(
                    "IFCTRIANGULATEDFACESET({},$,.F.,((1,2,3),(1,4,3)),(4,3,2,1))",
                    m.add("IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(4000.,0.,0.),(4000.,3000.,0.),(0.,3000.,0.)))")));
              }),
              12, 0.001);
  EXPECT_NEAR(
      area_from(
          [](Model& m) {
            return m.add(fmt::format("IFCGEOMETRICCURVESET(({},{}))", m.polyline({{0, 0}, {4000, 0}, {4000, 3000}}),
                                     m.polyline({{0, 3000}, {4000, 3000}})));
          },
          "FootPrint"),
      12, 0.001);
}

TEST(IfcImport, StringsHaveEveryKindOfEscape) {
  EXPECT_EQ(ifc::decode_string(R"('K\X\FCche it''s \S\d \X2\53A8623F\X0\ \X4\0001F3E0\X0\ \\ \PE\\S\P')"),
            "Küche it's ä 厨房 🏠 \\ а");
  EXPECT_EQ(ifc::decode_string("'K\xFC"
                               "che'"),
            "Küche");
  const std::string odd = "'); #1= \\X2\\ Küche 🏠\n";
  EXPECT_EQ(ifc::decode_string(ifc::encode_string(odd)), odd);
}

Model flat_of_three() {
  Model m;
  m.space("Flur", m.block(0, 0, 7150, 1500));
  m.space("Chambre", m.block(0, 1600, 4000, 3000));
  m.space("Chambre", m.block(4150, 1700, 3000, 2900));
  m.door("IFCDOORSTANDARDCASE", 500, 1550, ".SINGLE_SWING_RIGHT.");
  m.door("IFCDOOR", 5000, 1600, ".SLIDING_TO_LEFT.");
  m.door("IFCDOOR", 3000, -100, "$");
  return m;
}

TEST(IfcImport, ATurnedBuildingFarAwayWorksWithEveryKernel) {
  Model m = flat_of_three();
  m.origin = "2600000000.,1200000000.,3000.";
  m.east = "0.8,0.6,0.";
  m.add("IFCEXTERNALSPATIALELEMENT('e',$,'outside',$,$,#7," + m.shape(m.block(-9000, -9000, 30'000, 30'000)) +
        ",$,.EXTERNAL.)");
  const Plan plan = m.read();
  const Storey& storey = plan.storeys.at(0);
  EXPECT_THAT(names_in(storey.rooms), ElementsAre("Flur", "Chambre", "Chambre 2"));
  EXPECT_EQ(storey.rooms[2].type, "bedroom");
  EXPECT_EQ(storey.elevation.ticks, 3 * kMetre);
  EXPECT_TRUE(WallGraph(storey).is_tiling());
  for (const Room& room : storey.rooms) EXPECT_EQ(room.polygon.outer.size(), 4) << room.name;
  EXPECT_EQ(door_pairs(plan, &Room::name), (Pairs{{"", "Flur"}, {"Flur", "Chambre"}, {"Flur", "Chambre 2"}}));
  EXPECT_EQ(storey.doors[1].into, 1);
  EXPECT_LT(storey.doors[1].at.direction().x, 0);
  EXPECT_EQ(storey.doors[2].kind, DoorKind::sliding);
  const Brief brief = brief_of(plan, {}, KeptContacts::all, true);
  EXPECT_THAT(faults_of(brief, plan), IsEmpty());
  for (const char* method : {"search", "miqp", "dual", "evolve"})
    EXPECT_THAT(faults_of(brief, solve(brief, method, {}).front()), IsEmpty()) << method;
  expect_same_after_export(plan);
}

TEST(IfcImport, NestedApartAndEmptySpacesAreAllAccountedFor) {
  Model m;
  const std::string flat = m.space("flat", m.block(0, 0, 6100, 3000));
  m.space("a", m.block(0, 0, 3000, 3000), flat);
  m.space("b", m.block(3100, 0, 3000, 3000), flat);
  m.space("shed", m.block(20'000, 0, 2000, 2000));
  m.space("idea", "");
  m.space("dome", m.add("IFCSPHERE(#6,3000.)"));
  const Plan plan = m.read();
  EXPECT_THAT(names_in(plan.storeys), ElementsAre("level", "level (2)"));
  EXPECT_THAT(names_in(plan.storeys[0].regions), ElementsAre("flat"));
  EXPECT_EQ(plan.storeys[0].rooms.at(1).region, "flat");
  EXPECT_THAT(m.warnings, testing::AllOf(testing::ContainsRegex("`idea` .#[0-9]+. has no geometry"),
                                         HasSubstr("IFCSPHERE"), HasSubstr("split off for `shed`")));
}

TEST(IfcImport, ADamagedFileNamesTheEntity) {
  const Sandbox sandbox;
  const std::string text = flat_of_three().text();
  const auto error_for = [&](const std::string& bytes) {
    sandbox.write("m.ifc", bytes);
    const Ran ran = sandbox.run("parti convert m.ifc m.json");
    EXPECT_EQ(ran.status, 1);
    return ran.err;
  };
  const auto with = [&text](const std::string& from, const std::string& to) {
    return std::string(text).replace(text.find(from), from.size(), to);
  };
  EXPECT_THAT(error_for(text.substr(0, text.find("#20=") + 12)), HasSubstr("cut short within #20"));
  EXPECT_THAT(error_for(text.substr(0, text.find("#20="))), HasSubstr("cut short after #19"));
  EXPECT_THAT(error_for(with("($,#6)", "($,#666)")),
              HasSubstr("m.ifc:5:24: error: #7 (IFCLOCALPLACEMENT) refers to #666, which is not in the file"));
  EXPECT_THAT(error_for(with("($,#6)", "(#7,#6)")),
              HasSubstr("#7 (IFCLOCALPLACEMENT) refers to #7, which is a circular reference"));
  EXPECT_THAT(error_for(with("($,#6)", "($,#1)")), HasSubstr("#1 (IFCSIUNIT) stands where a placement belongs"));
  EXPECT_THAT(error_for(with("ENDSEC;END", "#900=IFCRELAGGREGATES('r',$,$,$,#8,(#8));ENDSEC;END")),
              HasSubstr("#8 (IFCBUILDINGSTOREY) is a part of itself"));
  EXPECT_THAT(error_for("PK\x03\x04 and no more"), HasSubstr("is cut short, or is no zip file"));
  EXPECT_THAT(sandbox.files(), ElementsAre("m.ifc"));
}

class Readers : public testing::Test {
 protected:
  json read(const std::string& reader, const std::string& name, const render::SheetOptions& options = {}) {
    save({std::make_shared<const Plan>(plan)}, sandbox / name, options);
    const Ran ran = sandbox.run(fmt::format("{} '{}' {}", reader.ends_with(".py") ? "/usr/bin/python3" : "node",
                                            (root() / "tests/readers" / reader).string(), name));
    EXPECT_EQ(ran.status, 0) << ran.err;
    return json::parse(ran.out);
  }

  std::vector<testing::Matcher<double>> areas() const {
    std::vector<testing::Matcher<double>> wanted;
    for (const Storey& storey : plan.storeys) {
      for (const Room& room : storey.rooms) wanted.push_back(DoubleNear(room.clear_area.m2, 0.005));
    }
    return wanted;
  }

  /// All that is not floor, to the slab above, less the openings.
  double wall_volume() const {
    double volume = 0;
    for (const Storey& storey : plan.storeys) {
      volume += 2.8 * area_of(shell_of(storey, plan.walls)).m2;
      for (const Room& room : storey.rooms) volume -= 2.8 * room.clear_area.m2;
      for (const Door& door : storey.doors)
        volume -= to_metres(door.at.length()) * 2.1 * (door.is_front_door() ? 0.2 : 0.1);
      for (const Window& window : storey.windows) volume -= to_metres(window.at.length()) * 1.3 * 0.2;
    }
    return volume;
  }

  Sandbox sandbox;
  Plan plan = with_furniture(plan_made_by(R"(plan {
    room up: stairs { polygon turn(rect(2m, 4m), 20deg) }
    storey "Erdgeschoß" {
      room "Küche 厨房": kitchen { polygon turn([(2m, 0), (7m, 0), (6m, 4m), (2m, 4m)], 20deg) }
      room "'); #1= <b>&\" %%d^J" { polygon turn(rect(6m, 3m, at: (0, 4m)), 20deg) }
      outside -- "Küche 厨房" { side south, into outside }
      "Küche 厨房" -- up { open }
      "Küche 厨房" -- "'); #1= <b>&\" %%d^J" { kind double }
      window "Küche 厨房" { side east }
    }
    storey upper { room bed: bedroom { polygon turn(rect(4m, 4m, at: (2m, 0)), 20deg) }; up -- bed { kind sliding }; window bed }
  })"));
};

TEST_F(Readers, WebIfcFindsTheSpacesAndWallsWithRealOpenings) {
  const json found = read("ifc.mjs", "a.ifc");
  EXPECT_EQ(found["schema"], "IFC4");
  EXPECT_EQ(found["storeys"], json({"Erdgeschoß", "upper"}));
  std::vector<double> measured;
  for (const json& space : found["spaces"]) measured.push_back(space["area"]);
  EXPECT_THAT(measured, testing::ElementsAreArray(areas()));
  EXPECT_THAT(found["net_areas"].get<std::vector<double>>(), testing::ElementsAreArray(areas()));
  EXPECT_EQ(found["spaces"][1]["name"], "Küche 厨房");
  EXPECT_EQ(found["spaces"][2]["name"], plan.storeys[0].rooms[2].name);
  EXPECT_EQ(json({found["doors"], found["windows"], found["slabs"]}), json({3, 2, 2}));
  EXPECT_GT(found["boundaries"], 25);
  EXPECT_NEAR(found["wall_volume"].get<double>(), wall_volume(), 0.05);
  EXPECT_EQ(found["ids"].get<std::set<std::string>>().size(), found["ids"].size());
  read("ifc.mjs", "b.ifc");
  EXPECT_EQ(sandbox.read("a.ifc"), sandbox.read("b.ifc"));
  expect_same_after_export(plan);
}

TEST_F(Readers, EzdxfFindsNoErrorAndTheOutlineComesBack) {
  const json found = read("dxf.py", "a.dxf");
  EXPECT_EQ(found["problems"], json::array());
  EXPECT_EQ(found["units"], 6);
  EXPECT_THAT(found["layers"].get<Words>(),
              testing::IsSupersetOf(
                  {"A-WALL", "A-DOOR", "A-GLAZ", "A-AREA", "A-AREA-IDEN", "A-ANNO-DIMS", "A-FURN", "A-FLOR-STRS"}));
  EXPECT_THAT(found["areas"].get<std::vector<double>>(), testing::ElementsAreArray(areas()));
  EXPECT_THAT(found["texts"].get<Words>(), Contains("Küche 厨房"));
  EXPECT_THAT(found["dimensions"].get<std::vector<double>>(), testing::IsSupersetOf({7.2, 1.85, 0.1}));
  EXPECT_THAT(sandbox.read("a.dxf"), HasSubstr("<b>&\" %%%%%%d^ J\n"));
  EXPECT_EQ(read("dxf.py", "b.dxf", {.units = UnitSystem::imperial})["units"], 1);
  for (const char* name : {"a.dxf", "b.dxf"})
    EXPECT_EQ(load(sandbox / name, {}).outline, plan.storeys[0].outline.outer);
}

TEST_F(Readers, TheGltfValidatorFindsNoErrorInSolidWallsWithOpenings) {
  const json found = read("glb.mjs", "a.glb");
  EXPECT_EQ(found["problems"], json::array());
  EXPECT_NEAR(found["volumes"]["walls"].get<double>(), wall_volume(), 0.05);
  for (const char* part : {"slab", "up treads", "double bed", "windows", "doors", "Küche 厨房"})
    EXPECT_GT(found["volumes"].value(part, 0.0), 0) << part;
}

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

Brief brief_in(const std::string& name, const std::string& bytes) {
  const Sandbox sandbox;
  sandbox.write(name, bytes);
  return *std::get<BriefPtr>(load(sandbox / name, [](const Diagnostic&) {}).documents.at(0));
}

std::string json_in(const std::string& name, const std::string& bytes) {
  return to_json({std::make_shared<const Brief>(brief_in(name, bytes))});
}

TEST(RoomList, ReadsTheSameHoweverItWasSaved) {
  const std::string clean =
      "name,type,area,doors,window\nhall,hall,6.5,\"Küche, bed 1\",\nKüche,kitchen,12,,yes\nbed "
      "1,bedroom,10-14,hall,\n";
  std::string wide = "\xFF\xFE";
  for (const char c : std::string("name\ttype\tarea\tdoors\twindow\r\nhall\thall\t6.5\tK\xFC"
                                  "che|bed 1\r\nK\xFC"
                                  "che\tkitchen\t12\t\tTRUE\r\nbed 1\tbedroom\t10..14\r\n"))
    wide += {c, '\0'};
  for (const std::string& saved :
       {"\uFEFF" + clean, wide,
        std::string("sep=;\r\nRaumprogramm;;;\r\n\r\nDOORS;Area (m\xB2);Name;Type;Window\r\nk\xFC"
                    "che, bed 1;6,5;hall;Hall;\r\n;;;;\r\n"
                    ";12 m\xB2;K\xFC"
                    "che;Kitchen;x\r\n;10 \x96 14\xA0m\xB2;bed 1 ;Schlafzimmer;-\r\n;28,5;Total;;\r\n")})
    EXPECT_EQ(json_in("rooms.csv", saved), json_in("rooms.csv", clean));
  const Brief brief = brief_in("rooms.csv", clean);
  EXPECT_EQ(brief.relations.size(), 2);
  EXPECT_EQ(brief.rooms[0].area, Area{6.5});
  EXPECT_EQ(brief.rooms[2].area_range, (Limits<Area>{{10}, Area{14}}));
  const RoomSpec room = brief_in("a.csv", "Room;Area [sq ft];Min. width;width\nBath;1.000,5;5'6\";300-350 cm").rooms[0];
  EXPECT_EQ(room.type, "bathroom");
  EXPECT_EQ(brief_in("a.csv", "```\nname,area\na,1.425E+01\n```").rooms.back().area, Area{14.25});
  EXPECT_NEAR(room.area->m2, 92.95, 0.01);
  EXPECT_EQ(room.min_width->ticks, 66 * kInch);
  EXPECT_EQ(room.width_range->low.ticks, 3 * kMetre);
}

TEST(RoomList, WhatIsAmbiguousNamesItsRowAndColumn) {
  const auto error_for = [](const std::string& bytes) { return failure_of([&] { brief_in("a.csv", bytes); }); };
  EXPECT_THAT(error_for("name;area\n\na;1.250"), HasSubstr("row 3, column 2 (area): `1.250` may mean 1.250 or 1250"));
  EXPECT_EQ(brief_in("a.csv", "name;area\na;1.250\nb;2,5").rooms[0].area, Area{1250});
  EXPECT_THAT(error_for("name,area\na,12,5"), HasSubstr("row 2, column 3 has no title"));
  EXPECT_THAT(error_for("name,area,doors\na,12,5"), HasSubstr("row 2, column 3 (doors): there is no room `5`"));
  EXPECT_THAT(error_for("name,area\na,12 m"), HasSubstr("is not an area"));
  EXPECT_THAT(error_for("name,doors\nhall,kitchn\nkitchen,"), HasSubstr("did you mean `kitchen`?"));
  EXPECT_THAT(error_for("name\na\na"), HasSubstr("row 3, column 1 (name): there are two rooms named `a`"));
  EXPECT_THAT(error_for("name,area\n\"a,3"), HasSubstr("the quote in row 2 is never closed"));
  EXPECT_THAT(error_for("a,b\n1,2"), HasSubstr("no row is a header"));
}

TEST(RoomList, IsSolvedInAShellAndItsScheduleStaysText) {
  const Sandbox sandbox;
  sandbox.write("rooms.csv", "name,type,area,doors\n=1+1,hall,20,\"outside; a,b\"\n\"a,b\",living,80,\n");
  const Ran ran = sandbox.run(
      "parti solve rooms.csv --outline 12x9 -o plan.json && parti convert plan.json out.csv && parti check plan.json "
      "--brief out.csv");
  EXPECT_EQ(ran.out, "no faults\n") << ran.err;
  EXPECT_THAT(sandbox.read("plan.json"), HasSubstr("[[0, 0], [12, 0], [12, 9], [0, 9]]"));
  EXPECT_THAT(sandbox.read("out.csv"), testing::AllOf(HasSubstr("\r\n'=1+1,hall,"), HasSubstr(",'=1+1,yes\r\n")));
  EXPECT_THAT(sandbox.run("parti solve rooms.csv --outline \"40x30ft\"").out, HasSubstr("[12.192, 9.144]"));
  EXPECT_EQ(sandbox.run("parti solve rooms.csv --outline 12").status, 2);
}

TEST(RoomList, StoreysShareTheirStairs) {
  const Brief brief =
      brief_in("a.csv", "storey,name,doors\nground,Stairs,Hall\n,Hall,outside\nupper,Stairs,Bedroom\n,Bedroom,\n");
  EXPECT_THAT(names_in(brief.rooms), ElementsAre("Stairs"));
  EXPECT_EQ(solve(brief, std::nullopt, {}).front().storeys.size(), 2);
}

TEST(Dot, ReadsAGraphAndWritesOneThatReadsTheSame) {
  const Brief brief = brief_in("a.dot",
                               "// rooms\nstrict digraph { exact=true; node [shape=box, width=2]\n hall [area=6.5]; "
                               "hall -> {Küche bed} [kind=door]; /* a */ Küche -> bed }");
  EXPECT_THAT(names_in(brief.rooms), ElementsAre("hall", "Küche", "bed"));
  EXPECT_EQ(std::tuple(brief.exact, brief.rooms[0].area, brief.rooms[0].width, brief.rooms[1].type),
            std::tuple(true, Area{6.5}, std::nullopt, "kitchen"));
  EXPECT_EQ(std::ranges::count(brief.relations, RelationKind::door, &Relation::kind), 2);
  EXPECT_EQ(to_text(brief.relations.back(), brief), "Küche ~ bed");

  const Sandbox sandbox;
  const auto odd = std::make_shared<const Brief>(brief_with(
      R"(room "<b>&\"" { area 5m2..7m2, label "x\\" }; room "graph": hall { entry }; room "a\\\"; #1=" { window }
      "<b>&\"" -- "graph" { open }; "graph" !~ "a\\\"; #1="; "<b>&\"" ~ "a\\\"; #1=" { weight 0.5 })"));
  save({odd}, sandbox / "odd.dot");
  EXPECT_EQ(json_in("odd.dot", sandbox.read("odd.dot")), to_json({odd}));
  for (const auto& [text, place] : std::map<std::string, std::string>{{"graph { a -- }", "1:14"},
                                                                      {"graph {\n a; b -- c\n b -- ;\n d; }", "3:7"},
                                                                      {"graph {\n a -- b\n c - d }", "3:4"},
                                                                      {"graph { a [x=] }", "1:14"},
                                                                      {"graph {\n a -> b }", "2:5"},
                                                                      {"graph", "1:6"}}) {
    const std::string& graph = text;
    EXPECT_THAT(failure_of([&graph] { brief_in("a.dot", graph); }),
                HasSubstr("a.dot:" + place + ": error: this is not a graph in the DOT language"));
  }
  EXPECT_THAT(failure_of([] { brief_in("a.dot", "graph {\n a [area=big] }"); }),
              HasSubstr("a.dot:2:2: error: `big` is not an area"));
}

TEST(RoomNames, SuggestTypesInManyLanguagesAndTheUsersComeFirst) {
  const std::map<std::string, Words> names = {
      {"bathroom", {"MASTER BATH", "Gäste-WC", "Badezimmer", "Salle de bains", "Baño 2", "С/У", "卫生间"}},
      {"bedroom", {"Bedroom 1", "Kinderzimmer", "Chambre", "Dormitorio", "Спальня"}},
      {"hall", {"Flur EG Treppe", "Entrée", "Прихожая"}},
      {"storage", {"Bedroom closet"}},
      {"living", {"Wohnküche", "Séjour"}},
      {"kitchen", {"KÜCHE", "Cucina"}},
      {"other", {"Room 12", "Lab", "Brewery", "Turnhalle"}}};
  for (const auto& [type, examples] : names) {
    for (const std::string& name : examples) EXPECT_EQ(guess_type(name, {}).value_or("other"), type) << name;
  }
  EXPECT_EQ(guess_type("Großküche", {{"GROSSKÜCHE", "canteen"}}), "canteen");
}

}  // namespace
}  // namespace parti::test

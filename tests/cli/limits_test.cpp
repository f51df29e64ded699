#include "support/support.hpp"

namespace parti::test {
namespace {

struct Excess {
  std::string name;
  std::string limit;
  std::string command;
};

std::string script(const std::string& text) { return "echo '" + text + "' > a.parti; parti a.parti"; }

std::vector<Excess> excesses() {
  return {
      {"Nesting", "nesting limit", R"x(yes '(' | head -n 1000000 > a.parti; parti a.parti)x"},
      {"NestingInJson", "nesting limit", R"x(yes '[' | head -n 1000000 > a.json; parti solve a.json)x"},
      {"NestingInDot", "nesting limit", R"x((echo graph; yes '{' | head -n 1000000) > a.dot; parti solve a.dot)x"},
      {"NestedLists", "nesting limit", script(R"x(fn f(x, n) = if n == 0 { x } else { f([x], n - 1) }; f(1, 500))x")},
      {"ExpressionLength", "length of an expression",
       R"x((yes '1 +' | head -n 1000000; echo 1) > a.parti; parti a.parti)x"},
      {"Tokens", "5000000 words and signs", R"x(yes '1;1;1;1' | head -c 50000000 > a.parti; parti a.parti)x"},
      {"JsonValues", "values in JSON",
       R"x((echo '['; yes '0,0,0,0,' | head -c 150000000) > a.json; parti solve a.json)x"},
      {"Recursion", "recursion limit", script(R"x(fn f(n) = f(n + 1); f(0))x")},
      {"LoopSteps", "steps", script(R"x(for i in 1..1000000 { for j in 1..1000000 { none } })x")},
      {"Range", "2000000 items", script(R"x(for i in 1..1e15 { i })x")},
      {"Text", "16 MiB", script(R"x(fn f(t) = f(t + t); f("a"))x")},
      {"ManyTexts", "lists and texts",
       script(
           R"x(fn f(t, n) = if n == 0 { t } else { f(t + t, n - 1) }; let t = f("a", 23); for i in 1..1000000 { t + "b" })x")},
      {"ManyLists", "lists and texts",
       script(R"x(let t = for i in 1..1000000 { i }; for i in 1..1000000 { t + [1] })x")},
      {"RuleSteps", "steps",
       script(R"x(rule flip { match a then { set a { window } } }; apply(brief { room a }, flip, times: 1000000))x")},
      {"RuleDoubling", "rule steps",
       script(
           R"x(rule grow { match a then { room b; a -- b } }; fn f(b) = f(apply_all(b, grow)); f(brief { room a }))x")},
      {"RuleMatches", "steps",
       script(
           R"x(rule r { match a, b, c, d, e, f then { set a { window } } }; matches(brief { for i in 1..200 { room x[i] } }, r))x")},
      {"ShapeDepth", "200 shape rules", script(R"x(shape a -> split x { 1fr: a }; derive(a, rect(9m, 9m)))x")},
      {"ShapeRooms", "1000000 rooms",
       script(R"x(shape a -> repeat x 1m: b; shape b -> repeat y 1m: storage; derive(a, rect(9000m, 9000m)))x")},
      {"RoomsInAScript", "rooms", script(R"x(brief { for i in 0..1000000 { room r[i] } })x")},
      {"RoomsInJson", "rooms",
       R"x((echo '{"rooms": ['; seq -f '{"name": "r%.0f"},' 1000000; echo '{"name": "z"}]}') > a.json; )x"
       R"x(parti solve a.json)x"},
      {"RoomsInAList", "rooms", R"x((echo name; seq -f r%.0f 1000001) > a.csv; parti convert a.csv a.json)x"},
      {"CellsInAList", "16384 columns",
       R"x((echo name,type; yes , | tr -d '\n' | head -c 50000000) > a.csv; parti convert a.csv a.json)x"},
      {"RoomsInDot", "names",
       R"x((echo 'graph {'; seq -f r%.0f 1000001; echo '}') > a.dot; parti convert a.dot a.json)x"},
      {"EdgesInDot", "edges",
       R"x((echo 'graph {{'; seq -f r%.0f 9000; echo '} -- {'; seq -f s%.0f 9000; echo '}}') > a.dot; )x"
       R"x(parti convert a.dot a.json)x"},
      {"RoomsForTheSearch", "limit of 500",
       script(R"x(solve(brief { for i in 0..500 { room r[i] } }, method: "search"))x")},
      {"RoomsForMiqp", "limit of 60", script(R"x(miqp(brief { for i in 0..60 { room r[i] } }))x")},
      {"RoomsToEvolve", "limit of 200", script(R"x(evolve(brief { for i in 0..200 { room r[i] } }))x")},
      {"Storeys", "storeys", script(R"x(brief { for i in 0..200 { storey s[i] { room a } } })x")},
      {"StoreysInJson", "storeys",
       R"x((echo '{"rooms": ['; seq -f '{"name": "r%.0f"},' 9000; echo '{"name": "z"}], "floors": ['; seq )x"
       R"x(-f '{"name": "s%.0f"},' 90000; echo '{"name": "z"}]}') > a.json; parti solve a.json)x"},
      {"Corners", "corners", script(R"x(brief { outline for i in 0..5000 { turn((90m, 0), i * 0.07deg) } })x")},
      {"Coordinate", "for a coordinate", script(R"x((1e9m, 0))x")},
      {"Size", "10000 m across", script(R"x(brief { room a { width 20000m } })x")},
      {"Count", "1000000 plans", script(R"x(solve(brief { room a }, count: 2000000))x")},
      {"Population", "1024 layouts", script(R"x(population(brief { room a }, size: 2000))x")},
      {"FileSize", "256 MiB", R"x(truncate -s 300M a.json; parti solve a.json)x"},
      {"EndlessFile", "256 MiB", R"x(ln -s /dev/zero a.parti; parti a.parti)x"},
      {"ModelSize", "1024 MiB", R"x(truncate -s 3G a.ifc; parti convert a.ifc a.json)x"},
      {"DxfPairs", "lines for a drawing", R"x(yes 0 | head -c 70000000 > a.dxf; parti solve b.json --outline a.dxf)x"},
      {"StepValues", "items in a list",
       R"x((echo "ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;#1=IFCSPACE("; yes '0,0,0,0,' | )x"
       R"x(head -c 50000000; echo '0);ENDSEC;END-ISO-10303-21;') > a.ifc; parti convert a.ifc a.json)x"},
      {"Picture", "pixels", script(R"x(save(solve(brief { room a }), "a.png", dpi: 100000))x")},
      {"Bubbles", "bubble diagram", script(R"x(save(brief { for i in 0..1000 { room r[i] } }, "a.png"))x")},
      {"StepEntities", "entities",
       R"x((echo 'ISO-10303-21;DATA;'; yes '#1=A();' | head -n 30000001) > a.ifc; parti convert a.ifc a.json)x"},
      {"UnzippedSize", "unzipped",
       R"x(/usr/bin/python3 -c 'import zipfile; z = zipfile.ZipFile("a.ifczip", "w"); z.writestr("a.ifc", )x"
       R"x("x"); z.filelist[0].file_size = 2 ** 31 - 9; z.close()'; parti convert a.ifczip a.json)x"},
      {"EndlessLine", "256 MiB for a line", R"x(ln -s /dev/zero a.jsonl; parti solve a.jsonl)x"},
  };
}

class PastALimit : public testing::TestWithParam<Excess> {};

TEST_P(PastALimit, EndsWithItsNameWithinTwoGibibytes) {
  // The sanitizers reserve terabytes of addresses.
  const Ran ran = Sandbox().run((kSanitized ? "" : "ulimit -v 2097152; ") + GetParam().command);
  EXPECT_EQ(ran.status, 1);
  EXPECT_THAT(ran.err.substr(0, ran.err.find('\n')), testing::AllOf(HasSubstr("limit"), HasSubstr(GetParam().limit)));
}

INSTANTIATE_TEST_SUITE_P(All, PastALimit, testing::ValuesIn(excesses()),
                         [](const auto& given) { return given.param.name; });

}  // namespace
}  // namespace parti::test

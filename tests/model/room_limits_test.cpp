#include "model/brief/room_limits.hpp"

#include <fmt/core.h>

#include "kernels/problem/statements.hpp"
#include "support/support.hpp"

namespace parti::test {
namespace {

/// A value for the row, as a script and as a room list have it.
std::pair<std::string, std::string> example_of(const RoomLimit& limit) {
  RoomSpec room;
  return limit.on(room, [&limit]<class T>(const std::optional<T>& /*own*/) -> std::pair<std::string, std::string> {
    const std::string sign = limit.sense == RoomLimit::Sense::most ? "<= " : "";
    if (std::is_same_v<T, Limits<Area>>) return {"2m2..3m2", "2..3"};
    if (std::is_same_v<T, Limits<Length>>) return {"2m..3m", "2..3"};
    return {sign + (std::is_same_v<T, Area> ? "2m2" : std::is_same_v<T, Length> ? "2m" : "2"), "2"};
  });
}

TEST(RoomLimits, EachRowIsReadEverywhere) {
  const Sandbox sandbox;
  for (const RoomLimit& limit : room_limits()) {
    SCOPED_TRACE(limit.name);
    const auto [in_script, in_cell] = example_of(limit);
    const auto brief =
        std::make_shared<const Brief>(brief_with(fmt::format("room a {{ {} {} }}", limit.word, in_script)));
    ASSERT_TRUE(limit.is_set(brief->rooms[0]));
    const std::string text = limit.text(brief->rooms[0]);

    save({brief}, sandbox / "brief.json");
    sandbox.write("list.csv", fmt::format("name,{}\na,{}\n", limit.name, in_cell));
    for (const char* file : {"brief.json", "list.csv"}) {
      const RoomSpec room = std::get<BriefPtr>(load(sandbox / file, [](const Diagnostic&) {}).documents[0])->rooms[0];
      ASSERT_TRUE(limit.is_set(room)) << file;
      EXPECT_EQ(limit.text(room), text) << file;
    }
    const std::string script =
        fmt::format("load(\"brief.json\").rooms[0].{} == none\nhelp {}\n", limit.name, limit.word);
    EXPECT_THAT(sandbox.run("parti", script).out,
                testing::AllOf(testing::StartsWith("false"), HasSubstr("an option of a room")));

    EXPECT_NE(limit.check == nullptr, limit.measure == nullptr) << "a row is a limit or a wish";
    if (limit.check != nullptr) {
      EXPECT_THAT(statements_of(compile(*brief)), testing::Contains(testing::Field(&Statement::text, HasSubstr(text))));
    }
  }
}

}  // namespace
}  // namespace parti::test

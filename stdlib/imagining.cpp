#include <fmt/core.h>

#include "interp/brief_value.hpp"
#include "interp/interpreter.hpp"
#include "kernels/learned/imagine/imagine.hpp"
#include "kernels/solve.hpp"
#include "model/brief/validate.hpp"
#include "stdlib/solving.hpp"
#include "stdlib/stdlib.hpp"

namespace parti::stdlib {
namespace {

void add_rooms(const Call& call, Brief& brief) {
  const std::vector<Argument> types = call["types"].items();
  const std::vector<Argument> sizes = call["sizes"] ? call["sizes"].items() : std::vector<Argument>(types.size());
  if (!brief.rooms.empty()) fail(call["types"].span, "the brief lists its rooms already");
  if (types.empty()) fail(call["types"].span, "a plan needs at least one room");
  if (sizes.size() != types.size())
    fail(call["sizes"].span,
         fmt::format("there are {} for {}", counted(sizes.size(), "size"), counted(types.size(), "type")),
         "`none` leaves a size free");
  std::map<std::string, int> seen;
  for (std::size_t i = 0; i < types.size(); ++i) {
    const std::string& type = types[i].text();
    check_type(type, types[i].span, call.interpreter.host().report);
    const bool several = std::ranges::count(types, types[i].value, &Argument::value) > 1;
    RoomSpec& room = brief.rooms.emplace_back(
        RoomSpec{.name = several ? type + std::to_string(++seen[type]) : type, .type = type, .span = types[i].span});
    if (sizes[i].value.as<Point>() != nullptr) {
      room.width = Length{sizes[i].point().x};
      room.depth = Length{sizes[i].point().y};
    } else if (sizes[i]) {
      room.area = sizes[i].area();
    }
  }
}

Counts counts_of(const Argument& given) {
  constexpr long kMost = 20;
  Counts counts;
  for (const Argument& pair : given ? given.items() : std::vector<Argument>{}) {
    const std::vector<Argument> parts = pair.one_or_many();
    if (parts.size() != 2) fail(pair.span, "`counts` is a list of pairs", R"(such as `[["bedroom", 2]]`)");
    if (!counts.emplace(parts[0].text(), parts[1].integer(0, kMost)).second)
      fail(pair.span, fmt::format("`{}` is counted twice", parts[0].text()));
  }
  return counts;
}

Value imagine_plans(const Call& call, const SolveOptions& defaults) {
  Brief brief = call["brief"] ? shell_in(call["brief"]) : Brief{.span = call.span};
  if (call["outline"] && brief.outline) fail(call["outline"].span, "the brief has an outline already");
  if (call["outline"]) brief.outline = {call["outline"].ring(), call["outline"].span};
  if (call["sizes"] && !call["types"]) fail(call["sizes"].span, "`sizes` needs the `types` that they are for");
  if (call["types"]) add_rooms(call, brief);
  const Counts counts = counts_of(call["counts"]);
  if (!counts.empty() && !brief.rooms.empty())
    fail(call["counts"].span, "`counts` is for a plan whose rooms are not listed");
  validate(brief);
  const auto solver = [&counts](const Zone& part, const SolveOptions& options) {
    return imagine(part, counts, options);
  };
  return plans_for(call, solve_with(held_to_standards(call.interpreter, brief), "imagine", solver,
                                    learned_options_of(call, defaults)));
}

}  // namespace

Functions imagining_functions(const SolveOptions& defaults) {
  Functions functions = {
      built_in("imagine(brief?, outline?, types?, sizes?, counts?, count?, seed?, weights?, time_limit?)",
               "A home that the learned networks propose, or with `count` a list of them: from nothing, within an "
               "outline, or for a "
               "brief. `types` lists its rooms, and `sizes` an area or a `(width, depth)` for each. `counts` fixes "
               "only some, as in "
               R"(`[["bedroom", 2]]`. `weights` is a file from parti-train.)",
               [defaults](const Call& call) { return imagine_plans(call, defaults); })};
  std::ranges::copy(constraint_functions(), std::back_inserter(functions));
  return functions;
}

}  // namespace parti::stdlib

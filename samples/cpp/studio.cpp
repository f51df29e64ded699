// Solves a brief, prints its rooms, and draws it to studio.pdf.

#include <iostream>
#include <parti.hpp>

int main() {
  using parti::kMetre;
  const parti::Brief brief = {.name = "studio",
                              .outline = parti::Stated<parti::Ring>{parti::ring_of({{0, 0}, {8 * kMetre, 5 * kMetre}})},
                              .rooms = {{.name = "hall", .type = "hall", .entry = true},
                                        {.name = "bath", .type = "bathroom", .area = parti::Area{5}},
                                        {.name = "main", .type = "living", .window = true}},
                              .relations = {{.from = 0, .to = {1}}, {.from = 0, .to = {2}}}};
  try {
    parti::validate(brief);
    const auto plan = std::make_shared<const parti::Plan>(parti::solve(brief, std::nullopt, {}).front());
    for (const parti::Room& room : plan->storeys.front().rooms)
      std::cout << room.name << ": " << to_text(room.clear_area) << '\n';
    parti::save({plan}, "studio.pdf");
    return 0;
  } catch (const parti::Failure& failure) {
    for (const parti::Diagnostic& diagnostic : failure.diagnostics) std::cerr << to_text(diagnostic);
    return static_cast<int>(failure.status);
  }
}

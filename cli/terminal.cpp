#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <iostream>
#include <utility>

#include "model/base/words.hpp"
#include "model/brief/floor_statements.hpp"
#include "render/cairo/output.hpp"
#include "render/terminal/text_plan.hpp"

namespace parti::cli {
namespace {

using render::Graphics;

/// A longer list would scroll its own start away.
constexpr std::size_t kMostShown = 12;
constexpr std::size_t kMostRoomsShown = 2'000;

std::string typed_ahead;

std::string variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool has_input(int milliseconds) {
  pollfd input = {STDIN_FILENO, POLLIN, 0};
  return poll(&input, 1, milliseconds) > 0;
}

/// Every terminal answers the request for its device attributes, and one that takes sixels has a 4 among them.
std::optional<bool> takes_sixels() {
  constexpr int kAnswerTime = 300;
  termios old{};
  if (tcgetpgrp(STDIN_FILENO) != getpgrp() || tcgetattr(STDIN_FILENO, &old) != 0) return false;
  if (has_input(0)) return std::nullopt;
  termios raw = old;
  raw.c_lflag &= ~static_cast<tcflag_t>(ICANON | ECHO);
  tcsetattr(STDIN_FILENO, TCSANOW, &raw);
  std::cout << "\x1B[c" << std::flush;
  std::string heard;
  std::size_t start = std::string::npos;
  for (char c = 0;
       (start == std::string::npos || c != 'c') && has_input(kAnswerTime) && read(STDIN_FILENO, &c, 1) == 1;)
    start = (heard += c).find("\x1B[?");
  tcsetattr(STDIN_FILENO, TCSANOW, &old);
  typed_ahead += heard.substr(0, start);
  return start != std::string::npos && (heard.find(";4;", start) != std::string::npos || heard.ends_with(";4c"));
}

std::optional<Graphics> graphics() {
  if (isatty(STDOUT_FILENO) == 0) return std::nullopt;
  const std::string wish = variable("PARTI_PICTURES");
  const std::string term = variable("TERM");
  const std::string program = variable("TERM_PROGRAM");
  // A multiplexer inherits the variables of a terminal whose pictures it does not pass on.
  const bool guesses = wish.empty() && variable("TMUX").empty() && !term.starts_with("screen");
  if (wish == "kitty" || (guesses && (term == "xterm-kitty" || term == "xterm-ghostty"))) return Graphics::kitty;
  if (wish == "iterm" ||
      (guesses && (program == "iTerm.app" || program == "WezTerm" || variable("LC_TERMINAL") == "iTerm2")))
    return Graphics::iterm;
  if (!wish.empty() || term == "dumb") return wish == "sixel" ? std::optional(Graphics::sixel) : std::nullopt;
  static std::optional<bool> sixels;
  if (!sixels) sixels = takes_sixels();
  return sixels == true ? std::optional(Graphics::sixel) : std::nullopt;
}

winsize window() {
  winsize size{};
  if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || size.ws_col == 0) size = {24, 80, 0, 0};
  if (size.ws_xpixel == 0 || size.ws_ypixel == 0) {
    size.ws_xpixel = static_cast<unsigned short>(std::min(9 * size.ws_col, 4000));
    size.ws_ypixel = static_cast<unsigned short>(std::min(18 * size.ws_row, 4000));
  }
  return size;
}

std::string as_picture(const std::vector<Document>& documents, render::SheetOptions options, Graphics way) {
  // Fewer pixels to the millimetre than this, and the labels cannot be read.
  constexpr double kLeastSharpness = 4.2;
  options.title_block = false;
  options.schedule = false;
  const render::Page page = one_page(subjects_in(documents), options);
  const winsize size = window();
  const double wanted = std::clamp(0.75 * size.ws_ypixel / page.size.y, kLeastSharpness, 12.0);
  const double per_millimetre = std::min({wanted, 0.97 * size.ws_xpixel / page.size.x, 3000 / page.size.y});
  return to_escapes(to_picture(page, per_millimetre * render::kMillimetresPerInch), way) + "\n";
}

/// A room to a line, with the relations that start from it.
std::string as_list(const Brief& brief, UnitSystem units) {
  std::string text;
  for (const Brief& storey : storey_briefs(brief)) text += storey.name + "\n" + as_list(storey, units);
  for (RoomId id = 0; id < count_of(brief.rooms) && brief.storeys.empty(); ++id) {
    const RoomSpec& room = brief.rooms[id];
    text += fmt::format("  {}: {}{}", room.name, room.type, room.area ? ", " + to_text(*room.area, units) : "");
    for (const Relation& relation : brief.relations) {
      if (relation.from == id) text += "; " + to_text(relation, brief);
    }
    for (const OuterDoor& door : brief.outer_doors) {
      if (door.room == id) text += "; " + to_text(door, brief.rooms);
    }
    for (const Closeness& pair : brief.close_to) {
      if (pair.from == id) text += "; " + to_text(pair, brief.rooms);
    }
    text += '\n';
  }
  return text;
}

std::string as_characters(const std::vector<Document>& documents, const render::SheetOptions& options) {
  std::string text;
  std::vector<const Plan*> plans;
  for (const Document& document : documents) {
    if (const auto* plan = std::get_if<PlanPtr>(&document)) {
      plans.push_back(plan->get());
    } else {
      text += as_list(*std::get<BriefPtr>(document), options.units);
    }
  }
  if (options.view != render::View::plan && !plans.empty())
    fail({}, "this view needs a terminal that shows pictures",
         R"(`save(plan, "x.png", view: ...)` draws it to a file)");
  return text + render::to_characters(plans, window().ws_col, options.units);
}

std::size_t rooms_in(const Document& document) {
  const auto* plan = std::get_if<PlanPtr>(&document);
  if (plan == nullptr) return std::get<BriefPtr>(document)->rooms.size();
  std::size_t rooms = 0;
  for (const Storey& storey : (*plan)->storeys) rooms += storey.rooms.size();
  return rooms;
}

}  // namespace

void show(const std::vector<Document>& documents, render::SheetOptions options) {
  if (documents.empty() || variable("PARTI_PICTURES") == "none") return;
  if (rooms_in(documents.front()) > kMostRoomsShown) {
    std::cout << "This has too many rooms for a terminal; `save` draws it to a file.\n";
    return;
  }
  const std::vector<Document> shown(
      documents.begin(), documents.begin() + static_cast<std::ptrdiff_t>(std::min(documents.size(), kMostShown)));
  const auto way = graphics();
  std::cout << (way ? as_picture(shown, std::move(options), *way) : as_characters(shown, options));
  if (documents.size() > shown.size()) std::cout << "and " << documents.size() - shown.size() << " more\n";
}

std::string take_typed_ahead() { return std::exchange(typed_ahead, {}); }

}  // namespace parti::cli

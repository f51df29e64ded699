#include <fmt/format.h>

#include "cli/usage.hpp"

namespace parti::cli {
namespace {

constexpr const char* kIntroduction = R"(.SH DESCRIPTION
A brief states rooms, their sizes and how they connect. Parti finds the walls, doors and windows, and draws the plan
or writes it for CAD and BIM. Every plan meets its brief, or Parti says why not.
.PP
With a script, it runs that. With no arguments it is a REPL, in which
.B help
lists the functions.
)";

constexpr const char* kClosing = R"(.SH EXIT STATUS
.TP
.B 0
Done.
.TP
.B 1
A fault in a script, a file or a checked plan.
.TP
.B 2
A wrong call.
.TP
.B 3
The brief is impossible, and the message says why.
.TP
.B 4
No plan was found.
.SH ENVIRONMENT
.TP
.B PARTI_HISTORY
The file of the REPL's entries. The default is parti/history under XDG_STATE_HOME, or else under ~/.local/state.
.SH EXAMPLES
.nf
parti solve brief.json \-o plan.pdf
parti solve rooms.csv \-\-outline 12x9 \-\-furnish \-o plan.ifc
parti solve briefs.jsonl \-\-shard 1/4 \-o plans\-1.jsonl
.fi
.SH SEE ALSO
The manual is in share/doc/parti, and scripts to start from are in share/parti/samples, both under the prefix where
Parti is installed, such as /usr.
)";

std::string in_roff(std::string_view text) {
  std::string roff = "\\&";
  for (const char c : text) roff += c == '-' ? "\\-" : (c == '\\' ? "\\e" : std::string(1, c));
  return roff;
}

std::string value_in_roff(const Usage::Option& option) {
  return option.choices.empty() ? fmt::format("\\fI{}\\fR", in_roff(option.value))
                                : in_roff(fmt::format("{}", fmt::join(option.choices, " | ")));
}

std::string synopsis_of(const std::string& call, const Usage& command) {
  std::string line = fmt::format("\\fB{}\\fR", call);
  bool has_options = false;
  for (const Usage::Option& option : command.options) {
    if (option.names.empty())
      line += fmt::format(fmt::runtime(command.commands.empty() ? " {}" : " [{}]"), value_in_roff(option));
    has_options = has_options || (!option.names.empty() && option.names.back() != "--help");
  }
  return line + (has_options ? " [\\fIoptions\\fR]\n" : "\n");
}

std::string options_of(const Usage& command) {
  std::string roff;
  for (const Usage::Option& option : command.options) {
    if (command.commands.empty() && !option.names.empty() && option.names.back() == "--help") continue;
    const std::string names = fmt::format("\\fB{}\\fR ", in_roff(fmt::format("{}", fmt::join(option.names, ", "))));
    roff +=
        fmt::format(".TP\n{}{}\n{}.\n", option.names.empty() ? "" : names, value_in_roff(option), in_roff(option.help));
  }
  return roff;
}

}  // namespace

std::string man_page(const Usage& program, std::string_view version) {
  std::string page = fmt::format(
      ".TH PARTI 1 \"\" \"parti {}\"\n.nh\n.ad l\n.SH NAME\nparti \\- floor plans from a brief\n.SH SYNOPSIS\n{}",
      version, synopsis_of("parti", program));
  for (const Usage& command : program.commands)
    page += fmt::format(".br\n{}", synopsis_of("parti " + command.name, command));
  page += fmt::format("{}.SH OPTIONS\n{}.SH COMMANDS\n", kIntroduction, options_of(program));
  for (const Usage& command : program.commands)
    page += fmt::format(".SS {}\n{}.\n{}", command.name, in_roff(command.description), options_of(command));
  return page + kClosing;
}

}  // namespace parti::cli

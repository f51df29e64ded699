#include <fmt/format.h>

#include "cli/usage.hpp"

namespace parti::cli {
namespace {

std::string spaced(const Words& words) { return fmt::format("{}", fmt::join(words, " ")); }

/// Without the signs that some shell would take for its own.
std::string harmless(std::string help) {
  std::erase_if(help, [](char c) { return std::string_view("'[]\\").find(c) != std::string_view::npos; });
  return help;
}

std::string bash_case(const Usage& command, const std::string& pattern) {
  Words flags;
  Words operands;
  std::string values;
  for (const Usage::Option& option : command.options) {
    flags.insert(flags.end(), option.names.begin(), option.names.end());
    if (option.names.empty()) operands = option.choices;
    if (option.names.empty() || !option.takes_value()) continue;
    const std::string words = fmt::format("compopt +o default 2>/dev/null; words='{}'", spaced(option.choices));
    values += fmt::format("        {}) {} ;;\n", fmt::join(option.names, "|"), option.takes_file() ? "return" : words);
  }
  return fmt::format(
      "    {})\n      case $3 in\n{}        *) if [[ $2 == -* ]]; then words='{}'; else words+=' {}'; fi ;;\n      "
      "esac ;;\n",
      pattern, values, spaced(flags), spaced(operands));
}

std::string for_bash(const Usage& program) {
  std::string cases;
  for (const Usage& command : program.commands) cases += bash_case(command, command.name);
  return fmt::format(R"(_parti() {{
  local words='' command=${{COMP_WORDS[1]}} file
  COMPREPLY=()
  if ((COMP_CWORD == 1)); then
    command=''
    words='{}'
  fi
  case $command in
{}{}  esac
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$2")
  # A script can stand where a command does.
  if ((COMP_CWORD == 1 && ${{#COMPREPLY[@]}} > 0)); then
    for file in "$2"*.parti; do [[ ! -f $file ]] || COMPREPLY+=("$file"); done
  fi
}}
complete -o default -o filenames -F _parti parti
)",
                     spaced(names_in(program.commands)), cases, bash_case(program, "*"));
}

std::string zsh_case(const Usage& command) {
  std::string line = "_arguments";
  for (const Usage::Option& option : command.options) {
    std::string action = option.takes_file() ? "_files" : " ";
    if (!option.choices.empty()) action = fmt::format("({})", spaced(option.choices));
    const std::string value = fmt::format(":{}:{}", option.value.empty() ? "value" : option.value, action);
    if (option.names.empty()) line += fmt::format(" \\\n      '*{}'", value);
    for (const std::string& name : option.names)
      line += fmt::format(" \\\n      '*{}[{}]{}'", name, harmless(option.help), option.takes_value() ? value : "");
  }
  return line;
}

std::string for_zsh(const Usage& program) {
  std::string names;
  std::string cases;
  for (const Usage& command : program.commands) {
    names += fmt::format("\n  '{}:{}'", command.name, harmless(command.description));
    cases += fmt::format("  {})\n    shift words; ((CURRENT--))\n    {} ;;\n", command.name, zsh_case(command));
  }
  return fmt::format(R"(#compdef parti
local -a names=({})
if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then
  _describe command names
  _files -g '*.parti'
  return
fi
case $words[2] in
{}  *)
    {} ;;
esac
)",
                     names, cases, zsh_case(program));
}

std::string fish_lines(const Usage& command, const std::string& condition) {
  std::string lines;
  for (const Usage::Option& option : command.options) {
    if (option.names.empty() && option.choices.empty()) continue;
    lines += fmt::format("complete -c parti -n '{}'", condition);
    for (const std::string& name : option.names)
      lines += fmt::format(" -{} {}", name.size() > 2 ? 'l' : 's', name.substr(name.find_first_not_of('-')));
    if (option.takes_value()) lines += option.takes_file() ? " -r" : " -x";
    if (!option.choices.empty()) lines += fmt::format(" -a '{}'", spaced(option.choices));
    lines += fmt::format(" -d '{}'\n", harmless(option.help));
  }
  return lines;
}

std::string for_fish(const Usage& program) {
  std::string lines = fish_lines(program, "not __fish_seen_subcommand_from " + spaced(names_in(program.commands)));
  for (const Usage& command : program.commands) {
    lines +=
        fmt::format("complete -c parti -n __fish_use_subcommand -a {} -d '{}'\n{}", command.name,
                    harmless(command.description), fish_lines(command, "__fish_seen_subcommand_from " + command.name));
  }
  return lines;
}

}  // namespace

std::string shell_completion(const Usage& program, std::string_view shell) {
  return (shell == "zsh" ? for_zsh : (shell == "fish" ? for_fish : for_bash))(program);
}

}  // namespace parti::cli

#pragma once

#include "model/base/words.hpp"

namespace parti::cli {

/// A command as the parser of the command line knows it, so that what is made from it cannot fall behind.
struct Usage {
  struct Option {
    Words names;        ///< With their dashes. An operand has none.
    std::string value;  ///< What it takes, such as "FILE".
    Words choices;
    std::string help;

    bool takes_value() const { return !value.empty() || !choices.empty(); }
    bool takes_file() const { return value.starts_with("FILE") || value == "PLAN" || value == "SHAPE"; }
  };

  std::string name;
  std::string description;
  std::vector<Option> options{};
  std::vector<Usage> commands{};
};

/// In roff.
std::string man_page(const Usage& program, std::string_view version);
/// For "bash", "zsh" or "fish".
std::string shell_completion(const Usage& program, std::string_view shell);

}  // namespace parti::cli

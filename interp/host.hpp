#pragma once

#include <filesystem>
#include <iosfwd>

#include "formats/formats.hpp"
#include "interp/function.hpp"
#include "model/base/limits.hpp"
#include "model/base/monitor.hpp"

namespace parti {

/// All that a script has of the world. Interpreters with hosts of their own can run side by side in one process.
struct Host {
  std::ostream& out;
  Reporter report;
  std::vector<FunctionPtr> functions;
  /// The scripts that `import` finds by their file names, wherever the script is.
  std::map<std::string, std::string_view> libraries{};
  /// The texts given with `-D name=value`.
  std::map<std::string, std::string> definitions{};
  /// Draws for the user to see at once.
  std::function<void(const std::vector<Document>&, const render::SheetOptions&)> show = [](const auto&, const auto&) {};
  /// Hears of each file that is about to be read, and of each that has been written.
  std::function<void(const std::filesystem::path&, bool written)> touched = [](const auto&, bool) {};
  /// The limit on steps. A program that runs the scripts of strangers may want fewer.
  std::size_t steps = limits::kSteps;
  /// Every file that the script reads or writes.
  FilesPtr files = disk();
  /// Hears of progress, and stops the script.
  MonitorPtr monitor = default_monitor();
};

}  // namespace parti

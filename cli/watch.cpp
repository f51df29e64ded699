#include <fmt/core.h>
#include <sys/stat.h>

#include <iostream>
#include <thread>
#include <utility>

#include "cli/commands.hpp"
#include "cli/progress.hpp"
#include "formats/io/files.hpp"

namespace parti::cli {
namespace {

namespace fs = std::filesystem;

/// Editors save by writing in place, by renaming, or by deleting first, and network folders send no events. Looking
/// this often sees all of that.
constexpr auto kPause = std::chrono::milliseconds(60);

/// Zeros for a file that is not there.
using Stamp = std::array<long, 4>;
using Stamps = std::map<fs::path, Stamp>;

Stamp stamp_of(const fs::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return {};
  return {static_cast<long>(status.st_ino), status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

/// Says whether any had changed.
bool renew(Stamps& stamps) {
  bool changed = false;
  for (auto& [path, stamp] : stamps) changed = std::exchange(stamp, stamp_of(path)) != stamp || changed;
  return changed;
}

}  // namespace

Status watch_script(const Arguments& arguments) {
  check_is_script(arguments.input);
  read_bytes(arguments.input);
  while (true) {
    Stamps stamps;
    Host host = host_for(arguments);
    // What the script itself writes is no news, and what it only writes is not watched.
    host.touched = [&stamps](const fs::path& path, bool written) {
      const fs::path key = fs::absolute(path).lexically_normal();
      if (!written || stamps.contains(key)) stamps[key] = stamp_of(key);
    };
    host.touched(arguments.input, false);
    const Status status = reporting_failures([&] {
      const Progress progress(*arguments.solving.monitor);
      Interpreter(host).run(read_text(arguments.input));
      return Status::done;
    });
    std::cout.flush();
    std::cerr << fmt::format("{}; watching {} (Ctrl-C ends)\n", status == Status::done ? "done" : "failed",
                             arguments.input);
    while (!renew(stamps)) std::this_thread::sleep_for(kPause);
    do {
      std::this_thread::sleep_for(kPause);
    } while (renew(stamps));
  }
}

}  // namespace parti::cli

#include "cli/progress.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <iostream>
#include <utility>

#include "model/base/monitor.hpp"
#include "render/cairo/typeface.hpp"
#include "render/terminal/text_grid.hpp"

namespace parti::cli {
namespace {

using namespace std::chrono_literals;

constexpr auto kTick = 100ms;
/// Anything shorter would only flicker.
constexpr auto kPatience = 400ms;

void put(const std::string& text) { std::ignore = write(STDERR_FILENO, text.data(), text.size()); }

/// A line that wraps could not be wiped.
std::string within_window(std::string line) {
  winsize size{};
  const int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
  while (render::columns_of(line) >= columns) {
    while (continues_character(line.back())) line.pop_back();
    line.pop_back();
  }
  return line;
}

}  // namespace

Progress::Progress(const Monitor& monitor) : monitor_(monitor) {
  const char* term = std::getenv("TERM");
  if (isatty(STDERR_FILENO) == 0 || (term != nullptr && std::string_view(term) == "dumb")) return;
  if (isatty(STDOUT_FILENO) != 0) out_.emplace(*this, std::cout);
  err_.emplace(*this, std::cerr);
  thread_ = std::jthread([this](const std::stop_token& stop) { tick(stop); });
}

Progress::~Progress() {
  thread_ = {};
  wipe();
}

void Progress::wipe() {
  if (std::exchange(shown_, false)) put("\r\x1B[K");
}

void Progress::tick(const std::stop_token& stop) {
  constexpr std::array<const char*, 4> kSpinner = {"◐", "◓", "◑", "◒"};
  const auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex_);
  for (std::size_t turn = 0; !wake_.wait_for(lock, stop, kTick, [&stop] { return stop.stop_requested(); }); ++turn) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
    if (spent < kPatience || within_line_) continue;
    const std::string work = render::printable(monitor_.activity());
    put("\r" + within_window(fmt::format("{} {:.1f} s  {}", kSpinner.at(turn % kSpinner.size()), spent.count(), work)) +
        "\x1B[K");
    shown_ = true;
  }
}

std::streamsize Progress::Wiper::xsputn(const char* bytes, std::streamsize count) {
  if (count == 0) return 0;
  const std::scoped_lock lock(progress_.mutex_);
  progress_.wipe();
  const std::streamsize written = inner_->sputn(bytes, count);
  progress_.within_line_ = bytes[count - 1] != '\n';
  if (!progress_.within_line_) inner_->pubsync();
  return written;
}

int Progress::Wiper::overflow(int byte) {
  const char c = static_cast<char>(byte);
  return byte == traits_type::eof() || xsputn(&c, 1) == 1 ? traits_type::not_eof(byte) : traits_type::eof();
}

}  // namespace parti::cli

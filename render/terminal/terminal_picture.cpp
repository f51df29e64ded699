#include <fmt/core.h>
#include <glib.h>

#include <algorithm>
#include <map>
#include <memory>
#include <unordered_map>

#include "render/cairo/picture.hpp"

namespace parti::render {
namespace {

std::string base64(const std::string& bytes) {
  const std::unique_ptr<gchar, decltype(&g_free)> text(
      g_base64_encode(reinterpret_cast<const guchar*>(bytes.data()), bytes.size()), g_free);
  return text.get();
}

std::string kitty(const Picture& picture) {
  constexpr std::size_t kChunk = 4096;
  const std::string data = base64(to_png(picture));
  std::string escapes;
  for (std::size_t at = 0; at < data.size(); at += kChunk) {
    // `q=2` keeps the terminal's answer out of the next prompt.
    escapes += fmt::format("\x1B_G{}m={:d};{}\x1B\\", at == 0 ? "a=T,f=100,q=2," : "", at + kChunk < data.size(),
                           data.substr(at, kChunk));
  }
  return escapes;
}

std::string iterm(const Picture& picture) {
  const std::string png = to_png(picture);
  return fmt::format("\x1B]1337;File=inline=1;size={}:{}\a", png.size(), base64(png));
}

int channel(unsigned rgb, int index) { return static_cast<int>((rgb >> (16 - 8 * index)) & 0xFF); }

/// The commonest colours of a picture, and for every colour the nearest of them.
class Palette {
 public:
  explicit Palette(const Picture& picture) {
    constexpr std::size_t kRegisters = 256;
    std::map<unsigned, int> counts;
    for (const std::uint32_t pixel : picture.pixels) ++counts[pixel & 0xFFFFFF];
    for (const auto& entry : counts) colours.push_back(entry.first);
    std::ranges::stable_sort(colours, std::greater(), [&counts](unsigned rgb) { return counts[rgb]; });
    colours.resize(std::min(colours.size(), kRegisters));
    for (const auto& entry : counts) {
      const auto off = [&entry](unsigned rgb) {
        int sum = 0;
        for (int i = 0; i < 3; ++i) sum += std::abs(channel(rgb, i) - channel(entry.first, i));
        return sum;
      };
      nearest[entry.first] = static_cast<int>(std::ranges::min_element(colours, {}, off) - colours.begin());
    }
  }

  std::vector<unsigned> colours;
  std::unordered_map<unsigned, int> nearest;
};

std::string run_lengths(const std::string& columns) {
  std::string text;
  for (std::size_t at = 0, end = columns.find_last_not_of('?') + 1; at < end;) {
    const std::size_t run = std::min(columns.find_first_not_of(columns[at], at), end) - at;
    text += run > 3 ? fmt::format("!{}{}", run, columns[at]) : std::string(run, columns[at]);
    at += run;
  }
  return text;
}

/// Bands of six rows, each painted once for every colour in it. A character is `?` plus a bit for each row.
std::string sixel(const Picture& picture) {
  const Palette palette(picture);
  std::string escapes = fmt::format("\x1BPq\"1;1;{};{}", picture.width, picture.height);
  for (std::size_t i = 0; i < palette.colours.size(); ++i) {
    const auto percent = [&](int index) { return (channel(palette.colours[i], index) * 100 + 127) / 255; };
    escapes += fmt::format("#{};2;{};{};{}", i, percent(0), percent(1), percent(2));
  }
  for (int top = 0; top < picture.height; top += 6) {
    std::map<int, std::string> passes;
    for (int y = top; y < std::min(top + 6, picture.height); ++y) {
      for (int x = 0; x < picture.width; ++x) {
        char& column = passes.try_emplace(palette.nearest.at(picture.rgb(x, y)), picture.width, '?').first->second[x];
        column = static_cast<char>(column + (1 << (y - top)));
      }
    }
    for (const auto& [colour, columns] : passes) escapes += fmt::format("#{}{}$", colour, run_lengths(columns));
    if (top + 6 < picture.height) escapes += '-';
  }
  return escapes + "\x1B\\";
}

}  // namespace

std::string to_escapes(const Picture& picture, Graphics graphics) {
  if (graphics == Graphics::sixel) return sixel(picture);
  return graphics == Graphics::kitty ? kitty(picture) : iterm(picture);
}

}  // namespace parti::render

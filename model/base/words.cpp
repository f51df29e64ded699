#include "model/base/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <numeric>

namespace parti {
namespace {

constexpr std::size_t kMostListed = 16;
constexpr std::size_t kLongestCompared = 64;

/// Edit distance, where swapping two neighbouring letters is one edit.
std::size_t slips_between(std::string_view a, std::string_view b) {
  std::vector<std::size_t> before(b.size() + 1);
  std::vector<std::size_t> last(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(last.begin(), last.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) row[j] = std::min(row[j], before[j - 2] + 1);
    }
    before.swap(last);
    last.swap(row);
  }
  return last[b.size()];
}

}  // namespace

std::size_t character_count(std::string_view utf8) {
  return utf8.size() - static_cast<std::size_t>(std::ranges::count_if(utf8, continues_character));
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

std::optional<std::string> closest(std::string_view word, const Words& candidates) {
  const std::string typed = lower_case(word.substr(0, kLongestCompared));
  std::optional<std::string> best;
  std::size_t fewest = (typed.size() + 1) / 3 + 1;
  for (const std::string& candidate : candidates) {
    const std::size_t slips = slips_between(typed, lower_case(candidate.substr(0, kLongestCompared)));
    if (slips < fewest) {
      fewest = slips;
      best = candidate;
    }
  }
  return best;
}

std::string suggest(std::string_view word, const Words& candidates, std::string_view intro) {
  const auto plain = [](std::string_view text) { return boost::replace_all_copy(std::string(text), "\u00A0", " "); };
  for (const std::string& other : candidates) {
    if (other != word && plain(other) == plain(word))
      return fmt::format("did you mean `{}`? Only one of the two has a non-breaking space", other);
  }
  if (const auto near = closest(word, candidates)) return fmt::format("did you mean `{}`?", *near);
  return intro.empty() || candidates.empty() ? "" : fmt::format("{} {}", intro, listed(candidates));
}

std::string listed(const Words& words, std::string_view conjunction) {
  std::string text;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i == kMostListed) return fmt::format("{} {} {} more", text, conjunction, words.size() - i);
    if (i > 0) text += i + 1 == words.size() ? fmt::format(" {} ", conjunction) : ", ";
    text += fmt::format("`{}`", words[i]);
  }
  return text;
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace parti

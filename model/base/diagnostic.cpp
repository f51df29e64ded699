#include "model/base/diagnostic.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <string_view>

#include "model/base/words.hpp"

namespace parti {
namespace {

/// A line of JSON can be a whole file, so only this many bytes are shown on each side of the mark.
constexpr std::size_t kContext = 90;

std::size_t line_start(std::string_view text, std::size_t at) {
  return at == 0 ? 0 : text.rfind('\n', at - 1) + 1;  // Without a newline this wraps round to 0.
}

std::size_t character_start(std::string_view text, std::size_t at) {
  while (at > 0 && at < text.size() && continues_character(text[at])) --at;
  return at;
}

std::string marked_line(const Span& span) {
  const std::string_view text = span.source->text;
  const std::size_t begin = std::min<std::size_t>(span.begin, text.size());
  const std::size_t start = line_start(text, begin);
  const std::size_t stop = std::min(text.find('\n', begin), text.size());
  const std::size_t first = begin - start > kContext ? character_start(text, begin - kContext / 2) : start;
  const std::size_t last = stop - begin > kContext ? std::max(begin, character_start(text, begin + kContext)) : stop;
  const std::string cut = first > start ? "..." : "";

  std::string shown = cut + std::string(text.substr(first, last - first)) + (last < stop ? "..." : "");
  std::ranges::replace_if(
      shown, [](char c) { return c >= 0 && c < ' '; }, ' ');
  const std::size_t indent = cut.size() + character_count(text.substr(first, begin - first));
  const std::size_t end = std::clamp<std::size_t>(span.end, begin, last);
  const std::size_t width = std::max<std::size_t>(1, character_count(text.substr(begin, end - begin)));
  return fmt::format("{:>5} | {}\n      | {}{}\n", span.line(), shown, std::string(indent, ' '),
                     std::string(width, '^'));
}

std::string entry(const Span& span, std::string_view kind, std::string_view message) {
  if (!span) return fmt::format("{}: {}\n", kind, message);
  return fmt::format("{}:{}:{}: {}: {}\n{}", span.source->name, span.line(), span.column(), kind, message,
                     marked_line(span));
}

/// A name from a file must not steer the terminal.
std::string without_controls(std::string_view text) {
  std::string plain;
  for (const char c : text)
    plain +=
        c >= 0 && c < ' ' && c != '\n' && c != '\t' ? fmt::format("\\x{:02X}", static_cast<int>(c)) : std::string(1, c);
  return plain;
}

const char* name_of(Severity severity) {
  switch (severity) {
    case Severity::error: return "error";
    case Severity::warning: return "warning";
    case Severity::note: break;
  }
  return "note";
}

}  // namespace

SourcePtr make_source(std::string name, std::string text, int first_line) {
  return std::make_shared<const Source>(Source{std::move(name), std::move(text), first_line});
}

int Span::line() const {
  return source->first_line +
         static_cast<int>(std::ranges::count(std::string_view(source->text).substr(0, begin), '\n'));
}

int Span::column() const {
  const std::string_view before = std::string_view(source->text).substr(0, begin);
  return 1 + static_cast<int>(character_count(before.substr(line_start(before, before.size()))));
}

std::string to_text(const Diagnostic& diagnostic) {
  std::string text = entry(diagnostic.span, name_of(diagnostic.severity), diagnostic.message);
  for (const Note& note : diagnostic.notes) text += entry(note.span, "note", note.message);
  if (!diagnostic.hint.empty()) text += fmt::format("hint: {}\n", diagnostic.hint);
  return without_controls(text);
}

void Failure::place_at(const Span& span) {
  for (Diagnostic& diagnostic : diagnostics) {
    if (!diagnostic.span) diagnostic.span = span;
  }
}

void fail(const Span& span, std::string message, std::string hint) {
  throw Failure({Diagnostic{span, std::move(message), std::move(hint)}});
}

}  // namespace parti

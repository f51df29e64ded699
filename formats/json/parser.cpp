#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "formats/json/json.hpp"
#include "model/base/limits.hpp"

namespace parti::json {
namespace {

/// Tells the builder how far the parser has read, which nlohmann's events do not say.
struct TrackedInput {
  // NOLINTBEGIN(readability-identifier-naming): the names that an iterator must have.
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;
  // NOLINTEND(readability-identifier-naming)

  const char* at;
  const char** furthest;

  reference operator*() const { return *at; }
  TrackedInput& operator++() {
    *furthest = ++at;
    return *this;
  }
  bool operator==(const TrackedInput& other) const { return at == other.at; }
};

/// nlohmann's message without its own prefix and position.
std::string cause_of(const std::string& message) {
  const std::size_t dash = message.find(" - ");
  std::string cause = message.substr(dash != std::string::npos ? dash + 3 : message.find("] ") + 2);
  if (const std::size_t echo = cause.find("; last read"); echo != std::string::npos) cause.erase(echo);
  return cause;
}

/// For what word processors and other languages put in.
std::string hint_for_typing(std::string_view rest, std::string_view from_last_value) {
  const auto starts_with = [rest](std::initializer_list<std::string_view> signs) {
    return std::ranges::any_of(signs, [rest](std::string_view sign) { return rest.starts_with(sign); });
  };
  if (starts_with({"'", "“", "”", "„", "‘", "’", "«"}))
    return "JSON takes straight double quotes, not curly or single ones";
  if (starts_with({"\u00A0", "\u202F", "\u2009", "\u200B", "\u3000", "\uFEFF"}))
    return "this is a non-breaking or invisible space, and JSON takes only plain ones";
  if (starts_with({"−", "–"})) return "a minus is a plain hyphen";
  if (starts_with({"//", "/*", "#"})) return "JSON has no comments";
  // A text that a curly quote was to end runs on to the next straight one.
  const std::string_view line =
      from_last_value.substr(0, from_last_value.size() - rest.size() + std::min<std::size_t>(rest.find('\n'), 200));
  return line.find("”") != std::string_view::npos ? "JSON takes straight double quotes, not curly ones" : "";
}

}  // namespace

class Document::Builder : public nlohmann::json_sax<nlohmann::json> {
 public:
  Builder(Document& document, const Span& span)
      : document_(document),
        text_(span.source->text),
        span_(span),
        last_(span.begin),
        read_(text_.data() + span.begin) {}

  void run() {
    nlohmann::json::sax_parse(TrackedInput{read_, &read_}, TrackedInput{text_.data() + span_.end, &read_}, this);
  }

  bool null() override { return add(Kind::null, 0); }
  bool boolean(bool value) override { return add(Kind::flag, value ? 1 : 0); }
  bool number_integer(number_integer_t value) override { return add(Kind::number, static_cast<double>(value)); }
  bool number_unsigned(number_unsigned_t value) override { return add(Kind::number, static_cast<double>(value)); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(Kind::number, value); }
  bool string(string_t& value) override {
    document_.texts_.push_back(value);
    return add(Kind::text, static_cast<double>(document_.texts_.size() - 1));
  }
  bool binary(binary_t& /*value*/) override { return false; }
  bool key(string_t& value) override { return string(value); }
  bool start_object(std::size_t /*size*/) override { return open(Kind::object); }
  bool end_object() override { return close(); }
  bool start_array(std::size_t /*size*/) override { return open(Kind::list); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::detail::exception& error) override {
    const std::uint32_t next = next_token();
    const std::uint32_t at = next < span_.end ? next : last_;
    const bool after_comma = text_.substr(last_, next - last_).find(',') != std::string_view::npos;
    std::string hint;
    if (next >= span_.end) {
      hint = document_.nodes_.empty() ? "the file is empty" : "the file may be cut short";
    } else if (after_comma && (text_[at] == ']' || text_[at] == '}')) {
      hint = "JSON allows no comma after the last item";
    } else if (open_.empty() && !document_.nodes_.empty()) {
      hint = "a file with one document on each line is named .jsonl";
    } else {
      hint = hint_for_typing(text_.substr(at),
                             text_.substr(document_.nodes_.empty() ? at : document_.nodes_.back().begin));
    }
    fail({span_.source, at, at + 1}, "this is not valid JSON: " + cause_of(error.what()), hint);
  }

 private:
  std::uint32_t next_token() const {
    return static_cast<std::uint32_t>(std::min<std::size_t>(text_.find_first_not_of(" \t\n\r,:", last_), span_.end));
  }
  std::uint32_t position() const { return static_cast<std::uint32_t>(read_ - text_.data()); }

  bool add(Kind kind, double number) {
    const std::uint32_t begin = next_token();
    last_ = position();
    // The parser knows that a number has ended only when it has read one more character.
    if (kind == Kind::number && (text_[last_ - 1] < '0' || text_[last_ - 1] > '9')) --last_;
    document_.nodes_.push_back({kind, begin, last_, static_cast<std::uint32_t>(document_.nodes_.size() + 1), number});
    return true;
  }

  bool open(Kind kind) {
    open_.push_back(document_.nodes_.size());
    add(kind, 0);
    if (count_of(open_) > limits::kNesting) {
      fail({span_.source, last_ - 1, last_}, fmt::format("this is past the nesting limit of {}", limits::kNesting));
    }
    return true;
  }

  bool close() {
    Node& node = document_.nodes_[open_.back()];
    open_.pop_back();
    node.end = last_ = position();
    node.after = static_cast<std::uint32_t>(document_.nodes_.size());
    return true;
  }

  Document& document_;
  std::string_view text_;
  Span span_;
  std::uint32_t last_;
  const char* read_;
  std::vector<std::size_t> open_;
};

Document::Document(const Span& span) : source_(span.source) {
  const auto starts_value = [](char c) { return c == ',' || c == ':' || c == '[' || c == '{'; };
  const std::string_view text = std::string_view(source_->text).substr(span.begin, span.end - span.begin);
  if (text.size() > limits::kJsonValues &&
      static_cast<std::size_t>(std::ranges::count_if(text, starts_value)) > limits::kJsonValues)
    fail({source_, span.begin, span.begin},
         fmt::format("this is past the limit of {} values in JSON", limits::kJsonValues));
  Builder(*this, span).run();
}

}  // namespace parti::json

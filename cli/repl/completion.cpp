#include "cli/repl/completion.hpp"

#include "interp/brief_value.hpp"
#include "interp/builders/room_options.hpp"
#include "interp/plan_value.hpp"
#include "kernels/finish/furniture/furnish.hpp"
#include "kernels/solve.hpp"
#include "lang/spelling.hpp"
#include "lang/tokens.hpp"

namespace parti::cli {
namespace {

namespace fs = std::filesystem;
using lang::Token;
using lang::TokenKind;

template <class Names>
void append(Words& words, const Names& names) {
  for (const auto& name : names) words.emplace_back(name);
}

Words paths_from(const std::string& typed) {
  const std::string folder = typed.substr(0, typed.rfind('/') + 1);
  Words paths;
  std::error_code error;
  for (const auto& entry : fs::directory_iterator(folder.empty() ? "." : folder, error)) {
    const std::string name = entry.path().filename().string();
    if (!name.starts_with('.') || typed.size() > folder.size())
      paths.push_back(folder + name + (entry.is_directory(error) ? "/" : ""));
  }
  return paths;
}

/// The texts that an argument of this name takes.
Words choices_for(const std::string& name) {
  Words words;
  if (name == "view") append(words, render::kViewNames);
  if (name == "heat") append(words, kMetricNames);
  if (name == "style") append(words, render::kStyleNames);
  if (name == "dimensions") append(words, render::kDimensionNames);
  if (name == "kind") append(words, kDoorKindNames);
  if (name == "symbol") append(words, kSymbolNames);
  if (name == "stands") append(words, kStandsNames);
  if (name == "from" || name == "side" || name == "hinge" || name == "facing") append(words, kCompassNames);
  if (name == "type") return names_in(room_types());
  if (name == "method") return method_names();
  if (name == "units") return {"metric", "imperial"};
  return words;
}

void add_names(const Value& value, bool of_storeys, Words& names) {
  const auto add = [&](const auto& whole) {
    for (const auto& storey : whole.storeys) append(names, of_storeys ? Words{storey.name} : names_in(storey.rooms));
  };
  if (const auto* plan = value.as<PlanValue>()) add(*plan->plan);
  if (const auto* brief = value.as<BriefValue>()) {
    add(*brief->brief);
    if (!of_storeys) append(names, names_in(brief->brief->rooms));
  }
  if (const auto* list = value.as<List>(); list != nullptr && !list->items().empty())
    add_names(list->items().front(), of_storeys, names);
}

/// The tokens before the word that is being typed.
class Context {
 public:
  Context(const std::string& text, Interpreter& interpreter)
      : text_(text), interpreter_(interpreter), tokens_(lang::tokenise({"", text})) {
    tokens_.pop_back();
    for (int i = 0; i < count_of(tokens_); ++i) {
      if (is(i, "(") || is(i, "[") || is(i, "{")) open_.push_back(i);
      if ((is(i, ")") || is(i, "]") || is(i, "}")) && !open_.empty()) {
        opener_[i] = open_.back();
        open_.pop_back();
      }
      if (tokens_[i].kind == TokenKind::text_open) text_start_ = i;
      if (tokens_[i].kind == TokenKind::text_close) opener_[i] = text_start_;
    }
  }

  Words in_text(const std::string& typed) const {
    const int call = innermost_call();
    const std::string name = is(last(), ":") && last() > 0 ? tokens_[last() - 1].text : "";
    if (Words choices = choices_for(name); !choices.empty()) return choices;
    if (is(last(), "import")) {
      Words names = paths_from(typed);
      std::erase_if(names, [](const std::string& path) { return !path.ends_with(".parti") && !path.ends_with('/'); });
      for (const auto& library : interpreter_.host().libraries)
        names.push_back(fs::path(library.first).replace_extension());
      return names;
    }
    if (is(last(), "customs") || is(last(), "save") ||
        ((is(call, "load") || is(call, "save")) && (name.empty() || name == "path")))
      return paths_from(typed);
    const bool of_storeys = name == "storey" || is(call, "storey");
    Words names;
    if (const auto owner = is(call - 1, ".")
                               ? value_ending_at(call - 2)
                               : (call >= 0 && is(call + 3, ",") ? value_ending_at(call + 2) : std::nullopt))
      add_names(*owner, of_storeys, names);
    if (!names.empty()) return names;
    for (const auto& binding : interpreter_.globals().own()) add_names(binding.second.value, of_storeys, names);
    return names;
  }

  Words in_code(bool starts_line) const {
    if (is(last(), ".")) {
      const auto owner = value_ending_at(last() - 1);
      if (owner && owner->as<Point>() != nullptr) return {"x", "y"};
      return owner && owner->as<Object>() != nullptr ? owner->as<Object>()->member_names() : Words{};
    }
    Words words;
    const bool in_body = std::ranges::any_of(
        open_, [this](int i) { return is(i - 1, "brief") || is(i - 1, "then") || is(i - 1, "plan"); });
    if (in_body) {
      if (is(last(), ":") && is(open_.back(), "{")) return names_in(room_types());
      if (is(last(), "faces") || is(last(), "facade") || is(last(), "side")) return choices_for("side");
      if (is(last(), "kind")) return choices_for("kind");
      if (is(open_.back() - 1, "escape") && (is(last(), "{") || is(last(), ",") || starts_line))
        return {"exits", "apart", "travel", "dead_end"};
      if (const int start = line_start(open_.back());
          is(start, "room") && is(open_.back(), "{") && (is(last(), "{") || is(last(), ",") || starts_line))
        return room_option_names();
      for (int i = 0; i < last(); ++i) {
        if (is(i, "room") && tokens_[i + 1].kind == TokenKind::word) words.push_back(tokens_[i + 1].text);
      }
      if (starts_line || is(last(), "{") || is(last(), ";")) {
        append(words, lang::kDirectives);
        append(words, lang::kStructureWords);
        append(words, lang::kFloorWords);
        append(words, std::array{"room", "storey", "outside"});
      } else {
        words.emplace_back("close_to");
      }
    }
    if (const int call = innermost_call();
        call >= 0 && open_.back() == call + 1 && (last() == call + 1 || is(last(), ",")))
      add_parameters(call, words);
    append(words, interpreter_.globals().visible_names());
    append(words, lang::kKeywords);
    if (tokens_.empty()) append(words, std::array{"undo", "exit", "steer", "rule", "shape"});
    return words;
  }

 private:
  int last() const { return count_of(tokens_) - 1; }
  bool is(int index, std::string_view spelling) const {
    return index >= 0 && index <= last() && tokens_[index].is(spelling);
  }

  int line_start(int index) const {
    while (index > 0 && !tokens_[index].starts_line && !is(index - 1, ";") && !is(index - 1, "{")) --index;
    return index;
  }

  /// The position of the function's name, or -1.
  int innermost_call() const {
    for (std::size_t i = open_.size(); i-- > 0 && !is(open_[i], "{");) {
      if (is(open_[i], "(") && open_[i] > 0 && tokens_[open_[i] - 1].kind == TokenKind::word) return open_[i] - 1;
    }
    return -1;
  }

  void add_parameters(int call, Words& words) const {
    const auto callee = value_ending_at(call);
    if (!callee || callee->as<Function>() == nullptr) return;
    for (const Parameter& parameter : callee->as<Function>()->parameters()) {
      bool given = parameter.takes_rest || !parameter.optional;
      for (int i = call; i < last(); ++i) given = given || (is(i, parameter.name) && is(i + 1, ":"));
      if (!given) words.push_back(parameter.name + ": ");
    }
  }

  /// Of a chain of names, members, plain indices and the look-ups `room` and `storey`.
  std::optional<Value> value_ending_at(int end) const {
    int start = end;
    while (start >= 0) {
      if (const auto opener = opener_.find(start); opener != opener_.end()) {
        const int open = opener->second;
        for (int i = open + 1; i < start; ++i) {
          if (is(i, "(") || is(i, "|>") || is(i, "{")) return std::nullopt;
        }
        if (!is(open, "[") && !(is(open - 2, ".") && (is(open - 1, "room") || is(open - 1, "storey"))))
          return std::nullopt;
        start = open - 1;
      } else if (tokens_[start].kind != TokenKind::word) {
        return std::nullopt;
      } else if (is(start - 1, ".")) {
        start -= 2;
      } else {
        return evaluate(text_.substr(tokens_[start].begin, tokens_[end].end - tokens_[start].begin));
      }
    }
    return std::nullopt;
  }

  std::optional<Value> evaluate(const std::string& chain) const {
    try {
      return interpreter_.run(make_source("", chain));
    } catch (const Failure&) {
      return std::nullopt;
    }
  }

  std::string text_;
  Interpreter& interpreter_;
  std::vector<Token> tokens_;
  std::vector<int> open_;
  std::map<int, int> opener_;
  int text_start_ = 0;
};

bool is_letter(char c) {
  return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace

Completions complete(const std::string& entry, Interpreter& interpreter) {
  const std::vector<Token> tokens = lang::tokenise({"", entry});
  const Token* last = tokens.size() > 1 ? &tokens[tokens.size() - 2] : nullptr;
  Completions found;
  if (last != nullptr && last->kind == TokenKind::flaw && entry[last->begin] == '"') {
    found.typed = entry.substr(last->begin + 1);
    found.words = Context(entry.substr(0, last->begin), interpreter).in_text(found.typed);
    for (std::string& word : found.words) {
      const bool is_folder = word.ends_with('/');
      word = lang::quoted(word).substr(1);
      if (is_folder) word.pop_back();
    }
  } else if (entry.starts_with("save ") && entry.find_first_of("(\"") == std::string::npos) {
    found.typed = entry.substr(entry.rfind(' ') + 1);
    found.words = paths_from(found.typed);
  } else {
    std::size_t start = entry.size();
    while (start > 0 && is_letter(entry[start - 1])) --start;
    found.typed = entry.substr(start);
    const std::size_t before = start == 0 ? std::string::npos : entry.find_last_not_of(' ', start - 1);
    found.words =
        Context(entry.substr(0, start), interpreter).in_code(before == std::string::npos || entry[before] == '\n');
  }
  std::erase_if(found.words, [&found](const std::string& word) { return !word.starts_with(found.typed); });
  std::ranges::sort(found.words);
  found.words.erase(std::unique(found.words.begin(), found.words.end()), found.words.end());
  return found;
}

}  // namespace parti::cli

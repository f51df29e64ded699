#include <fmt/core.h>

#include <boost/locale/encoding_utf.hpp>
#include <charconv>

#include "formats/ifc/step.hpp"
#include "formats/io/encodings.hpp"

namespace parti::ifc {
namespace {

using boost::locale::conv::utf_to_utf;

/// Takes groups of this many hexadecimal digits from the start of the text.
template <class Units>
Units take_hex(std::string_view& text, std::size_t digits, std::size_t most) {
  Units units;
  for (unsigned unit = 0; units.size() < most && text.size() >= digits &&
                          std::from_chars(text.data(), text.data() + digits, unit, 16).ptr == text.data() + digits;) {
    units.push_back(static_cast<typename Units::value_type>(unit));
    text.remove_prefix(digits);
  }
  return units;
}

bool take(std::string_view& text, std::string_view start) {
  const bool found = text.starts_with(start);
  if (found) text.remove_prefix(start.size());
  return found;
}

}  // namespace

std::string decode_string(std::string_view quoted) {
  // The standard allows only ASCII here, and programs write their own code page or UTF-8 all the same.
  std::string plain = as_utf8(quoted.substr(1, quoted.size() - 2));
  std::erase_if(plain, [](char c) { return c == '\n' || c == '\r'; });
  std::string_view rest = plain;
  std::string text;
  int page = 1;
  while (!rest.empty()) {
    if (take(rest, "''") || take(rest, "\\\\")) {
      text += *(rest.data() - 1);
    } else if (rest.size() > 3 && static_cast<unsigned char>(rest[3]) < 0x80 && take(rest, "\\S\\")) {
      text += recoded(std::string(1, static_cast<char>(rest[0] | 0x80)), fmt::format("ISO-8859-{}", page));
      rest.remove_prefix(rest.starts_with("''") ? 2 : 1);
    } else if (rest.size() > 3 && rest.starts_with("\\P") && rest[2] >= 'A' && rest[2] <= 'I' && rest[3] == '\\') {
      page = rest[2] - 'A' + 1;
      rest.remove_prefix(4);
    } else if (take(rest, "\\X\\")) {
      text += utf_to_utf<char>(take_hex<std::u32string>(rest, 2, 1));
    } else if (take(rest, "\\X2\\")) {
      text += utf_to_utf<char>(take_hex<std::u16string>(rest, 4, rest.size()));
    } else if (take(rest, "\\X4\\")) {
      text += utf_to_utf<char>(take_hex<std::u32string>(rest, 8, rest.size()));
    } else if (!take(rest, "\\X0\\")) {
      text += rest[0];
      rest.remove_prefix(1);
    }
  }
  std::erase(text, '\0');
  return text;
}

std::string encode_string(std::string_view text) {
  std::string quoted = "'";
  std::string_view open;
  for (const char32_t c : utf_to_utf<char32_t>(std::string(text))) {
    const std::string_view needed = c >= ' ' && c < 0x7F ? "" : (c <= 0xFFFF ? "\\X2\\" : "\\X4\\");
    if (needed != open) quoted.append(open.empty() ? "" : "\\X0\\").append(needed);
    open = needed;
    if (open.empty()) {
      quoted.append(c == '\'' || c == '\\' ? 2 : 1, static_cast<char>(c));
    } else {
      quoted += fmt::format("{:0{}X}", static_cast<unsigned>(c), c <= 0xFFFF ? 4 : 8);
    }
  }
  return quoted + (open.empty() ? "'" : "\\X0\\'");
}

}  // namespace parti::ifc

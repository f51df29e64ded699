#include <iostream>

#include "cli/commands.hpp"
#include "formats/io/files.hpp"
#include "lang/formatter.hpp"

namespace parti::cli {
namespace {

/// With the line ends and the byte-order mark that it had, so that formatting shows in no line that it leaves alone.
std::string as_saved(const std::string& text, const std::string& original) {
  std::string bytes = original.starts_with("\uFEFF") ? "\uFEFF" : "";
  const bool windows = original.find("\r\n") != std::string::npos;
  for (const char c : text) bytes += c == '\n' && windows ? "\r\n" : std::string(1, c);
  return bytes;
}

Status format_file(const std::string& path, bool only_check) {
  const bool piped = path == "-";
  if (!piped) check_is_script(path);
  const std::string original = read_bytes(piped ? "/dev/stdin" : path);
  const SourcePtr source = decode_text(piped ? "input" : path, original);
  const std::string text = lang::formatted(source);
  if (only_check) {
    if (text != source->text) std::cout << path << '\n';
    return text == source->text ? Status::done : Status::fault;
  }
  if (piped) std::cout << as_saved(text, original);
  if (!piped && text != source->text) write_file(path, as_saved(text, original));
  return Status::done;
}

}  // namespace

Status format_files(const Arguments& arguments) {
  Status status = Status::done;
  for (const std::string& path : arguments.files)
    status = std::max(status, reporting_failures([&] { return format_file(path, arguments.only_check); }));
  return status;
}

}  // namespace parti::cli

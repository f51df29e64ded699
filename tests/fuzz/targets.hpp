#pragma once

#include <string_view>

namespace parti::test {

/// Gives the bytes to the reader of this name: `language`, `step`, `csv`, `dxf`, `weights`, `json` or `dot`. Returns
/// whether it took them. It throws if the reader ends in anything but a `Failure`, or reads what cannot be written and
/// read again.
bool feed(std::string_view target, std::string_view bytes);

}  // namespace parti::test

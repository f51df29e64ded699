#pragma once

#include <filesystem>

#include "formats/io/file_system.hpp"
#include "kernels/learned/weights.hpp"

/// The file of docs/reference/formats.md in which networks are kept.
namespace parti {

std::string encode_weights(const Weights& weights);
/// `name` is for the message if the bytes are damaged, or of another version.
Weights decode_weights(std::string_view bytes, const std::string& name);
Weights load_weights(const std::filesystem::path& path, const Files& files = *disk());

}  // namespace parti

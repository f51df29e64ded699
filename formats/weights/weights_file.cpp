#include "formats/weights/weights_file.hpp"

#include <fmt/core.h>
#include <libdeflate.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "formats/io/files.hpp"

namespace parti {
namespace {

static_assert(std::endian::native == std::endian::little, "numbers are copied as they lie in memory");

constexpr std::string_view kMagic = "PARTIWTS";
/// It changes with the layout of the file, and with the networks or what their inputs mean.
constexpr std::uint32_t kVersion = 1;

template <class Number>
void put(std::string& bytes, Number number) {
  const auto own = std::bit_cast<std::array<char, sizeof(Number)>>(number);
  bytes.append(own.begin(), own.end());
}
void put_count(std::string& bytes, std::size_t count) { put(bytes, static_cast<std::uint32_t>(count)); }
void put_text(std::string& bytes, const std::string& text) {
  put_count(bytes, text.size());
  bytes += text;
}

std::uint32_t checksum(std::string_view bytes) { return libdeflate_crc32(0, bytes.data(), bytes.size()); }

class Reader {
 public:
  Reader(std::string_view bytes, const std::string& name) : left_(bytes), name_(name) {}

  void require(bool holds, std::string_view otherwise) const {
    if (!holds)
      fail({}, fmt::format("the weights in `{}` are damaged: {}", name_, otherwise), "copy or train them again");
  }

  std::string_view take(std::size_t count) {
    require(count <= left_.size(), "they end too soon");
    return std::exchange(left_, left_.substr(count)).substr(0, count);
  }

  template <class Number>
  Number number() {
    Number value = 0;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }

  std::string word() {
    const std::string_view text = take(number<std::uint32_t>());
    require(!text.empty() && std::ranges::none_of(text, [](char c) { return c >= 0 && c < ' '; }), "a name is no text");
    return decode_text(name_, text)->text;
  }

  Words types() {
    const auto count = number<std::uint32_t>();
    require(count <= kLearnedTypes, "there are too many types");
    Words words(count);
    for (std::string& own : words) own = word();
    return words;
  }

  WeightMatrix tensor() {
    constexpr int kLongest = 1 << 20;
    constexpr float kLargest = 1e6;
    WeightMatrix tensor = {number<int>(), number<int>()};
    require(std::min(tensor.rows, tensor.columns) > 0 && std::max(tensor.rows, tensor.columns) < kLongest,
            "a tensor has no proper size");
    const std::string_view values = take(sizeof(float) * tensor.rows * tensor.columns);
    tensor.values.resize(values.size() / sizeof(float));
    std::memcpy(tensor.values.data(), values.data(), values.size());
    require(std::ranges::all_of(tensor.values, [](float value) { return std::abs(value) < kLargest; }),
            "a number is out of range");
    return tensor;
  }

  std::size_t left() const { return left_.size(); }

 private:
  std::string_view left_;
  const std::string& name_;
};

}  // namespace

std::string encode_weights(const Weights& weights) {
  std::string bytes(kMagic);
  put(bytes, kVersion);
  put_text(bytes, weights.method);
  for (const Words* words : {&weights.types, &weights.essential}) {
    put_count(bytes, words->size());
    for (const std::string& word : *words) put_text(bytes, word);
  }
  for (const double number : {weights.unit.metres(), weights.smallest.m2, weights.largest.m2}) put(bytes, number);
  put_count(bytes, weights.tensors.size());
  for (const auto& [name, tensor] : weights.tensors) {
    put_text(bytes, name);
    put(bytes, tensor.rows);
    put(bytes, tensor.columns);
    for (const float value : tensor.values) put(bytes, value);
  }
  put(bytes, checksum(bytes));
  return bytes;
}

Weights decode_weights(std::string_view bytes, const std::string& name) {
  if (!bytes.starts_with(kMagic)) fail({}, fmt::format("`{}` holds no weights", name), "parti-train makes them");
  Reader reader(bytes.substr(kMagic.size()), name);
  if (const auto version = reader.number<std::uint32_t>(); version != kVersion)
    fail({},
         fmt::format("the weights in `{}` are of version {}, and this release reads version {}", name, version,
                     kVersion),
         "use the release that made them, or train them again");
  const std::size_t body = bytes.size() - sizeof(std::uint32_t);
  reader.require(Reader(bytes.substr(body), name).number<std::uint32_t>() == checksum(bytes.substr(0, body)),
                 "their checksum is wrong");
  Weights weights = {reader.word(), reader.types(), reader.types()};
  const auto unit = reader.number<double>();
  weights.smallest.m2 = reader.number<double>();
  weights.largest.m2 = reader.number<double>();
  reader.require(!weights.types.empty() && unit >= 0.01 && unit <= 100 && weights.smallest.m2 >= 0 &&
                     weights.smallest <= weights.largest && weights.largest.m2 < 1e9,
                 "they describe no corpus");
  weights.unit = Length::from_metres(unit);
  for (auto count = reader.number<std::uint32_t>(); count > 0; --count) {
    const std::string own = reader.word();
    weights.tensors[own] = reader.tensor();
  }
  reader.require(reader.left() == sizeof(std::uint32_t), "they go on past their end");
  return weights;
}

Weights load_weights(const std::filesystem::path& path, const Files& files) {
  return decode_weights(files.read(path, limits::kFileBytes), path.string());
}

}  // namespace parti

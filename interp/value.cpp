#include "interp/value.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "model/base/limits.hpp"

namespace parti {
namespace {

/// Counts toward the limit on memory for as long as it lasts.
class Held {
 public:
  explicit Held(std::size_t bytes) : total_(total_of_thread()), bytes_(bytes) {
    if ((*total_ += bytes) <= limits::kValueBytes) return;
    *total_ -= bytes;
    fail({}, fmt::format("the script is past the limit of {} MiB for its lists and texts", limits::kValueBytes >> 20));
  }
  Held(const Held&) = delete;
  Held& operator=(const Held&) = delete;
  ~Held() { *total_ -= bytes_; }

 private:
  using Total = std::shared_ptr<std::atomic<std::size_t>>;

  /// Scripts that run side by side each have the whole limit.
  static const Total& total_of_thread() {
    thread_local const Total total = std::make_shared<std::atomic<std::size_t>>(0);
    return total;
  }

  Total total_;
  std::size_t bytes_;
};

struct HeldText {
  explicit HeldText(std::string given) : text(std::move(given)), held(text.capacity()) {}
  std::string text;
  Held held;
};

bool same_quantity(const Quantity& a, const Quantity& b) {
  return (a.is(b.dimension) || b.is(a.dimension)) && std::is_eq(compare(a.value, b.value));
}

std::string point_text(Point p) {
  return fmt::format("({}, {})", Value(Length{p.x}).text(), Value(Length{p.y}).text());
}

}  // namespace

std::optional<Value> Object::member(std::string_view /*name*/) const { return std::nullopt; }
std::optional<Values> Object::items() const { return std::nullopt; }
Value Object::at(const Values& /*keys*/) const { fail({}, kind() + " has no items to pick with `[...]`"); }
bool Object::equals(const Value& other) const { return other.as<Object>() == this; }

struct List::Data {
  explicit Data(Values given) : items(std::move(given)), held(items.capacity() * sizeof(Value)) {}

  Values items;
  Held held;
  int depth = 1;
  std::size_t weight = 0;  ///< The items at all depths. Lists share their items, so this can outgrow memory.
};

List::List(Values items) {
  const auto made = std::make_shared<Data>(std::move(items));
  Data& data = *made;
  data.weight = data.items.size();
  for (const Value& item : data.items) {
    if (const auto* inner = item.as<List>()) {
      data.depth = std::max(data.depth, inner->data_->depth + 1);
      data.weight += inner->data_->weight;
    }
  }
  if (data.weight > limits::kListItems)
    fail({}, fmt::format("this list is past the limit of {} items", limits::kListItems));
  if (data.depth > limits::kNesting)
    fail({}, fmt::format("this list is past the nesting limit of {}", limits::kNesting));
  data_ = made;
}

const Values& List::items() const { return data_->items; }

void check_text_size(std::size_t bytes) {
  if (bytes > limits::kTextBytes)
    fail({}, fmt::format("this text is past the limit of {} MiB", limits::kTextBytes >> 20));
}

Value::Value(std::string text) {
  check_text_size(text.size());
  const auto made = std::make_shared<const HeldText>(std::move(text));
  data_ = Text(made, &made->text);
}

Value::Value(const Segment& segment) : Value(Values{segment.from, segment.to}) {}

std::string Value::kind() const {
  if (const auto* quantity = as<Quantity>()) return name_of(quantity->dimension);
  if (const auto* object = as<Object>()) return object->kind();
  constexpr std::array<const char*, 7> kKinds = {"none", "true or false", "", "a text", "a point", "a range", "a list"};
  return kKinds.at(data_.index());
}

std::string Value::text() const {
  if (const auto* flag = as<bool>()) return *flag ? "true" : "false";
  if (const auto* quantity = as<Quantity>()) return to_text(*quantity);
  if (const auto* own = as<std::string>()) return *own;
  if (const auto* point = as<Point>()) return point_text(*point);
  if (const auto* range = as<Range>()) return to_text(range->low) + ".." + to_text(range->high);
  if (const auto* object = as<Object>()) return object->text();
  if (is_none()) return "none";
  std::string items;
  for (const Value& item : as<List>()->items()) {
    items += (items.empty() ? "" : ", ") + item.quoted();
    check_text_size(items.size());
  }
  return "[" + items + "]";
}

std::string Value::quoted() const {
  const auto* own = as<std::string>();
  if (own == nullptr) return text();
  std::string escaped = "\"";
  for (const char c : *own) {
    if (c == '"' || c == '\\' || c == '{' || c == '\n') escaped += '\\';
    escaped += c == '\n' ? 'n' : c;
  }
  return escaped + '"';
}

bool Value::operator==(const Value& other) const {
  if (const auto* object = as<Object>()) return object->equals(other);
  if (const auto* object = other.as<Object>()) return object->equals(*this);
  if (data_.index() != other.data_.index()) return false;
  if (const auto* flag = as<bool>()) return *flag == *other.as<bool>();
  if (const auto* quantity = as<Quantity>()) return same_quantity(*quantity, *other.as<Quantity>());
  if (const auto* own = as<std::string>()) return *own == *other.as<std::string>();
  if (const auto* point = as<Point>()) return *point == *other.as<Point>();
  if (const auto* range = as<Range>())
    return same_quantity(range->low, other.as<Range>()->low) && same_quantity(range->high, other.as<Range>()->high);
  return is_none() || as<List>()->items() == other.as<List>()->items();
}

std::string Record::text() const {
  std::string fields;
  for (const auto& [name, value] : fields_)
    fields += fmt::format("{}{}: {}", fields.empty() ? "" : ", ", name, value.quoted());
  return fmt::format("{}({})", kind_.substr(kind_.find(' ') + 1), fields);
}

std::optional<Value> Record::member(std::string_view name) const {
  for (const auto& [own, value] : fields_) {
    if (own == name) return value;
  }
  return std::nullopt;
}

Words Record::member_names() const {
  Words names;
  for (const auto& field : fields_) names.push_back(field.first);
  return names;
}

bool Record::equals(const Value& other) const {
  const auto* theirs = other.as<Record>();
  return theirs != nullptr && kind_ == theirs->kind_ && fields_ == theirs->fields_;
}

}  // namespace parti

#pragma once

#include <string>
#include <vector>

#include "model/brief/brief.hpp"

/// JSON as text, laid out for people: a line for each room or door.
namespace parti::json {

/// Text that is JSON already.
struct Raw {
  std::string text;
};

inline Raw encode(Raw raw) { return raw; }
Raw encode(const std::string& text);
Raw encode(bool flag);
Raw encode(double number);
inline Raw encode(int number) { return encode(static_cast<double>(number)); }
Raw encode(Length length);
Raw encode(Area area);
Raw encode(Point point);
Raw encode(const Segment& segment);
Raw encode(Measure measure);
Raw encode(const WallThickness& walls);
inline Raw encode(Compass side) { return encode(name_of(side)); }

template <class T>
Raw encode(const Stated<T>& stated);

template <class T>
Raw encode(const std::vector<T>& items) {
  Raw list = {"["};
  for (const T& item : items) list.text += (list.text.size() > 1 ? ", " : "") + encode(item).text;
  list.text += ']';
  return list;
}

template <class T>
Raw encode(const Stated<T>& stated) {
  return encode(stated.value);
}

template <class T>
Raw encode(const Limits<T>& limits) {
  return encode(std::vector{encode(limits.low), limits.high ? encode(*limits.high) : Raw{"null"}});
}

/// A list with each item on a line of its own.
Raw lines(const std::vector<Raw>& items);

class Fields {
 public:
  template <class T>
  Fields& add(std::string_view key, const T& value) {
    fields_.push_back({"\"" + std::string(key) + "\": " + encode(value).text});
    return *this;
  }
  template <class T>
  Fields& add(std::string_view key, const std::optional<T>& value) {
    return value ? add(key, *value) : *this;
  }
  template <class T>
  Fields& add_if(bool wanted, std::string_view key, const T& value) {
    return wanted ? add(key, value) : *this;
  }
  Raw on_one_line() const;
  Raw on_lines() const;

 private:
  std::vector<Raw> fields_;
};

/// The same document without its line breaks.
std::string one_line(std::string_view text);

}  // namespace parti::json

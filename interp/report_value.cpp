#include "interp/report_value.hpp"

#include <fmt/core.h>

#include "interp/argument.hpp"
#include "interp/operators.hpp"
#include "model/verify/report.hpp"

namespace parti {
namespace {

class Report : public Object {
 public:
  explicit Report(Values rows) : rows_(std::move(rows)) {}

  std::string kind() const override { return "a report"; }
  std::optional<Values> items() const override { return rows_; }
  Value at(const Values& keys) const override { return item_of({rows_}, {{keys.empty() ? Value() : keys[0]}}); }

  std::string text() const override {
    std::vector<Words> table = {{"of", "wish", "wanted", "got", "off"}};
    for (const Value& row : rows_) {
      Words& cells = table.emplace_back();
      for (const std::string& column : table[0]) {
        const Value cell = member_of(row, column);
        cells.push_back(cell.is_none() ? "" : cell.text());
      }
    }
    std::vector<std::size_t> widths(table[0].size());
    for (const Words& cells : table) {
      for (std::size_t i = 0; i < cells.size(); ++i) widths[i] = std::max(widths[i], character_count(cells[i]));
    }
    std::string text;
    for (const Words& cells : table) {
      if (!text.empty()) text += '\n';
      for (std::size_t i = 0; i < cells.size(); ++i)
        text += cells[i] + std::string(widths[i] + 2 - character_count(cells[i]), ' ');
      text.erase(text.find_last_not_of(' ') + 1);
    }
    return text;
  }

 private:
  Values rows_;
};

}  // namespace

Value report_of(const Plan& plan) {
  if (!plan.making.brief)
    fail({}, "this plan does not know its brief, and so has no report",
         "a plan has one when it comes straight from `solve`, and `attach` gives it one");
  const auto value_of = [](const Wish::Amount& amount) {
    return std::visit([](auto own) { return Value(own); }, amount);
  };
  Values rows;
  for (const Wish& wish : wishes_of(*plan.making.brief, plan)) {
    const Value wanted = value_of(wish.wanted);
    const Value got = value_of(wish.got);
    Value off;
    // A walk is wished to be as short as can be, and so is off by no share.
    if (const auto* size = got.as<Quantity>(); size != nullptr && wanted.as<Quantity>()->value != 0)
      off = Quantity{std::round(1000 * (size->value / wanted.as<Quantity>()->value - 1)) / 1000, Dimension::percentage};
    rows.push_back(
        record("a wish", {{"of", wish.subject}, {"wish", wish.what}, {"wanted", wanted}, {"got", got}, {"off", off}}));
  }
  return std::make_shared<Report>(std::move(rows));
}

Value to_value(std::string kind, const ByMetric& values) {
  Record::Fields fields;
  for (std::size_t i = 0; i < kMetricNames.size(); ++i) fields.emplace_back(kMetricNames.at(i), values.values.at(i));
  return record(std::move(kind), std::move(fields));
}

}  // namespace parti

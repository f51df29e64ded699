#include "kernels/miqp/depth_first.hpp"

#include <limits>
#include <numeric>

namespace parti::miqps {
namespace {

/// Two of these and a real distance still fit in a `Tick`.
constexpr Tick kUnbounded = -500'000'000;

}  // namespace

Closure::Closure(int variables) : size_(variables), least_(2 * variables * variables, kUnbounded) {
  for (int row = 0; row < 2 * size_; ++row) least_[row * size_ + row % size_] = 0;
}

bool Closure::add(const Option& option) {
  for (const Difference& d : option) {
    if (implies(d)) continue;
    if (least(d.axis, d.to, d.from) + d.least > 0) return false;
    Tick* const table = &least_[d.axis * size_ * size_];
    const Tick* const onward = table + d.to * size_;
    for (int start = 0; start < size_; ++start) {
      Tick* const row = table + start * size_;
      const Tick so_far = row[d.from] + d.least;
      if (row[d.from] < kUnbounded / 2 || so_far <= row[d.to]) continue;
      for (int end = 0; end < size_; ++end) row[end] = std::max(row[end], so_far + onward[end]);
    }
  }
  return true;
}

bool Closure::allows(const Option& option) const {
  return std::ranges::all_of(option,
                             [this](const Difference& d) { return least(d.axis, d.to, d.from) + d.least <= 0; });
}

bool Closure::implies(const Option& option) const {
  return std::ranges::all_of(option, [this](const Difference& d) { return implies(d); });
}

void Closure::place(Layout& layout) const {
  const auto middle = [this](int axis, int variable) {
    return (least(axis, kOrigin, variable) - least(axis, variable, kOrigin)) / 2;
  };
  for (int box = 0; box < count_of(layout.boxes); ++box) {
    layout.boxes[box] = {{middle(0, low_of(box)), middle(1, low_of(box))},
                         {middle(0, high_of(box)), middle(1, high_of(box))}};
  }
}

/// Drops the choices that are met, makes those that have one option left, and finds the most urgent of the rest.
bool DepthFirst::propagate(Closure& closure, std::vector<int>& open, int& next) {
  for (bool changed = true; changed;) {
    changed = false;
    float most_urgent = 0;
    std::size_t kept = 0;
    for (const int index : open) {
      int allowed = 0;
      const Option* last = nullptr;
      bool met = false;
      for (const Option& option : formulation_.choices[index]) {
        if (!closure.allows(option)) continue;
        met = closure.implies(option);
        if (met) break;
        ++allowed;
        last = &option;
      }
      if (met) continue;
      if (allowed == 0 || (allowed == 1 && !closure.add(*last))) {
        failures_[index] += 1;
        return false;
      }
      changed = changed || allowed == 1;
      if (allowed == 1) continue;
      open[kept++] = index;
      if (const float urgency = failures_[index] / static_cast<float>(allowed); urgency > most_urgent) {
        most_urgent = urgency;
        next = index;
      }
    }
    open.resize(kept);
  }
  return true;
}

bool DepthFirst::descend(Closure& closure, std::vector<int> open, const std::function<bool(const Closure&)>& visit) {
  int next = 0;
  if (!propagate(closure, open, next)) {
    --dead_ends_left_;
    return false;
  }
  if (open.empty()) return visit(closure);
  std::erase(open, next);
  rectilinear::Few<const Option*, 16> options;
  for (const Option& option : formulation_.choices[next]) {
    if (closure.allows(option)) options.push_back(&option);
  }
  if (random_ != nullptr) random_->shuffle(options);
  for (const Option* option : options) {
    if (dead_ends_left_ <= 0) break;
    Closure deeper = closure;
    if (deeper.add(*option) && descend(deeper, open, visit)) return true;
  }
  return false;
}

std::optional<Closure> DepthFirst::find(Random& random, long dead_ends) {
  Closure start(formulation_.variables());
  if (!start.add(formulation_.always)) return std::nullopt;
  std::vector<int> open(formulation_.choices.size());
  std::iota(open.begin(), open.end(), 0);
  random_ = &random;
  std::optional<Closure> found;
  for (long run = 30; dead_ends > 0 && !found; dead_ends -= run, run += run / 8) {
    random.shuffle(open);
    dead_ends_left_ = run;
    Closure closure = start;
    descend(closure, open, [&found](const Closure& settled) { return (found = settled).has_value(); });
    if (dead_ends_left_ > 0) break;
  }
  return found;
}

void DepthFirst::each(Closure start, const std::function<void(const Closure&)>& visit) {
  std::vector<int> open(formulation_.choices.size());
  std::iota(open.begin(), open.end(), 0);
  random_ = nullptr;
  dead_ends_left_ = std::numeric_limits<long>::max();
  descend(start, open, [&visit](const Closure& settled) {
    visit(settled);
    return false;
  });
}

}  // namespace parti::miqps

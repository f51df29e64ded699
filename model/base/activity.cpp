#include "model/base/activity.hpp"

#include <atomic>
#include <mutex>
#include <thread>
#include <vector>

namespace parti {
namespace {

struct Board {
  std::mutex mutex;
  std::thread::id owner;
  std::vector<std::string> texts;
};

Board& board() {
  static Board one;
  return one;
}

std::atomic<int> requests = 0;
std::atomic<int> answered = 0;

}  // namespace

Activity::Activity(std::string text) {
  const std::scoped_lock lock(board().mutex);
  if (board().texts.empty()) board().owner = std::this_thread::get_id();
  if (board().owner != std::this_thread::get_id()) return;
  position_ = static_cast<int>(board().texts.size());
  board().texts.push_back(std::move(text));
}

Activity::~Activity() {
  if (position_ < 0) return;
  const std::scoped_lock lock(board().mutex);
  board().texts.pop_back();
}

void Activity::set(std::string text) const {
  if (position_ < 0) return;
  const std::scoped_lock lock(board().mutex);
  board().texts[position_] = std::move(text);
}

std::string Activity::current() {
  const std::scoped_lock lock(board().mutex);
  std::string joined;
  for (const std::string& text : board().texts) joined += (joined.empty() || text.empty() ? "" : ": ") + text;
  return joined;
}

namespace interruption {

void request() { ++requests; }
bool is_requested() { return requests.load(std::memory_order_relaxed) > 0; }
void answer() { answered = std::min(requests.load(), 1); }
bool is_unanswered() { return requests.load(std::memory_order_relaxed) > answered.load(std::memory_order_relaxed); }
void forget() { requests = answered = 0; }

}  // namespace interruption
}  // namespace parti

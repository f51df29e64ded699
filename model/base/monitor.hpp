#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <string>
#include <thread>
#include <vector>

namespace parti {

/// Joins long work to whoever waits for it: the work says what it is busy with, and the user can ask it to stop.
class Monitor {
 public:
  /// Safe in a signal handler, and from any thread.
  void request_stop() { ++requests_; }
  /// Searches stop, with the best that they have.
  bool stop_is_requested() const { return requests_.load(std::memory_order_relaxed) > 0; }
  /// A search has answered the requests so far with a result, which the script may go on to use.
  void answer() { answered_ = stop_is_requested() ? 1 : 0; }
  /// Scripts stop.
  bool stop_is_unanswered() const {
    return requests_.load(std::memory_order_relaxed) > answered_.load(std::memory_order_relaxed);
  }
  void forget() { requests_ = answered_ = 0; }

  /// The work that is going on, from the outermost in. Empty if there is none.
  std::string activity() const;

 private:
  friend class Activity;

  std::atomic<int> requests_ = 0;
  std::atomic<int> answered_ = 0;
  mutable std::mutex mutex_;
  std::thread::id owner_;
  std::vector<std::string> activities_;
};
using MonitorPtr = std::shared_ptr<Monitor>;

/// For callers that bring no monitor of their own. The deprecated functions of "model/activity.hpp" act on it.
const MonitorPtr& default_monitor();

/// Names a piece of work for as long as it lasts. Work that helper threads begin is not named.
class Activity {
 public:
  Activity(Monitor& monitor, std::string text);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

  /// From any thread.
  void set(std::string text) const;

  /// Deprecated: these two use `default_monitor()`.
  explicit Activity(std::string text) : Activity(*default_monitor(), std::move(text)) {}
  static std::string current() { return default_monitor()->activity(); }

 private:
  Monitor& monitor_;
  int position_ = -1;
};

}  // namespace parti

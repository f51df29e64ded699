#include "model/base/monitor.hpp"

namespace parti {

std::string Monitor::activity() const {
  const std::scoped_lock lock(mutex_);
  std::string joined;
  for (const std::string& text : activities_) joined += (joined.empty() || text.empty() ? "" : ": ") + text;
  return joined;
}

const MonitorPtr& default_monitor() {
  static const MonitorPtr monitor = std::make_shared<Monitor>();
  return monitor;
}

Activity::Activity(Monitor& monitor, std::string text) : monitor_(monitor) {
  const std::scoped_lock lock(monitor_.mutex_);
  if (monitor_.activities_.empty()) monitor_.owner_ = std::this_thread::get_id();
  if (monitor_.owner_ != std::this_thread::get_id()) return;
  position_ = static_cast<int>(monitor_.activities_.size());
  monitor_.activities_.push_back(std::move(text));
}

Activity::~Activity() {
  if (position_ < 0) return;
  const std::scoped_lock lock(monitor_.mutex_);
  monitor_.activities_.pop_back();
}

void Activity::set(std::string text) const {
  if (position_ < 0) return;
  const std::scoped_lock lock(monitor_.mutex_);
  monitor_.activities_[position_] = std::move(text);
}

}  // namespace parti

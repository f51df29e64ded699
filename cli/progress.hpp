#pragma once

#include <condition_variable>
#include <mutex>
#include <optional>
#include <ostream>
#include <thread>

#include "model/base/monitor.hpp"

namespace parti::cli {

/// While it lasts, and if standard error is a terminal, an `Activity` that takes long is shown there on a line that
/// any other output wipes first.
class Progress {
 public:
  explicit Progress(const Monitor& monitor);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

 private:
  /// Stands between a stream and its buffer.
  class Wiper : public std::streambuf {
   public:
    Wiper(Progress& progress, std::ostream& stream)
        : progress_(progress), stream_(stream), inner_(stream.rdbuf(this)) {}
    Wiper(const Wiper&) = delete;
    Wiper& operator=(const Wiper&) = delete;
    ~Wiper() override { stream_.rdbuf(inner_); }

   private:
    std::streamsize xsputn(const char* bytes, std::streamsize count) override;
    int overflow(int byte) override;
    int sync() override { return inner_->pubsync(); }

    Progress& progress_;
    std::ostream& stream_;
    std::streambuf* inner_;
  };

  void tick(const std::stop_token& stop);
  void wipe();

  const Monitor& monitor_;
  std::mutex mutex_;
  std::condition_variable_any wake_;
  bool shown_ = false;
  bool within_line_ = false;
  std::optional<Wiper> out_;
  std::optional<Wiper> err_;
  std::jthread thread_;
};

}  // namespace parti::cli

#pragma once

#include <atomic>
#include <exception>
#include <limits>
#include <map>
#include <mutex>
#include <thread>
#include <type_traits>
#include <vector>

namespace parti {

/// Calls `work(index, stopped)` for index 0, 1, 2 and so on below `count`, on several threads, and hands each result to
/// `take` in that order until `take` returns false. What was begun beyond that point is dropped, so the results taken
/// do not depend on the number of threads. Long work should return early once `stopped` is set.
template <class Work, class Take>
void run_in_order(int threads, const Work& work, const Take& take, int count = std::numeric_limits<int>::max()) {
  using Result = std::invoke_result_t<Work, int, const std::atomic<bool>&>;
  std::atomic<bool> stopped = false;
  std::atomic<int> next_to_begin = 0;
  std::mutex mutex;
  std::map<int, Result> waiting;
  int next_to_take = 0;
  std::exception_ptr error;

  const auto serve = [&] {
    try {
      while (!stopped) {
        const int index = next_to_begin++;
        if (index >= count) return;
        Result result = work(index, stopped);
        const std::scoped_lock lock(mutex);
        waiting.emplace(index, std::move(result));
        try {
          while (!stopped && waiting.contains(next_to_take)) {
            stopped = !take(std::move(waiting.extract(next_to_take++).mapped()));
          }
        } catch (...) {
          stopped = true;  // While the lock is held, so that no other thread takes the next result.
          throw;
        }
      }
    } catch (...) {
      const std::scoped_lock lock(mutex);
      error = std::current_exception();
      stopped = true;
    }
  };
  {
    std::vector<std::jthread> helpers;
    const int wanted = threads > 0 ? threads : static_cast<int>(std::thread::hardware_concurrency());
    for (int i = 1; i < wanted; ++i) helpers.emplace_back(serve);
    serve();
  }
  if (error) std::rethrow_exception(error);
}

}  // namespace parti

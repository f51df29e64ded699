#pragma once

#include <string>

/// What the process is busy with, and whether its user wants that to stop. Both belong to the process as a whole,
/// since a signal handler and the line on the terminal do.
namespace parti {

/// Names a piece of work for as long as it lasts. Work that helper threads begin is not named.
class Activity {
 public:
  explicit Activity(std::string text);
  Activity(const Activity&) = delete;
  Activity& operator=(const Activity&) = delete;
  ~Activity();

  /// From any thread.
  void set(std::string text) const;

  /// The work that is going on, from the outermost in. Empty if there is none.
  static std::string current();

 private:
  int position_ = -1;
};

namespace interruption {

/// Safe in a signal handler.
void request();
/// Searches stop, with the best that they have.
bool is_requested();
/// A search has answered the requests so far with a result, which the script may go on to use.
void answer();
/// Scripts stop.
bool is_unanswered();
void forget();

}  // namespace interruption
}  // namespace parti

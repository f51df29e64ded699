#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "formats/formats.hpp"
#include "model/base/words.hpp"

namespace parti::test {

namespace fs = std::filesystem;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

inline fs::path root() { return PARTI_ROOT; }
/// The folder of real data beside the checkout, which a test skips without.
inline fs::path shared() { return root().parent_path() / "shared"; }
#define SKIP_WITHOUT_SHARED() \
  if (!fs::exists(shared() / "data")) GTEST_SKIP() << "there is no ../shared/data"

#ifdef PARTI_SANITIZED
constexpr bool kSanitized = true;
#else
constexpr bool kSanitized = false;
#endif

struct Ran {
  int status;
  std::string out;
  std::string err;
};

/// A folder that is removed afterwards, and in which programs run.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  fs::path operator/(const std::string& name) const { return folder_ / "work" / name; }
  void write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;
  Words files() const;
  /// A shell command, in which `parti` is the program under test.
  Ran run(const std::string& command, const std::string& input = "") const;

 private:
  fs::path folder_;
};

/// The brief that `brief { <body> }` makes.
Brief brief_with(const std::string& body);
/// The plan that a script ends with.
Plan plan_made_by(const std::string& script);
/// The default search's plans for the real briefs.
std::vector<Plan> real_plans();
Plan with_furniture(const Plan& plan);
Plan plan_of(const std::string& json);
/// The text of the failure, or nothing if there is none.
std::string failure_of(const std::function<void()>& action);
/// The kinds of fault that the verifier finds.
Words faults_of(const Brief& brief, const Plan& plan);

Point at(double x, double y);
Polygon box(double x0, double y0, double x1, double y1);

}  // namespace parti::test

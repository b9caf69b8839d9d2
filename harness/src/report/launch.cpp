#include "report/launch.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <optional>

#include "support/input_error.h"
#include "support/layout.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

// The package's folder replaces the working directory on the module path, so that a user's own
// json.py is not imported. Statuses are offset, to tell them from those of a broken interpreter.
constexpr int kReportStatusBase = 64;
constexpr const char* kReportBootstrap = R"(
import os, sys
sys.path[:] = [sys.argv[1]] + [entry for entry in sys.path if entry]
os.environ["MPLBACKEND"] = "agg"
try:
    import matplotlib
    assert sys.version_info >= (3, 9) and matplotlib.__version_info__ >= (3, 6)
except Exception:
    sys.exit(1)
try:
    from sdbm_report.cli import main
    status = main(sys.argv[4:], sys.argv[3])
except Exception:
    import traceback
    traceback.print_exc()
    status = 2
sys.exit(int(sys.argv[2]) + status)
)";

std::vector<std::string> python_candidates() {
  const char* chosen = std::getenv("SDBM_PYTHON");
  if (chosen != nullptr && *chosen != '\0') return {chosen};
  return {"/usr/bin/python3", "python3"};
}

/// None if this interpreter cannot draw the report.
std::optional<int> run_python(std::vector<std::string> words) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (std::string& word : words) argv.push_back(word.data());
  argv.push_back(nullptr);

  pid_t child = 0;
  if (posix_spawnp(&child, argv[0], nullptr, nullptr, argv.data(), environ) != 0) return {};
  int status = 0;
  while (waitpid(child, &status, 0) < 0) {
    if (errno != EINTR) throw InputError("lost track of " + printable(words[0]));
  }
  if (WIFSIGNALED(status)) return 128 + WTERMSIG(status);
  const int code = WEXITSTATUS(status) - kReportStatusBase;
  if (code != 0 && code != 2 && code != 130) return {};
  return code;
}

}  // namespace

int launch_report(const std::string& folder, const std::vector<std::string>& files) {
  const auto modules = find_data("python");
  if (!modules) throw InputError("share/sdbm/python is missing from this installation");
  const std::vector<std::string> candidates = python_candidates();
  for (const std::string& python : candidates) {
    std::vector<std::string> words = {python,
                                      "-B",
                                      "-c",
                                      kReportBootstrap,
                                      modules->string(),
                                      std::to_string(kReportStatusBase),
                                      own_program(),
                                      folder};
    words.insert(words.end(), files.begin(), files.end());
    if (const auto status = run_python(std::move(words))) return *status;
  }
  throw InputError("the report needs Python 3.9 with matplotlib 3.6 or later, and tried " +
                   printable(joined(candidates, " and ")) +
                   "; install python3-matplotlib, or name an interpreter in SDBM_PYTHON");
}

}  // namespace sdbm::harness

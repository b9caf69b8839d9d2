#include "mlir/log.h"

#include <algorithm>
#include <array>

#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::size_t kFlagsShown = 5;
constexpr std::array<std::pair<const char*, const char*>, 6> kMlirOutcomes = {
    {{"refused", "MLIR 19 refused "},
     {"failed", "A pass failed on "},
     {"needs_lit", "A substitution of lit, such as %p, stopped "},
     {"needs_file", "The ban on opening files stopped "},
     {"crashed", "MLIR crashed on "},
     {"timed_out", "MLIR ran out of time (--timeout) on "}}};

std::string some_flags(const std::set<std::string>& flags) {
  std::vector<std::string> shown;
  for (const std::string& flag : flags) {
    if (shown.size() < kFlagsShown) shown.push_back(printable(flag));
  }
  const std::size_t more = flags.size() - shown.size();
  return joined(shown, ", ") + (more > 0 ? " and " + std::to_string(more) + " more" : "");
}

}  // namespace

std::vector<std::string> MlirLog::gaps() const {
  std::vector<std::string> sentences;
  const auto add = [&](const std::string& before, std::size_t count, const std::string& after) {
    if (count > 0) sentences.push_back(before + std::to_string(count) + after);
  };
  const std::string of_chunks =
      " of " + std::to_string(chunks) + (chunks == 1 ? " chunk." : " chunks.");
  for (const auto& entry : kMlirOutcomes) {
    add(entry.second,
        std::count_if(problems.begin(), problems.end(),
                      [&](const MlirProblem& problem) { return problem.outcome == entry.first; }),
        of_chunks);
  }
  add("An error that the test expects ended ", expected_errors, of_chunks);
  add("Files that were only read, since no RUN line gives them to an -opt tool: ",
      files_without_run_line, ".");
  add("Calls in RUN lines that were left out, being under %if or on another input: ",
      calls_left_out, ".");
  if (!unknown_flags.empty()) {
    sentences.push_back("Passes and flags that were left out, since MLIR 19 lacks them: " +
                        some_flags(unknown_flags) + '.');
  }
  return sentences;
}

}  // namespace sdbm::harness

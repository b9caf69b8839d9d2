#include "survey/stage_lines.h"

#include <fcntl.h>
#include <unistd.h>

#include <nlohmann/json.hpp>
#include <thread>

#include "support/descriptor.h"
#include "support/input_error.h"
#include "support/isolate.h"
#include "support/text.h"
#include "survey/isl_object.h"

namespace sdbm::harness {

NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(Grade, fit, reach)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(ConstraintFinding, fit, reason, text)
NLOHMANN_DEFINE_TYPE_NON_INTRUSIVE(SetFinding, constraints, grade)

namespace {

constexpr double kSecondsPerStageLine = 30;

/// JSON text: the findings, or a string that says why there are none.
std::string classify_in_child(const StageLine& line, const Options& options) {
  dup2(Descriptor(open("/dev/null", O_WRONLY)).get(), STDERR_FILENO);
  nlohmann::json result;
  try {
    result = classify_isl_object(line.kind, line.text, options);
  } catch (const InputError& error) {
    result = error.what();
  }
  return result.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace

std::vector<std::vector<SetFinding>> classify_stage_lines(const std::vector<StageLine>& lines,
                                                          const Options& options) {
  std::vector<Isolated> results(lines.size());
  run_isolated(
      lines.size(), [&](std::uint64_t index) { return classify_in_child(lines[index], options); },
      [&](std::uint64_t index, const Isolated& result) {
        results[index] = result;
        return true;
      },
      {kSecondsPerStageLine, std::max(1U, std::thread::hardware_concurrency())});

  std::vector<std::vector<SetFinding>> findings;
  for (std::size_t index = 0; index < lines.size(); ++index) {
    const StageLine& line = lines[index];
    if (results[index].end != Isolated::End::finished) {
      throw InputError(
          line.file, line.line,
          "isl's parser failed on this " + printable(line.kind) + " (" + results[index].text + ')');
    }
    const nlohmann::json result = nlohmann::json::parse(results[index].text);
    if (result.is_string()) throw InputError(line.file, line.line, result);
    findings.push_back(result);
  }
  return findings;
}

}  // namespace sdbm::harness

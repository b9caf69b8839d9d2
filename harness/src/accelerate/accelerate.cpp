#include "accelerate/accelerate.h"

#include <unistd.h>

#include <fstream>
#include <iostream>
#include <nlohmann/json.hpp>
#include <random>
#include <set>

#include "accelerate/session.h"
#include "support/digest.h"
#include "support/exit_status.h"
#include "support/output_file.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

/// Each distinct one, with an id. A line that a killed process left unfinished is dropped.
std::string disagreement_cases(const AcceleratorSession& session) {
  std::ifstream file(session.folder() / session::kCasesFile);
  std::set<std::string> distinct;
  for (std::string line; std::getline(file, line);) {
    if (nlohmann::json::accept(line)) distinct.insert(line);
  }
  std::string text;
  std::size_t number = 0;
  for (const std::string& line : distinct) {
    text += R"({"id":"accelerate/)" + std::to_string(number++) + "\"," + line.substr(1) + '\n';
  }
  return text;
}

const char* what_was_compared(const AccelerateSettings& settings, bool is_mlir) {
  if (settings.audits) return "which are exact";
  if (is_mlir) return settings.is_exact ? "by its exact tests" : "in every row and bound";
  return settings.is_equivalent ? "in their points" : "in every row, flag and cached point";
}

}  // namespace

void run_accelerated(const AccelerateSettings& settings) {
  // Nothing is made there unless an isl is refused, so the folder need not exist.
  const char* folder = std::getenv("TMPDIR");
  const std::string mark = std::string(folder != nullptr && *folder == '/' ? folder : "/tmp") +
                           "/sdbm-refused-" + std::to_string(getpid()) + '-' +
                           std::to_string(std::random_device()());
  become_process(settings.command, accelerator_environment(settings, mark));
}

int verify_accelerated(const AccelerateSettings& settings) {
  if (!settings.out.empty()) OutputFile::require_writable(settings.out);
  AcceleratorSession session(settings);
  const ProcessEnd end =
      session.run(settings.audits ? session::Mode::audit : session::Mode::verify);
  if (const std::string reason = session.why_nothing_was_answered(); !reason.empty()) {
    print_wrapped("sdbm accelerate: ", "--verify checked no call. " + printable(reason), std::cerr);
    return end.status != 0 ? end.status : kExitFinding;
  }
  const char* peer = session.is_mlir() ? "MLIR" : "isl";
  std::uint64_t calls = 0;
  std::uint64_t answered = 0;
  bool disagrees = false;
  for (const auto& [claim, name, counts] : session.functions()) {
    calls += counts.calls;
    answered += counts.answered;
    if (counts.disagreements == 0) continue;
    disagrees = true;
    std::cerr << "sdbm accelerate: " << printable(name.data())
              << (settings.audits ? " is not exact" : std::string(" disagrees with ") + peer)
              << " on " << counts.disagreements << " of " << counts.calls << " calls\n";
  }
  if (!disagrees) {
    std::cerr << "sdbm accelerate: " << peer << " agrees with all " << answered << " answers, of "
              << calls << " calls, " << what_was_compared(settings, session.is_mlir()) << '\n';
    return end.status;
  }

  const std::string cases = disagreement_cases(session);
  // Named after its content, so that no run replaces another's file.
  const std::string name = "accelerate-" + TextDigest().add(cases).hex().substr(8) + ".jsonl";
  const std::string path = settings.out.empty()
                               ? std::string(std::filesystem::path(settings.save) / name)
                               : settings.out;
  write_file(path, cases);
  std::cerr << "sdbm accelerate: the cases are in " << printable(path) << '\n';
  return kExitFinding;
}

}  // namespace sdbm::harness

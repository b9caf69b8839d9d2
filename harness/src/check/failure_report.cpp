#include "check/failure_report.h"

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <ostream>
#include <sstream>

#include "backends/solver_backend.h"
#include "check/shrink.h"
#include "corpus/case_reader.h"
#include "operations/case_writer.h"
#include "operations/operation.h"
#include "support/digest.h"
#include "support/interrupt.h"
#include "support/output_file.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

/// Shrinking one failure may take this long, or the time-out of one case if that is longer.
constexpr double kShrinkingSeconds = 15;

/// A smaller case must not trade a wrong answer for a complaint about its own shape.
bool is_same_failure(const Verdict& a, const Verdict& b) {
  return a.kind == b.kind && a.detail.starts_with("error:") == b.detail.starts_with("error:");
}

/// Judges the case as it will be when it is read back from its line.
Verdict examine_as_saved(const Case& item, Backend& backend, Examiner& examiner, double seconds) {
  try {
    return examiner.examine(backend, parse_case(case_line(item)), seconds);
  } catch (const InputError&) {
    return {};
  }
}

/// Nothing if the failure needs `expect`, which holds for no other case, or does not come again.
std::optional<std::pair<Case, Verdict>> smaller_failure(const Case& item, const Verdict& verdict,
                                                        Backend& backend, Examiner& examiner,
                                                        double timeout) {
  // Each step that still hangs costs the whole limit, so a hang is shrunk under a shorter one.
  const double seconds = timeout / (verdict.kind == Verdict::Kind::hung ? 20 : 1);
  const auto still_fails = [&](const Case& candidate) {
    return is_same_failure(examine_as_saved(candidate, backend, examiner, seconds), verdict) &&
           !interrupted();
  };
  Case bare = item;
  bare.expect.reset();
  if (!still_fails(bare)) return std::nullopt;

  const std::chrono::duration<double> allowed(std::max(kShrinkingSeconds, timeout));
  const auto deadline = std::chrono::steady_clock::now() + allowed;
  Case small = shrink(bare, still_fails, [deadline] {
    return interrupted() || std::chrono::steady_clock::now() > deadline;
  });
  Verdict again = examine_as_saved(small, backend, examiner, timeout);
  if (!is_same_failure(again, verdict) || interrupted()) return std::nullopt;
  return std::pair(std::move(small), std::move(again));
}

/// Without its PATH.
std::string replay_command(const CheckSettings& settings) {
  const CheckSettings usual;
  const BackendOptions& options = settings.options;
  std::ostringstream text;
  text << shell_word(settings.program) << " check";
  const std::string backend = backend_choice_text(settings.backend, options);
  if (backend != usual.backend) text << " --backend " << shell_word(backend);
  if (options.core.target != Target::best) text << " --target " << target_name(options.core.target);
  if (options.core.budget != usual.options.core.budget) text << " --budget " << options.core.budget;
  if (options.isl_operations != usual.options.isl_operations) {
    text << " --isl-operations " << options.isl_operations;
  }
  if (options.strides != usual.options.strides) text << " --strides substituted";
  if (settings.timeout != usual.timeout) text << " --timeout " << settings.timeout;
  return text.str() + " --shrink 0";
}

}  // namespace

std::string shrink_and_save(const Case& item, const Verdict& verdict, Backend& backend,
                            Examiner& examiner, const CheckSettings& settings,
                            std::ostream& messages) {
  const auto smaller = smaller_failure(item, verdict, backend, examiner, settings.timeout);
  if (smaller) {
    Case unnamed = smaller->first;
    unnamed.id.clear();
    messages << "shrunk to " << describe_failure(unnamed, smaller->second);
  }
  std::string line = smaller ? examiner.line_with_truth(smaller->first) : case_line(item);
  // Named after its content, so that no run replaces another's file.
  const std::string name =
      op_name(item.op) + ("-" + TextDigest().add(line).hex().substr(8)) + ".jsonl";
  const std::string path = std::filesystem::path(settings.save) / name;
  try {
    write_file(path, line + '\n');
    messages << "replay: " << replay_command(settings) << (path.starts_with('-') ? " ./" : " ")
             << shell_word(path) << "\n\n";
  } catch (const InputError& error) {
    messages << error.what() << "\nreplay: printf '%s\\n' " << shell_word(line) << " | "
             << replay_command(settings) << " -\n\n";
  }
  return line;
}

}  // namespace sdbm::harness

// `sdbm accelerate --compare`: the command with and without the accelerator, in turns.

#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <optional>
#include <set>

#include "accelerate/accelerate.h"
#include "accelerate/session.h"
#include "results/accelerate_file.h"
#include "support/digest.h"
#include "support/exit_status.h"
#include "support/input_error.h"
#include "support/output_file.h"
#include "support/progress.h"
#include "support/stopwatch.h"
#include "support/table.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

struct ComparisonInterrupted {};

constexpr const char* kStatus = "exit status";
constexpr const char* kErrorStream = "standard error";

std::string digest_of_file(const std::string& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) return "missing";
  TextDigest digest;
  std::array<char, 1 << 16> bytes;
  while (file.read(bytes.data(), bytes.size()).gcount() > 0)
    digest.add({bytes.data(), static_cast<std::size_t>(file.gcount())});
  return digest.hex();
}

/// Every run must read the same input, so one that is waiting is kept in a file.
std::string replayable_input(const std::filesystem::path& folder) {
  constexpr int kPatienceMs = 200;
  struct stat input = {};
  pollfd ready = {STDIN_FILENO, POLLIN, 0};
  if (fstat(STDIN_FILENO, &input) != 0 || S_ISCHR(input.st_mode) ||
      poll(&ready, 1, kPatienceMs) <= 0)
    return "/dev/null";
  std::string path = folder / "input";
  std::ofstream(path, std::ios::binary) << std::cin.rdbuf();
  return path;
}

const char* promise_of(const AccelerateSettings& settings) {
  if (settings.is_exact) return "exact";
  return settings.is_equivalent ? "equivalent" : "identical";
}

/// What lies in the working folder is named from there, so that the line holds in another checkout.
std::string plain_command_line(const AccelerateSettings& settings) {
  std::error_code gone;
  const std::string here = std::filesystem::current_path(gone).string() + '/';
  const auto spelled = [&](const std::string& word) {
    return shell_word(!gone && word.starts_with(here) ? "./" + word.substr(here.size()) : word);
  };
  std::vector<std::string> words;
  // It chooses the isl.
  if (const char* path = std::getenv("LD_LIBRARY_PATH"))
    words.push_back("LD_LIBRARY_PATH=" + spelled(path));
  std::ranges::transform(settings.plain_command.empty() ? settings.command : settings.plain_command,
                         std::back_inserter(words), spelled);
  return joined(words, " ");
}

class CommandComparison {
 public:
  explicit CommandComparison(const AccelerateSettings& settings)
      : settings_(settings),
        session_(settings),
        streams_{.output = session_.folder() / "output",
                 .errors = session_.folder() / "errors",
                 .input = replayable_input(session_.folder())},
        progress_("compare", 2 * settings.repetitions + 2) {}

  AccelerateResults run() {
    AccelerateResults results{settings_.command, settings_.label, promise_of(settings_),
                              plain_command_line(settings_)};
    // The clocks inside these two would slow a timed run. They also warm the file cache.
    profile(results);
    for (std::uint64_t turn = 0; turn < 2 * settings_.repetitions; ++turn) {
      // Without, with, with, without: a machine that drifts favours neither.
      const bool accelerated = turn % 4 == 1 || turn % 4 == 2;
      const double start = wall_seconds();
      const ProcessEnd end =
          run_once(accelerated ? std::optional(session::Mode::accelerate) : std::nullopt);
      (accelerated ? results.accelerated_seconds : results.plain_seconds)
          .push_back(wall_seconds() - start);
      note_outputs(end, accelerated ? accelerated_outputs_ : plain_outputs_);
      if (!accelerated) results.status = end.status;
    }
    judge_outputs(results);
    progress_.clear();
    return results;
  }

 private:
  /// The digests seen, by what they are of.
  using Outputs = std::map<std::string, std::set<std::string>>;

  ProcessEnd run_once(std::optional<session::Mode> mode) {
    ProcessEnd end = mode ? session_.run(*mode, streams_) : run_plainly();
    if (end.was_interrupted) throw ComparisonInterrupted();
    progress_.advance();
    return end;
  }

  ProcessEnd run_plainly() const {
    ProcessOptions options = streams_;
    options.environment[session::kOffVariable] = "1";
    return run_process(
        settings_.plain_command.empty() ? settings_.command : settings_.plain_command, options);
  }

  void profile(AccelerateResults& results) {
    const auto seconds = [](const session::Counts& counts) {
      return std::max(0.0, 1e-9 * static_cast<double>(counts.nanoseconds));
    };
    run_once(session::Mode::time_originals);
    for (const auto& [claim, name, counts] : session_.functions())
      results.functions.push_back({.name = name.data(), .isl_seconds = seconds(counts)});
    run_once(session::Mode::time_stand_ins);
    for (std::size_t k = 0; k < results.functions.size(); ++k) {
      const session::Counts& counts = session_.functions()[k].counts;
      results.functions[k].calls = counts.calls;
      results.functions[k].answered = counts.answered;
      results.functions[k].accelerated_seconds = seconds(counts);
    }
    std::erase_if(results.functions, [](const auto& function) {
      return function.calls == 0 && function.isl_seconds == 0;
    });
    results.isl = session_.tally().version.data();
    if (const std::string reason = session_.why_nothing_was_answered(); !reason.empty())
      results.notes.push_back(reason);
  }

  void note_outputs(const ProcessEnd& end, Outputs& outputs) const {
    outputs[kStatus].insert(end.description);
    outputs["standard output"].insert(digest_of_file(streams_.output));
    outputs[kErrorStream].insert(digest_of_file(streams_.errors));
    for (const std::string& file : settings_.written_files) {
      const std::string digest = digest_of_file(file);
      if (digest == "missing" && end.status == 0)
        throw InputError("the command did not write " + excerpt(file));
      outputs["file " + std::filesystem::path(file).filename().string()].insert(digest);
    }
  }

  void judge_outputs(AccelerateResults& results) const {
    for (const auto& [what, plain] : plain_outputs_) {
      if (plain.size() > 1) {
        // Programs often log times there.
        (what == kErrorStream ? results.notes : results.differences)
            .push_back("The " + what +
                       " varies even without the accelerator, so it cannot be compared.");
      } else if (plain != accelerated_outputs_.at(what)) {
        const bool may_differ = results.promise != "identical" && what != kStatus;
        results.is_same_output = false;
        (may_differ ? results.notes : results.differences)
            .push_back("The " + what + " differs with the accelerator" +
                       (may_differ ? ", as --" + results.promise + " allows." : "."));
      }
    }
    if (results.status != 0)
      results.notes.push_back("The command failed, with status " + std::to_string(results.status) +
                              ".");
  }

  const AccelerateSettings& settings_;
  AcceleratorSession session_;
  ProcessOptions streams_;
  Progress progress_;
  Outputs plain_outputs_;
  Outputs accelerated_outputs_;
};

}  // namespace

int compare_accelerated(const AccelerateSettings& settings) {
  if (!settings.out.empty()) OutputFile::require_writable(settings.out);
  try {
    const AccelerateResults results = CommandComparison(settings).run();
    print_summary(results, settings.out == "-" ? std::cerr : std::cout);
    const bool agrees = results.differences.empty();
    if (!settings.out.empty())
      write_file(agrees ? settings.out : path_beside(settings.out, ".failed"),
                 accelerate_results_text(results));
    return agrees ? kExitFine : kExitFinding;
  } catch (const ComparisonInterrupted&) {
    return kExitInterrupted;
  }
}

}  // namespace sdbm::harness

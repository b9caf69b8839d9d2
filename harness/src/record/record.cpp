#include "record/record.h"

#include <algorithm>
#include <iostream>

#include "corpus/paths.h"
#include "protocol/spool_format.h"
#include "record/recording.h"
#include "support/output_file.h"
#include "support/preload.h"
#include "support/process.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr const char* kNoCallHint =
    "sdbm record: saw no isl call, so it wrote nothing. That may be because\n"
    "  - the program has a static or bundled isl (`ldd PROGRAM` then shows no libisl.so);\n"
    "  - this run asked isl nothing (GCC needs -O2 -floop-nest-optimize and a loop nest, and a\n"
    "    build that is up to date or cached compiles nothing);\n"
    "  - the command cleared LD_PRELOAD, or ran the program in a container or as another user.\n";

void report_omissions(const Recording& recording) {
  if (recording.rational_calls > 0) {
    std::cerr << "sdbm record: left out " << recording.rational_calls
              << " calls on rational sets, which are no integer queries\n";
  }
  if (recording.lost_calls > 0) {
    std::cerr << "sdbm record: lost " << recording.lost_calls
              << " calls to a killed process or a full temporary folder\n";
  }
}

void keep_only(const std::vector<Op>& ops, Recording& recording) {
  // Nearly all the calls on rational sets test emptiness.
  if (std::ranges::count(ops, Op::is_empty) == 0) recording.rational_calls = 0;
  std::erase_if(recording.queries, [&](const RecordedQuery& query) {
    const bool is_kept = std::ranges::any_of(ops, [&](Op op) {
      return query.fields.starts_with(R"("op":")" + std::string(op_name(op)) + '"');
    });
    if (!is_kept) recording.calls -= query.count;
    return !is_kept;
  });
}

/// What a failed command asked must not replace an earlier recording.
std::string path_after_failure(const std::filesystem::path& out) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(out, ignored) || std::filesystem::is_empty(out, ignored)) {
    return out;
  }
  return out.parent_path() / ("failed-" + out.filename().string());
}

}  // namespace

int record_command(const std::vector<std::string>& command, const std::string& out,
                   const std::vector<Op>& ops) {
  // Finds a bad path before a long build, and leaves no temporary file for the build to see.
  { const OutputFile trial(out); }
  const ScratchFolder spool;
  const Preload recorder("libsdbm_record.so");
  const ProcessEnd end =
      run_process(command, {recorder.environment({{spool::kFolderVariable, spool.path()}})});
  if (end.status != 0) {
    std::cerr << "sdbm record: the command failed: " << printable(command.front()) << ' '
              << end.description << '\n';
  }
  Recording recording = read_spool(spool.path());
  const bool saw_calls = recording.calls + recording.rational_calls + recording.lost_calls > 0;
  if (!ops.empty()) keep_only(ops, recording);
  report_omissions(recording);
  if (recording.queries.empty()) {
    std::cerr << (saw_calls ? "sdbm record: kept no call, so it wrote nothing\n" : kNoCallHint);
    return end.status;
  }
  const std::string path = end.status == 0 ? out : path_after_failure(out);
  write_recording(recording, out == "-" ? "query" : file_stem(out), path);
  std::cerr << "sdbm record: wrote " << recording.queries.size() << " distinct queries ("
            << recording.calls << " calls) to " << printable(path) << '\n';
  return end.status;
}

}  // namespace sdbm::harness

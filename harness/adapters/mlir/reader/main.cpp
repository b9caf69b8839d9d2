// Usage: sdbm-mlir held|made|checks SECONDS FOLDER
//
// FOLDER/commands is a JSON array of `{"file", "is_run_line", "calls": [[[FLAG, VALUE], ...],
// ...]}`, where `file` is a name in FOLDER. Each chunk of each command gives one line of output,
// `{"command", "chunk", "result"}`, in any order. chunk.h describes the result.

#include <fcntl.h>
#include <llvm/Support/FormatVariadic.h>
#include <llvm/Support/MemoryBuffer.h>
#include <mlir/Bytecode/BytecodeReader.h>
#include <mlir/Support/ToolUtilities.h>
#include <mlir/Tools/mlir-opt/MlirOptMain.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <thread>

#include "chunk.h"
#include "dependences.h"
#include "observer.h"
#include "support/isolate.h"

namespace sdbm::mlir_tool {
namespace {

using harness::Isolated;

struct Task {
  std::size_t command_number;
  std::size_t chunk_number;
  Command command;
  Chunk chunk;
};

struct Settings {
  Wanted wanted;
  double seconds;
  const mlir::DialectRegistry& registry;
};

std::unique_ptr<llvm::MemoryBuffer> read_file(const llvm::Twine& path) {
  auto buffer = llvm::MemoryBuffer::getFile(path);
  if (!buffer) llvm::report_fatal_error("cannot read " + path, /*gen_crash_diag=*/false);
  return std::move(*buffer);
}

Command read_command(const llvm::json::Object& request) {
  Command command = {{}, *request.getBoolean("is_run_line")};
  for (const llvm::json::Value& call : *request.getArray("calls")) {
    Flags& flags = command.calls.emplace_back();
    for (const llvm::json::Value& flag : *call.getAsArray()) {
      const llvm::json::Array& pair = *flag.getAsArray();
      flags.list.emplace_back(*pair[0].getAsString(), *pair[1].getAsString());
    }
  }
  return command;
}

/// At least one. MLIR's own splitter decides what a marker is.
std::vector<Chunk> chunks_of(const llvm::MemoryBuffer& file, const Flags& flags) {
  const llvm::StringRef text = file.getBuffer();
  const std::optional<std::string> marker = flags.find("split-input-file");
  if (!marker || mlir::isBytecode(file.getMemBufferRef())) return {{text.str()}};
  std::vector<Chunk> chunks;
  std::int64_t line = 1;
  const auto keep = [&](std::unique_ptr<llvm::MemoryBuffer> copy, llvm::raw_ostream&) {
    const llvm::StringRef chunk = copy->getBuffer();
    chunks.push_back({chunk.str(), line});
    line += static_cast<std::int64_t>(chunk.count('\n'));
    return mlir::success();
  };
  (void)mlir::splitAndProcessBuffer(llvm::MemoryBuffer::getMemBuffer(text), keep, llvm::nulls(),
                                    marker->empty() ? mlir::kDefaultSplitMarker : marker->c_str());
  if (chunks.empty()) chunks.emplace_back();
  return chunks;
}

std::vector<Task> read_tasks(const std::string& folder) {
  const llvm::json::Value requests =
      llvm::cantFail(llvm::json::parse(read_file(folder + "/commands")->getBuffer()));
  std::vector<Task> tasks;
  for (std::size_t number = 0; number < requests.getAsArray()->size(); ++number) {
    const llvm::json::Object& request = *(*requests.getAsArray())[number].getAsObject();
    const Command command = read_command(request);
    std::size_t chunk_number = 0;
    for (Chunk& chunk :
         chunks_of(*read_file(folder + '/' + *request.getString("file")), command.calls.front())) {
      tasks.push_back({number, chunk_number++, command, std::move(chunk)});
    }
  }
  return tasks;
}

/// Passes print, and MLIR's splitter warns. Returns what was standard output.
int silence_streams() {
  const int output = dup(STDOUT_FILENO);
  const int nowhere = open("/dev/null", O_RDWR);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) dup2(nowhere, stream);
  return output;
}

/// A test's text chooses the passes, and some take the name of a file to write or of a compiler to
/// start. Neither works in a process that can open nothing.
void confine() {
  const rlimit no_files = {0, 0};
  if (setrlimit(RLIMIT_NOFILE, &no_files) != 0) std::abort();
  const auto half = static_cast<rlim_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 2;
  const rlimit memory = {half, half};
  setrlimit(RLIMIT_AS, &memory);
}

std::string json_text(llvm::json::Object object) {
  return llvm::formatv("{0}", llvm::json::Value(std::move(object)));
}

/// A new process for each chunk, so that a pass that damages memory harms no other.
std::string run_task(const Task& task, const Settings& settings) {
  // Shared with that process, to tell where it was if it dies.
  using StageName = std::array<char, 128>;
  static void* const page =
      mmap(nullptr, sizeof(StageName), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  StageName& stage = *new (page) StageName();
  const auto on_stage = [&stage](llvm::StringRef name) {
    stage = {};
    llvm::copy(name.take_front(stage.size() - 1), stage.begin());
  };
  const Isolated end = harness::run_isolated(
      [&] {
        confine();
        return json_text(
            run_chunk(task.command, task.chunk, settings.wanted, settings.registry, on_stage));
      },
      settings.seconds);
  if (end.end == Isolated::End::finished) return end.text;
  const bool crashed = end.end == Isolated::End::crashed;
  return json_text(
      chunk_result(crashed ? "crashed" : "timed_out", task.chunk.line,
                   llvm::formatv("MLIR {0} in {1} ({2})", crashed ? "crashed" : "ran out of time",
                                 stage.data(), end.text)
                       .str()));
}

bool run_tasks(const std::string& folder, const Settings& settings) {
  llvm::raw_fd_ostream out(silence_streams(), /*shouldClose=*/true);
  const std::vector<Task> tasks = read_tasks(folder);
  std::size_t written = 0;
  const auto write = [&](std::uint64_t index, const Isolated& result) {
    if (result.end != Isolated::End::finished) return false;
    out << R"({"command":)" << tasks[index].command_number << R"(,"chunk":)"
        << tasks[index].chunk_number << R"(,"result":)" << result.text << "}\n";
    ++written;
    return true;
  };
  // These children only wait for their own, which keep the time.
  harness::run_isolated(
      tasks.size(), [&](std::uint64_t index) { return run_task(tasks[index], settings); }, write,
      {2 * settings.seconds + 60, std::max(1U, std::thread::hardware_concurrency())});
  return written == tasks.size();
}

}  // namespace
}  // namespace sdbm::mlir_tool

// mlir-opt's `main` registers its dialects and passes and then calls this, in place of MLIR's.
mlir::LogicalResult mlir::MlirOptMain(int argc, char** argv, llvm::StringRef tool,
                                      DialectRegistry& registry) {
  using namespace sdbm::mlir_tool;
  if (argc != 4) {
    llvm::errs() << "This program is a part of `sdbm survey` and `sdbm record-mlir`.\n";
    return failure();
  }
  if (!interception_works()) {
    llvm::errs() << "This libMLIR.so does not let its calls be intercepted.\n";
    return failure();
  }
  register_dependence_analysis();
  // Parses nothing, but tells mlir-opt's options from the flags of other tools.
  registerAndParseCLIOptions(1, argv, tool, registry);
  const llvm::StringRef word = argv[1];
  const Wanted wanted =
      word == "held" ? Wanted::held : (word == "made" ? Wanted::made : Wanted::checks);
  return success(run_tasks(argv[3], {wanted, std::strtod(argv[2], nullptr), registry}));
}

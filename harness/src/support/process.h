#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace sdbm::harness {

struct ProcessOptions {
  /// Added to this program's environment.
  std::map<std::string, std::string> environment = {};
  /// Files for the three streams; this program's own if empty.
  std::string output = {};
  std::string errors = {};
  std::string input = {};
};

struct ProcessEnd {
  /// As a shell gives it: 128 + N after signal N.
  int status = 0;
  /// Such as "exited with status 3".
  std::string description = {};
  /// Whether this program was asked to stop meanwhile.
  bool was_interrupted = false;
};

/// From the status that waitpid() gives.
ProcessEnd process_end(int status);

/// Runs a command without a shell and waits for it. Meanwhile a request to stop this program goes
/// to the command instead. Throws InputError if it cannot be started.
ProcessEnd run_process(const std::vector<std::string>& words, const ProcessOptions& options = {});

/// Replaces this program by the command, with these further variables. A `program` runs under the
/// command's name. Throws InputError if it cannot be started.
[[noreturn]] void become_process(const std::vector<std::string>& words,
                                 const std::map<std::string, std::string>& environment,
                                 const std::string& program = "");

/// A new private folder, removed with all that it holds.
class ScratchFolder {
 public:
  explicit ScratchFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  /// Absolute.
  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace sdbm::harness

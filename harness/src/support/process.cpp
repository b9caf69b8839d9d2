#include "support/process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "support/input_error.h"
#include "support/text.h"

namespace sdbm::harness {
namespace {

constexpr std::array kStopSignals = {SIGINT, SIGQUIT, SIGTERM, SIGHUP};
std::atomic<pid_t> awaited_process = 0;
std::atomic<bool> got_stop_signal = false;

void pass_signal_on(int signal, siginfo_t* origin, void* /*context*/) {
  got_stop_signal = true;
  // One from the terminal has reached the command already.
  if (origin->si_code != SI_KERNEL && awaited_process > 0) kill(awaited_process, signal);
}

int wait_passing_signals(pid_t process) {
  awaited_process = process;
  struct sigaction passing = {};
  passing.sa_sigaction = pass_signal_on;
  passing.sa_flags = SA_SIGINFO;
  std::array<struct sigaction, kStopSignals.size()> before = {};
  for (std::size_t k = 0; k < before.size(); ++k) sigaction(kStopSignals[k], &passing, &before[k]);
  int status = 0;
  while (waitpid(process, &status, 0) < 0 && errno == EINTR) continue;
  awaited_process = 0;
  for (std::size_t k = 0; k < before.size(); ++k) sigaction(kStopSignals[k], &before[k], nullptr);
  return status;
}

std::vector<std::string> environment_with(const std::map<std::string, std::string>& changes) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    if (!changes.contains({*entry, std::strcspn(*entry, "=")})) entries.emplace_back(*entry);
  }
  for (const auto& [name, value] : changes) entries.push_back(name + '=' + value);
  return entries;
}

std::vector<char*> null_terminated(const std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  for (std::size_t k = 0; k < words.size(); ++k) pointers[k] = const_cast<char*>(words[k].c_str());
  return pointers;
}

InputError cannot_run(const std::vector<std::string>& words, int error) {
  return InputError("cannot run " + excerpt(words.front()) + ": " + std::strerror(error));
}

pid_t start_process(const std::vector<std::string>& words, const ProcessOptions& options) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  const auto redirect = [&](int stream, const std::string& path) {
    if (path.empty()) return;
    posix_spawn_file_actions_addopen(&files, stream, path.c_str(), O_WRONLY | O_CREAT | O_TRUNC,
                                     0600);
  };
  if (!options.input.empty()) {
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, options.input.c_str(), O_RDONLY, 0);
  }
  redirect(STDOUT_FILENO, options.output);
  redirect(STDERR_FILENO, options.errors);
  pid_t process = 0;
  const int error =
      posix_spawnp(&process, words.front().c_str(), &files, nullptr, null_terminated(words).data(),
                   null_terminated(environment_with(options.environment)).data());
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) throw cannot_run(words, error);
  return process;
}

}  // namespace

ProcessEnd process_end(int status) {
  if (WIFSIGNALED(status)) {
    const int signal = WTERMSIG(status);
    return {128 + signal,
            "was killed by signal " + std::to_string(signal) + " (" + strsignal(signal) + ")"};
  }
  return {WEXITSTATUS(status), "exited with status " + std::to_string(WEXITSTATUS(status))};
}

ProcessEnd run_process(const std::vector<std::string>& words, const ProcessOptions& options) {
  // If the caller of this program ignores SIGCHLD, waitpid would have no status to give.
  std::signal(SIGCHLD, SIG_DFL);
  ProcessEnd end = process_end(wait_passing_signals(start_process(words, options)));
  end.was_interrupted = got_stop_signal;
  return end;
}

void become_process(const std::vector<std::string>& words,
                    const std::map<std::string, std::string>& environment,
                    const std::string& program) {
  execvpe((program.empty() ? words.front() : program).c_str(), null_terminated(words).data(),
          null_terminated(environment_with(environment)).data());
  throw cannot_run(words, errno);
}

ScratchFolder::ScratchFolder(const std::filesystem::path& parent) {
  std::string name = std::filesystem::absolute(parent / "sdbm-XXXXXX");
  if (mkdtemp(name.data()) == nullptr) {
    throw InputError("cannot make a folder in " + printable(parent.string()) + ": " +
                     std::strerror(errno));
  }
  path_ = name;
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace sdbm::harness

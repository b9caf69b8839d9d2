#include "support/isolate.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <list>
#include <optional>
#include <system_error>
#include <vector>

#include "support/descriptor.h"
#include "support/interrupt.h"

namespace sdbm::harness {
namespace {

using IsolatedTask = std::function<std::string(std::uint64_t)>;

/// What precedes each result on a child's pipe.
struct FrameHeader {
  std::uint64_t size;
  std::uint64_t threw;
};

bool this_is_a_child = false;

void send_frame(int pipe, const std::string& text, bool threw) {
  const FrameHeader header = {text.size(), threw};
  const std::string frame =
      std::string(reinterpret_cast<const char*>(&header), sizeof header) + text;
  for (std::size_t sent = 0; sent < frame.size();) {
    const ssize_t written = ::write(pipe, frame.data() + sent, frame.size() - sent);
    if (written < 0 && errno != EINTR) _exit(1);
    sent += std::max<ssize_t>(written, 0);
  }
}

/// The parent alone decides when a child stops, and a child never outlives it.
void become_child(pid_t parent) {
  this_is_a_child = true;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  for (const int number : {SIGINT, SIGTERM, SIGHUP}) std::signal(number, SIG_IGN);
  std::signal(SIGPROF, SIG_DFL);
  const rlimit no_core_files = {0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
}

/// Runs every `jobs`-th task in a child, and starts another child when one dies.
class IsolatedLane {
 public:
  IsolatedLane(const IsolatedTask& task, std::uint64_t first, std::uint64_t count,
               const IsolationLimits& limits)
      : task_(task), next_(first), count_(count), limits_(limits) {}
  IsolatedLane(const IsolatedLane&) = delete;
  ~IsolatedLane() { stop(); }

  bool done() const { return next_ >= count_; }
  std::uint64_t next() const { return next_; }

  /// Starts a child if there is none.
  int pipe() {
    if (child_ < 0) start();
    return pipe_.get();
  }

  /// The result of task next(), if it has come.
  std::optional<Isolated> take() {
    if (child_ < 0) return std::nullopt;
    std::optional<Isolated> result = take_frame();
    if (!result) result = read_more();
    if (result) {
      next_ += limits_.jobs;
      waiting_since_ = std::chrono::steady_clock::now();
    }
    return result;
  }

 private:
  void start() {
    std::array<int, 2> ends = {};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw std::system_error(errno, std::generic_category());
    pipe_ = Descriptor(ends[0]);
    const Descriptor write_end(ends[1]);
    fcntl(pipe_.get(), F_SETFL, O_NONBLOCK);
    std::fflush(nullptr);
    const pid_t parent = getpid();
    child_ = fork();
    if (child_ < 0) throw std::system_error(errno, std::generic_category(), "cannot fork");
    if (child_ == 0) {
      become_child(parent);
      serve(write_end.get());
    }
    received_.clear();
    waiting_since_ = std::chrono::steady_clock::now();
  }

  [[noreturn]] void serve(int write_end) const noexcept {
    for (std::uint64_t index = next_; index < count_; index += limits_.jobs) {
      reset_time_limit(limits_.seconds);
      try {
        send_frame(write_end, task_(index), false);
      } catch (const std::exception& error) {
        send_frame(write_end, std::string("exception: ") + error.what(), true);
      }
    }
    _exit(0);
  }

  std::optional<Isolated> take_frame() {
    FrameHeader header = {};
    if (received_.size() < sizeof header) return std::nullopt;
    std::memcpy(&header, received_.data(), sizeof header);
    if (received_.size() - sizeof header < header.size) return std::nullopt;
    Isolated result = {header.threw != 0 ? Isolated::End::crashed : Isolated::End::finished,
                       received_.substr(sizeof header, header.size)};
    received_.erase(0, sizeof header + header.size);
    return result;
  }

  std::optional<Isolated> read_more() {
    std::array<char, 4096> bytes;
    ssize_t size = 0;
    while ((size = read(pipe_.get(), bytes.data(), bytes.size())) > 0) {
      received_.append(bytes.data(), size);
      if (std::optional<Isolated> result = take_frame()) return result;
    }
    if (size == 0) return explain_death(stop());
    // A child that sleeps for ever uses no processor time.
    constexpr double kWallClockAllowance = 10;
    const std::chrono::duration<double> waited = std::chrono::steady_clock::now() - waiting_since_;
    if (waited.count() < kWallClockAllowance * limits_.seconds) return std::nullopt;
    stop();
    return timed_out();
  }

  Isolated timed_out() const {
    std::array<char, 64> text = {};
    std::snprintf(text.data(), text.size(), "no answer in %g s", limits_.seconds);
    return {Isolated::End::timed_out, text.data()};
  }

  Isolated explain_death(int status) const {
    if (!WIFSIGNALED(status)) {
      return {Isolated::End::crashed, "exit status " + std::to_string(WEXITSTATUS(status))};
    }
    if (WTERMSIG(status) == SIGPROF) return timed_out();
    return {Isolated::End::crashed, strsignal(WTERMSIG(status))};
  }

  /// Returns the child's wait status.
  int stop() {
    int status = 0;
    if (child_ < 0) return status;
    kill(child_, SIGKILL);
    while (waitpid(child_, &status, 0) < 0 && errno == EINTR) continue;
    child_ = -1;
    return status;
  }

  const IsolatedTask& task_;
  std::uint64_t next_;
  std::uint64_t count_;
  IsolationLimits limits_;
  pid_t child_ = -1;
  Descriptor pipe_;
  std::string received_;
  std::chrono::steady_clock::time_point waiting_since_;
};

}  // namespace

bool is_isolated_child() { return this_is_a_child; }

// SIGPROF ends the process.
void reset_time_limit(double seconds) {
  if (!this_is_a_child) return;
  const auto microseconds = static_cast<long>(std::clamp(seconds, 1e-3, 1e8) * 1e6);
  const itimerval timer = {{0, 0}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void run_isolated(std::uint64_t count, const IsolatedTask& task,
                  const std::function<bool(std::uint64_t, const Isolated&)>& receive,
                  const IsolationLimits& limits) {
  std::list<IsolatedLane> lanes;
  for (std::uint64_t first = 0; first < std::min<std::uint64_t>(limits.jobs, count); ++first) {
    lanes.emplace_back(task, first, count, limits);
  }
  std::vector<pollfd> pipes;
  while (!lanes.empty() && !interrupted()) {
    pipes.clear();
    bool idle = true;
    for (IsolatedLane& lane : lanes) {
      pipes.push_back({lane.pipe(), POLLIN, 0});
      const std::uint64_t index = lane.next();
      if (const std::optional<Isolated> result = lane.take()) {
        idle = false;
        if (!receive(index, *result)) return;
      }
    }
    lanes.remove_if([](const IsolatedLane& lane) { return lane.done(); });
    if (idle) poll(pipes.data(), pipes.size(), /*milliseconds*/ 100);
  }
}

Isolated run_isolated(const std::function<std::string()>& task, double seconds) {
  Isolated outcome = {Isolated::End::timed_out, "interrupted"};
  const auto keep = [&outcome](std::uint64_t, const Isolated& result) {
    outcome = result;
    return true;
  };
  run_isolated(1, [&task](std::uint64_t) { return task(); }, keep, {.seconds = seconds});
  return outcome;
}

}  // namespace sdbm::harness

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>

namespace sdbm::harness {

/// What became of work done in a child process.
struct Isolated {
  enum class End : std::uint8_t { finished, crashed, timed_out };

  End end = End::finished;
  /// What the work returned if it finished; else the cause, such as "Segmentation fault".
  std::string text = {};
};

struct IsolationLimits {
  /// For each task. Time in which the child waits for a processor does not count, up to a point.
  double seconds = 10;
  /// Children at work at once.
  std::size_t jobs = 1;
};

/// Runs `task(0)` to `task(count - 1)` in forked children and hands each result to `receive` in
/// this process; in order if there is one job. A child serves many tasks, and a crash, exception or
/// hang costs only the task that it was on. Stops early if `receive` returns false or the program
/// is interrupted.
void run_isolated(std::uint64_t count, const std::function<std::string(std::uint64_t)>& task,
                  const std::function<bool(std::uint64_t, const Isolated&)>& receive,
                  const IsolationLimits& limits);

/// Whether this process is a child of run_isolated.
bool is_isolated_child();
/// In such a child: the current task has this much processor time from now on.
void reset_time_limit(double seconds);

/// One task. An interruption ends it as timed_out.
Isolated run_isolated(const std::function<std::string()>& task, double seconds);

}  // namespace sdbm::harness

#include "support/interrupt.h"

#include <atomic>
#include <csignal>
#include <ctime>

namespace sdbm::harness {
namespace {

/// In milliseconds, or -1.
std::atomic<long> first_interrupt = -1;

// `timeout` and batch systems signal both a process and its group, so a quick repeat is no second
// request.
void note_interrupt(int number) {
  timespec clock = {};
  clock_gettime(CLOCK_MONOTONIC, &clock);
  const long now = clock.tv_sec * 1000 + clock.tv_nsec / 1'000'000;
  if (first_interrupt < 0) {
    first_interrupt = now;
  } else if (now - first_interrupt >= 1000) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

}  // namespace

void catch_interrupts() {
  // Without SA_RESTART, so that a wait for input ends.
  struct sigaction action = {};
  action.sa_handler = note_interrupt;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup a hang-up stays ignored.
  if (std::signal(SIGHUP, SIG_IGN) != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

bool interrupted() { return first_interrupt >= 0; }

}  // namespace sdbm::harness

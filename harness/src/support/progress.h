#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace sdbm::harness {

/// A progress bar on standard error, drawn only if that is a terminal, and erased at the end.
class Progress {
 public:
  /// With a total of 0 it shows a running count.
  explicit Progress(std::string label, std::uint64_t total = 0);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  void advance(std::uint64_t steps = 1);
  /// For work whose end is known as a share, from 0 to 1, and not as a count.
  void set_share(double share) { share_ = share; }
  /// Call before printing a message. The next advance() draws the bar again.
  void clear();

 private:
  void draw();

  std::string label_;
  std::uint64_t total_;
  std::uint64_t done_ = 0;
  double share_ = -1;
  bool on_terminal_;
  bool drawn_ = false;
  std::chrono::steady_clock::time_point last_drawn_;
};

}  // namespace sdbm::harness

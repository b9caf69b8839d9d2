#include "support/progress.h"

#include <unistd.h>

#include <algorithm>
#include <iostream>

namespace sdbm::harness {

Progress::Progress(std::string label, std::uint64_t total)
    : label_(std::move(label)),
      total_(total),
      on_terminal_(isatty(STDERR_FILENO) != 0),
      last_drawn_(std::chrono::steady_clock::now()) {}

void Progress::advance(std::uint64_t steps) {
  done_ += steps;
  if (!on_terminal_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now - last_drawn_ < std::chrono::milliseconds(100)) return;
  last_drawn_ = now;
  draw();
}

void Progress::clear() {
  if (drawn_) std::cerr << "\r\033[K";
  drawn_ = false;
}

void Progress::draw() {
  constexpr std::size_t kWidth = 30;
  std::string line = "\r" + label_ + " ";
  const double share = total_ > 0 ? static_cast<double>(done_) / total_ : share_;
  if (share >= 0) {
    const auto filled = static_cast<std::size_t>(std::min(share, 1.0) * kWidth);
    line += "[" + std::string(filled, '#') + std::string(kWidth - filled, '.') + "] ";
  }
  line += std::to_string(done_);
  if (total_ > 0) line += "/" + std::to_string(total_);
  std::cerr << line + "\033[K";
  drawn_ = true;
}

}  // namespace sdbm::harness

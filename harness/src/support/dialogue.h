#pragma once

#include <sys/types.h>

#include <stdexcept>
#include <string>
#include <vector>

#include "support/descriptor.h"

namespace sdbm::harness {

/// A program that answers each line on its input with one on its output. It ends with this object,
/// or with this process.
class Dialogue {
 public:
  /// what() continues a sentence about the program. The dialogue is then of no more use.
  struct Broken : std::runtime_error {
    Broken(const std::string& cause, bool late) : std::runtime_error(cause), is_late(late) {}
    bool is_late;
  };

  /// Without a shell. Throws InputError if the program cannot be started.
  explicit Dialogue(const std::vector<std::string>& words);
  Dialogue(const Dialogue&) = delete;
  ~Dialogue();

  /// False in a fork of the process that started it, and once it has said something unasked or has
  /// ended.
  bool is_ready();
  /// Gives the next line that is not blank, within so many seconds on the wall's clock.
  std::string ask(const std::string& line, double seconds);

 private:
  void write_some(std::string_view& unsent);
  void read_some();
  /// Gives how it ended.
  std::string stop();

  pid_t owner_ = getpid();
  pid_t program_ = 0;
  Descriptor input_;
  Descriptor output_;
  std::string received_;
  bool has_ended_ = false;
};

}  // namespace sdbm::harness

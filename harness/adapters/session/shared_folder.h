#pragma once

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <string>

namespace sdbm::preload {

/// A folder through which `sdbm` and the preloaded library talk. It has no destructor, since isl
/// may be called until the process ends.
class SharedFolder {
 public:
  void find(const char* variable) {
    const char* path = std::getenv(variable);
    if (path != nullptr) std::snprintf(path_.data(), path_.size(), "%s", path);
  }
  bool exists() const { return path_.front() != '\0'; }
  std::string path_of(const std::string& file) const { return path_.data() + ('/' + file); }

  /// Writes at once, so that the line survives a crash, _exit or exec. It keeps no file descriptor,
  /// since a program may close those that it does not know.
  bool append_line(const std::string& file, const std::string& line) const {
    const int descriptor =
        open(path_of(file).c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0600);
    if (descriptor < 0) return false;
    // The first newline ends whatever a killed process left unfinished.
    const std::string text = "\n" + line + "\n";
    const bool whole = write(descriptor, text.data(), text.size()) == std::ssize(text);
    close(descriptor);
    return whole;
  }

 private:
  std::array<char, PATH_MAX> path_ = {};
};

}  // namespace sdbm::preload

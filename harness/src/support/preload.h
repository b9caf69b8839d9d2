#pragma once

#include <map>
#include <string>

namespace sdbm::harness {

/// One of this installation's libraries, ready to be loaded into other programs.
class Preload {
 public:
  /// Throws InputError if lib/sdbm lacks the file.
  explicit Preload(const std::string& file);

  /// These variables, and those that make a command load the library.
  std::map<std::string, std::string> environment(
      std::map<std::string, std::string> variables) const;

 private:
  std::string path_;
};

}  // namespace sdbm::harness

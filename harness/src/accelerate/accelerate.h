#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace sdbm::harness {

struct AccelerateSettings {
  std::vector<std::string> command = {};
  /// What --compare sets against it, if that is another command.
  std::vector<std::string> plain_command = {};
  bool is_equivalent = false;
  /// Only for MLIR: exact answers; or MLIR's, with --verify reporting where they are not exact.
  bool is_exact = false;
  bool audits = false;
  bool takes_any_version = false;
  /// Where disagreements go.
  std::string save = "sdbm-failures";

  std::uint64_t repetitions = 5;
  /// Files that the command writes, which must come out the same too.
  std::vector<std::string> written_files = {};
  std::string label = {};
  /// None if empty.
  std::string out = {};
};

/// Replaces this program by the command.
[[noreturn]] void run_accelerated(const AccelerateSettings& settings);

// Each gives the program's exit status.
int verify_accelerated(const AccelerateSettings& settings);
int compare_accelerated(const AccelerateSettings& settings);

}  // namespace sdbm::harness

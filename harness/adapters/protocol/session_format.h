#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <cstdlib>

// What `sdbm accelerate` shares with the library that it preloads. A plain run has only the
// variables. With --verify and --compare there is a folder too, in which every process maps the
// file `tally` and appends to the file `cases`. Nothing waits for a process to end, so nothing is
// lost when one crashes.

namespace sdbm::harness::session {

inline bool is_switched_on(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && *value != '\0' && *value != '0';
}

inline constexpr const char* kEquivalentVariable = "SDBM_EQUIVALENT";
inline bool asks_for_equivalent() {
  return is_switched_on(kEquivalentVariable) || is_switched_on("SDBM_ANY_POINT");
}

inline constexpr const char* kAnyVersionVariable = "SDBM_ANY_VERSION";
/// For a program that has MLIR's accelerator linked in: exact answers, or none at all.
inline constexpr const char* kExactVariable = "SDBM_MLIR_EXACT";
inline constexpr const char* kOffVariable = "SDBM_MLIR_OFF";
/// A file that the first process to leave its isl alone creates, so that the others stay silent.
inline constexpr const char* kRefusalMarkVariable = "SDBM_ACCELERATE_REFUSED";
inline constexpr const char* kFolderVariable = "SDBM_ACCELERATE_SESSION";

inline constexpr const char* kTallyFile = "tally";
/// One case a line, without an id.
inline constexpr const char* kCasesFile = "cases";

enum class Mode : std::uint8_t {
  accelerate,
  verify,          ///< Each answer is compared with the original function's.
  time_stand_ins,  ///< As `accelerate`, with a clock around each outermost call.
  time_originals,  ///< The same clock, and the original functions answer.
  audit,           ///< MLIR answers, and is compared with the exact answer.
};

/// On a cache line of its own, since all processes count at once.
struct alignas(64) Counts {
  std::atomic<std::uint64_t> calls;
  std::atomic<std::uint64_t> answered;
  std::atomic<std::uint64_t> disagreements;
  /// The clock's own cost is taken off each call, so a term may be negative.
  std::atomic<std::int64_t> nanoseconds;
};

struct Tally {
  struct Function {
    /// A hash of the name. The first process that needs an entry claims a free one by writing this.
    std::atomic<std::uint64_t> claim;
    std::array<char, 64> name;
    Counts counts;
  };

  Mode mode;
  /// The version of the library that was accelerated, and why one was left alone. Either may be
  /// empty.
  std::array<char, 64> version;
  std::array<char, 256> refusal;
  std::array<Function, 128> functions;
};

}  // namespace sdbm::harness::session

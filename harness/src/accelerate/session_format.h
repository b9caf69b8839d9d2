#pragma once

#include <array>
#include <atomic>
#include <cstdint>

// What `sdbm accelerate` shares with the library that it preloads: a folder, in which every process
// maps the file `tally` and appends to the file `cases`. Nothing waits for a process to end, so
// nothing is lost when one crashes.

// The functions of isl that the accelerator stands in for.
#define SDBM_REPLACED_FUNCTIONS(X)         \
  X(isl_basic_map_is_empty)                \
  X(isl_basic_set_sample_vec)              \
  X(isl_basic_map_remove_redundancies)     \
  X(isl_basic_map_detect_equalities)       \
  X(isl_basic_map_add_constraints_dim_map) \
  X(isl_tab_add_row)                       \
  X(isl_tab_pivot)                         \
  X(isl_seq_clr)                           \
  X(isl_seq_combine)                       \
  X(isl_seq_cpy)                           \
  X(isl_seq_elim)                          \
  X(isl_seq_gcd)                           \
  X(isl_seq_inner_product)                 \
  X(isl_seq_normalize)

namespace sdbm::harness::session {

inline constexpr const char* kFolderVariable = "SDBM_ACCELERATE_SESSION";
/// If set, the program accepts any point of a set where it asks isl for one.
inline constexpr const char* kAnyPointVariable = "SDBM_ANY_POINT";
inline constexpr const char* kTallyFile = "tally";
/// One case a line, without an id.
inline constexpr const char* kCasesFile = "cases";

#define SDBM_AS_TEXT(name) #name,
inline constexpr std::array kFunctionNames = {SDBM_REPLACED_FUNCTIONS(SDBM_AS_TEXT)};
#undef SDBM_AS_TEXT
#define SDBM_AS_ENUMERATOR(name) name,
enum class Function : std::uint8_t { SDBM_REPLACED_FUNCTIONS(SDBM_AS_ENUMERATOR) };
#undef SDBM_AS_ENUMERATOR

enum class Mode : std::uint8_t {
  accelerate,
  verify,     ///< Both answer, and the program gets isl's answer.
  time_core,  ///< As `accelerate`, with a clock around each outermost call.
  time_isl,   ///< The same clock, and isl answers.
};

struct Tally {
  struct PerFunction {
    std::atomic<std::uint64_t> calls;
    std::atomic<std::uint64_t> answered;
    std::atomic<std::uint64_t> disagreements;
    /// The clock's own cost is taken off each call, so a term may be negative.
    std::atomic<std::int64_t> nanoseconds;
  };

  Mode mode;
  std::atomic<bool> said_unrecognized;
  /// Some process could see isl's points, and so left more calls to isl.
  std::atomic<bool> points_mattered;
  std::array<char, 64> isl_version;
  std::array<PerFunction, kFunctionNames.size()> functions;
};

}  // namespace sdbm::harness::session

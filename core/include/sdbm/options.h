#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace sdbm {

/// The instruction set of the inner loops. `portable` is the same code with one lane.
enum class Target : std::uint8_t { best, avx512, avx2, neon, portable };

/// The targets that this machine runs, best first. Never holds Target::best.
std::vector<Target> available_targets();
std::string_view target_name(Target target);

/// Switches for measuring what each technique contributes. The first three never change an
/// answer. Without one of the others, more queries come back as `outside`.
struct Techniques {
  bool probe = true;            ///< A few rounds of propagation before any elimination.
  bool sparse = true;           ///< Eliminate low-degree variables of large systems on lists.
  bool narrow_lanes = true;     ///< 16- and 32-bit lanes where they cannot overflow.
  bool reduce = true;           ///< Rewrite rows that are no SDBM as written.
  bool fourier_motzkin = true;  ///< Has no effect.
  bool search = true;           ///< Search and branch on what the rewrites leave.
};

/// What one query may spend, and how it runs. A query that reaches a limit says `limit`, and its
/// reason says which.
///
///     std::atomic<bool> stop = false;  // another thread may set it
///     is_empty(rows, {.budget = 1'000'000, .memory = 64 << 20, .cancel = &stop});
struct Options {
  /// The steps that one query may spend in the parts that are not polynomial, and on numbers of
  /// more than 256 bits. A step is about one constraint visited, so the default runs out in about
  /// a second.
  std::uint64_t budget = 100'000'000;
  /// A query throws Error for a target that the machine lacks.
  Target target = Target::best;
  Techniques techniques = {};
  /// The bytes that one query may add to its thread's working memory.
  std::size_t memory = std::size_t{2} << 30;
  /// If not null, the query ends soon after this becomes true.
  const std::atomic<bool>* cancel = nullptr;
};

/// Frees the working memory that this thread keeps between queries. That also happens when the
/// thread ends, and after a query that took more than 256 MiB.
void release_scratch_memory();

}  // namespace sdbm

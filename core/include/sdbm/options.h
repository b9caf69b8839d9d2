#pragma once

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
  bool fourier_motzkin = true;  ///< Exact Fourier-Motzkin steps among those rewrites.
  bool search = true;           ///< Search and branch on what the rewrites leave.
};

struct Options {
  /// The steps that one query may spend in the parts that are not polynomial. A step is about one
  /// constraint visited, so the default runs out in under a second.
  std::uint64_t budget = 100'000'000;
  /// A query throws Error for a target that the machine lacks.
  Target target = Target::best;
  Techniques techniques = {};
};

}  // namespace sdbm

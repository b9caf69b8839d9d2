#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

namespace sdbm::harness {

/// The least of the paper's classes that holds something as it is written.
enum class Fit : std::uint8_t { dbm, harmonic, general, outside };

/// What the core needs to decide it.
enum class Reach : std::uint8_t { rewrites, search, undecided };

/// Both scales run from best to worst, and a whole is as bad as its worst part.
struct Grade {
  Fit fit = Fit::dbm;
  Reach reach = Reach::rewrites;

  void include(Grade part) {
    fit = std::max(fit, part.fit);
    reach = std::max(reach, part.reach);
  }
};

struct ConstraintFinding {
  Fit fit = Fit::dbm;
  /// If it is outside: why, and how it reads.
  std::string reason = {};
  std::string text = {};
};

/// A convex set or an affine map.
struct SetFinding {
  std::vector<ConstraintFinding> constraints = {};
  Grade grade = {};
};

}  // namespace sdbm::harness

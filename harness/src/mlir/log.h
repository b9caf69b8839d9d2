#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "support/input_error.h"

namespace sdbm::harness {

/// Why a chunk, a part of a file between `// -----` lines, did not get through its passes.
struct MlirProblem {
  InputError error() const { return {file, line, cause}; }

  /// `refused` by the parser or the verifier, `failed` in a pass, `crashed` or `timed_out`; or no
  /// fault of MLIR's: `needs_lit` or `needs_file`.
  std::string outcome;
  std::string file;
  std::size_t line;
  std::string cause;
};

/// How much of its input MLIR got through. A chunk counts once for each command that reads it.
struct MlirLog {
  /// What the counts do not cover, in sentences.
  std::vector<std::string> gaps() const;

  /// Calls of mlir-opt, which the paper calls test cases.
  std::size_t cases = 0;
  std::size_t chunks = 0;
  std::size_t chunks_read = 0;
  /// Those on which a pass started, and that MLIR survived.
  std::size_t chunks_with_passes = 0;
  /// Those that a test expects an error for, and that gave one. They are no problems.
  std::size_t expected_errors = 0;
  std::vector<MlirProblem> problems = {};

  std::size_t files_without_run_line = 0;
  std::size_t calls_left_out = 0;
  std::set<std::string> unknown_flags = {};
};

}  // namespace sdbm::harness

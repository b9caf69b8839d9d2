#pragma once

#include <cstdint>
#include <iosfwd>
#include <string>
#include <vector>

namespace sdbm::harness {

/// A command timed with and without the accelerator. docs/schema/accelerate.schema.json describes
/// the file.
struct AccelerateResults {
  struct Function {
    std::string name;
    /// Those that are not inside another of these functions.
    std::uint64_t calls = 0;
    std::uint64_t answered = 0;
    double isl_seconds = 0;
    double accelerated_seconds = 0;
  };

  std::vector<std::string> command;
  std::string label;
  /// `identical`, or the option that weakens that.
  std::string promise;
  /// The run without the accelerator, for a shell in the same folder.
  std::string as_run = {};
  /// Under such an option, other output is no difference that voids the times.
  bool is_same_output = true;
  /// The version of the command's isl or MLIR, if it has one.
  std::string isl = {};
  int status = 0;
  /// From start to finish, in pairs.
  std::vector<double> plain_seconds = {};
  std::vector<double> accelerated_seconds = {};
  std::vector<Function> functions = {};
  /// Sentences. With any difference, the times mean nothing.
  std::vector<std::string> differences = {};
  std::vector<std::string> notes = {};
};

std::string accelerate_results_text(const AccelerateResults& results);
void print_summary(const AccelerateResults& results, std::ostream& out);

}  // namespace sdbm::harness

#pragma once

#include <string>
#include <vector>

#include "sdbm/options.h"

namespace sdbm::harness {

struct SurveyRequest {
  std::vector<std::string> paths;
  /// Each is a PATH of .mlir files, or empty.
  std::string tosa;
  std::string llvm;
  std::string polygeist;
  /// For the results as JSON, or empty.
  std::string out;
  /// A set that needs more than this is not one that a compiler could hand to the core.
  Options core = {.budget = 1'000'000};
};

/// Prints the tables, on standard error if the JSON goes to standard output. Throws InputError.
void run_survey(const SurveyRequest& request);

}  // namespace sdbm::harness

#pragma once

#include "backends/backend.h"
#include "query/typed_case.h"

// Each prints its answers, and returns the exit status. Each throws InputError.

namespace sdbm::harness {

struct AnswerSettings {
  std::string backend = "sdbm";
  BackendOptions options;
  bool explain = false;
};

/// One case, for a person or else as an answer line.
int run_query(const TypedCase& typed, const AnswerSettings& settings, bool json);
/// An answer line for each case under the PATHs.
int run_eval(const std::vector<std::string>& paths, const AnswerSettings& settings,
             bool keep_going);

/// Writes JSON lines, or SMT-LIB if that is asked for or the name of `out` says so.
int run_convert(const std::vector<std::string>& paths, const std::string& out, bool as_smtlib);

}  // namespace sdbm::harness

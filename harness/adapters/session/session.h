#pragma once

#include <string>
#include <string_view>

#include "protocol/session_format.h"

// An accelerator's side of protocol/session_format.h.

namespace sdbm::preload {

using harness::session::Counts;
using harness::session::Mode;

struct Settings {
  Mode mode = Mode::accelerate;
  bool is_equivalent = false;
  bool takes_any_version = false;
  bool is_exact = false;
  bool is_off = false;
};

/// Valid after join_session().
inline constinit Settings settings;

/// Reads the environment, once. That is at the latest when this library starts, before the program
/// can clear it.
void join_session();

/// Where the calls of this function are counted.
Counts& counts_of(std::string_view function);
void note_version(std::string_view version);
/// Prints the sentence, unless another process of the same command has printed one.
void report_refusal(const std::string& sentence);
/// Counts a disagreement. It is saved as a case with these fields, up to 10,000 for a function.
void report_disagreement(const char* function, const std::string& fields);

}  // namespace sdbm::preload

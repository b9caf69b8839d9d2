#pragma once

#include <cstddef>
#include <string>

#include "support/input_error.h"

// Input past one of these is refused. docs/formats.md states them.

namespace sdbm::harness {

inline constexpr std::size_t kMaxRecordBytes = std::size_t{128} << 20;
inline constexpr std::size_t kMaxRecordLines = 5'000'000;
inline constexpr std::size_t kMaxStringBytes = std::size_t{8} << 20;
inline constexpr std::size_t kMaxNesting = 100;
/// Dims and locals together.
inline constexpr std::size_t kMaxVariables = 8192;
inline constexpr std::size_t kMaxRows = 500'000;
inline constexpr std::size_t kMaxDigits = 10'000;
inline constexpr std::size_t kMaxNotationBytes = std::size_t{1} << 20;
/// isl's parser takes cubic time in these.
inline constexpr std::size_t kMaxNotationVariables = 1024;

// For SMT-LIB. The last two hold for one check.
inline constexpr std::size_t kMaxSmtWords = 5'000'000;
inline constexpr std::size_t kMaxSmtVariables = 100'000;
inline constexpr std::size_t kMaxSmtDepth = 1000;
inline constexpr std::size_t kMaxSmtSteps = 20'000'000;
inline constexpr std::size_t kMaxSmtParts = 20'000;
inline constexpr std::size_t kMaxSmtEntries = 20'000'000;

inline InputError past_limit(const std::string& what, std::size_t limit) {
  return InputError("too many " + what + ": the limit is " + std::to_string(limit));
}

}  // namespace sdbm::harness

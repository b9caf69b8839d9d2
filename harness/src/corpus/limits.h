#pragma once

#include <cstddef>

// Input past one of these is refused. docs/formats.md states them.

namespace sdbm::harness {

inline constexpr std::size_t kMaxRecordBytes = std::size_t{128} << 20;
inline constexpr std::size_t kMaxNesting = 100;
/// Dims and locals together.
inline constexpr std::size_t kMaxVariables = 8192;
inline constexpr std::size_t kMaxRows = 500'000;
inline constexpr std::size_t kMaxDigits = 10'000;
inline constexpr std::size_t kMaxNotationBytes = std::size_t{1} << 20;

}  // namespace sdbm::harness

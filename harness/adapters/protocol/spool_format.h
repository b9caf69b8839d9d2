#pragma once

#include <cstdint>
#include <string_view>

// What the preload library tells `sdbm record`. Each thread appends to a file of its own in the
// spool folder, one line per call, as the call returns:
//
//     DIGEST TEXT    a query: the fields of a case, without the braces
//     DIGEST         a query whose text some line of some file has
//     rational       a query on rational points, which is not recorded

namespace sdbm::harness::spool {

inline constexpr const char* kFolderVariable = "SDBM_RECORD_SPOOL";
inline constexpr std::string_view kRational = "rational";

/// FNV-1a. It names a text, and shows whether a line was written whole.
constexpr std::uint64_t digest(std::string_view text) {
  std::uint64_t hash = 0xcbf29ce484222325;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return hash;
}

}  // namespace sdbm::harness::spool

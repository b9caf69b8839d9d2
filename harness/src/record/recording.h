#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace sdbm::harness {

struct RecordedQuery {
  std::string fields;  ///< Those of a case, as JSON text without the braces.
  std::uint64_t count = 0;
};

struct Recording {
  /// Distinct, and in an order that does not depend on which process ran first.
  std::vector<RecordedQuery> queries = {};
  std::uint64_t calls = 0;
  std::uint64_t rational_calls = 0;
  /// Lines cut short by a kill or a full disk.
  std::uint64_t lost_calls = 0;
};

/// Merges what the preload library has left in the folder.
Recording read_spool(const std::filesystem::path& folder);

/// The ids are NAME/0, NAME/1, ...
void write_recording(const Recording& recording, const std::string& name, const std::string& path);

}  // namespace sdbm::harness

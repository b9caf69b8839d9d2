#pragma once

#include <string>
#include <vector>

#include "check/results.h"
#include "check/settings.h"

// docs/schema/check.schema.json describes the file.

namespace sdbm::harness {

std::string check_results_text(const CheckResults& results, const CheckSettings& settings);

struct Merged {
  std::string text;
  /// For a person.
  std::string summary;
  bool has_failures = false;
};

/// The results of a whole check or benchmark from the files of its shards. Throws InputError for a
/// missing, repeated or damaged shard, and for shards of different runs.
Merged merge_results(const std::vector<std::string>& files);

}  // namespace sdbm::harness

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bench/settings.h"
#include "bench/trial.h"

namespace sdbm::harness {

/// The cases of one operation in one corpus, or a shard's part of them.
struct Workload {
  std::string corpus;
  Op op;
  /// Of all the cases and their counts, whatever the shard.
  std::string digest = {};
  Trial trial = {};
  /// For each of trial.cases, its place among the corpus's cases of this operation.
  std::vector<std::uint32_t> numbers = {};
  std::vector<bool> in_domain = {};
};

/// Each PATH is a corpus. Throws InputError.
std::vector<Workload> read_workloads(const BenchSettings& settings);

/// The part of the id before its first `/`, or else the name of the case's file.
std::string kernel_of(const Case& item);

/// A digest of what the cases ask and how often, whatever their names and expected answers.
class CaseDigest {
 public:
  void add(const Case& item);
  std::string text() const;

 private:
  std::uint64_t state_ = 0xcbf29ce484222325;
};

}  // namespace sdbm::harness

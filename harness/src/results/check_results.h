#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "trial/verdict.h"

namespace sdbm::harness {

/// The verdicts on some cases. Every case is in exactly one of `agreed` to `hung`.
struct CheckCounts {
  void add(const Verdict& verdict, std::uint64_t weight);
  CheckCounts& operator+=(const CheckCounts& other);
  std::uint64_t failures() const { return wrong + crashed + hung; }

  std::uint64_t cases = 0;
  std::uint64_t agreed = 0;
  std::uint64_t outside = 0;
  std::uint64_t limit = 0;
  std::uint64_t unchecked = 0;
  std::uint64_t wrong = 0;
  std::uint64_t crashed = 0;
  std::uint64_t hung = 0;
  /// The agreed and unchecked cases in which a point showed isl wrong.
  std::uint64_t isl_wrong = 0;
  /// The agreed cases that the core decided, by route.
  std::uint64_t as_written = 0;
  std::uint64_t reduced = 0;
  std::uint64_t searched = 0;
  /// Cases weighted by `count`: all, those agreed, and those agreed as written.
  std::uint64_t calls = 0;
  std::uint64_t agreed_calls = 0;
  std::uint64_t as_written_calls = 0;
};

struct CountName {
  const char* name;
  std::uint64_t CheckCounts::*member;
};

inline constexpr CountName kCountNames[] = {
    {"cases", &CheckCounts::cases},
    {"agreed", &CheckCounts::agreed},
    {"as_written", &CheckCounts::as_written},
    {"reduced", &CheckCounts::reduced},
    {"searched", &CheckCounts::searched},
    {"outside", &CheckCounts::outside},
    {"limit", &CheckCounts::limit},
    {"unchecked", &CheckCounts::unchecked},
    {"wrong", &CheckCounts::wrong},
    {"crashed", &CheckCounts::crashed},
    {"hung", &CheckCounts::hung},
    {"isl_wrong", &CheckCounts::isl_wrong},
    {"calls", &CheckCounts::calls},
    {"agreed_calls", &CheckCounts::agreed_calls},
    {"as_written_calls", &CheckCounts::as_written_calls},
};

struct CheckRow {
  std::string corpus;
  std::string op;
  CheckCounts counts = {};
};

struct CheckFailure {
  std::string corpus;
  std::string id;
  Verdict verdict;
  /// As a corpus line; empty for a failure that was not saved.
  std::string shrunk = {};
};

struct CheckResults {
  /// The row is made if need be. Rows stay sorted, so that their order never depends on timing.
  CheckCounts& row(const std::string& corpus, const std::string& op);
  CheckCounts total() const;
  /// For a person: the totals, and the rows that have failures, or all rows.
  std::string summary(bool all_rows = false) const;

  std::vector<CheckRow> rows;
  /// The first few of each.
  std::vector<CheckFailure> failures;
  std::vector<CheckFailure> isl_faults;
  std::vector<CheckFailure> unchecked;
  std::uint64_t input_errors = 0;
  double seconds = 0;
  bool partial = false;
  /// A hash of all the cases that were read, those of other shards too; only for a shard.
  std::string input_digest;
};

}  // namespace sdbm::harness

#pragma once

#include <optional>
#include <vector>

#include "sdbm/schedule.h"

// Which instance's value does each read get, and which orders keep that so? Everything is exact.

namespace sdbm {

/// Each is from instances to the cells that they touch. One without a time takes no part.
struct Accesses {
  /// Such as the reads.
  UnionRelation sinks = {};
  /// Writes that surely happen, and so hide the earlier ones.
  UnionRelation must_sources = {};
  /// Those that may happen, and hide nothing.
  UnionRelation may_sources = {};
  /// They hide earlier sources, but are none themselves.
  UnionRelation kills = {};
};

/// What isl_union_access_info_compute_flow() gives. A source *reaches* a sink if it touches the
/// same cell earlier, and no must source or kill does so between them.
///
///     S[i] writes A[i] and reads A[i - 1], for 0 <= i < n
///     must              S[i] -> S[i + 1] : 0 <= i < n - 1
///     must_no_source    S[0] -> A[-1] : n > 0
struct Dataflow {
  /// Each is the union of two below, as isl's function of that name gives it.
  UnionRelation may() const;
  UnionRelation may_no_source() const;

  /// From a must source to each sink that it alone reaches.
  UnionRelation must;
  /// From each other source to the sinks that it reaches.
  UnionRelation only_may;
  /// The accesses of sinks that nothing reaches, and those that only may sources reach, with no
  /// must source or kill before them.
  UnionRelation must_no_source;
  UnionRelation only_may_no_source;
  /// Whether the last must source or kill before some sink has the same time as another source, on
  /// the dims that both have. Then both reach it, where isl may drop one. But as in isl, of two
  /// instances of one statement that surely write at one time, the lexicographically greater counts
  /// as the later.
  bool has_ties = false;
};

/// Whether a dependence is `source -> sink`, or `source -> [sink -> cell]`.
enum class Cells : std::uint8_t { hidden, shown };

/// `outside` if there is no end to the must sources before some sink, so that none is the last.
Result<Dataflow> dependences(const Accesses& accesses, const Schedule& schedule,
                             Cells cells = Cells::hidden, const Options& options = {});

// Questions on a relation from sources to sinks. Each throws Error if the schedule has no time for
// one of its instances.

/// The time of the sink less that of the source, in the times of to_relation().
Result<Relation> distances(const UnionRelation& dependences, const Schedule& schedule,
                           const Options& options = {});

/// `S[i] -> [k]` if dim k of the time of that statement varies, and no dependence is between two
/// iterations of that loop, of whichever statements. The times are those of to_relation().
Result<UnionRelation> parallel_loops(const UnionRelation& dependences, const Schedule& schedule,
                                     const Options& options = {});

/// The dependences whose source need not run before their sink. The schedule is legal if there is
/// none, and otherwise sample() gives a pair that shows why.
Result<UnionRelation> violations(const UnionRelation& dependences, const Schedule& schedule,
                                 const Options& options = {});

}  // namespace sdbm

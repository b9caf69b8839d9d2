#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "sdbm/union_relation.h"

// The order in which the instances of statements run.

namespace sdbm {

/// A node of a schedule tree, as isl has them, with all that is below it.
///
///     for (i = 0; i < n; ++i) { S(i); T(i); }
///
///     domain { S[i] : 0 <= i < n; T[i] : 0 <= i < n }
///       band { S[i] -> [i]; T[i] -> [i] }
///         sequence
///           filter { S[i] }
///           filter { T[i] }
struct ScheduleTree {
  enum class Kind : std::uint8_t {
    domain,    ///< The instances that run. It is the root.
    filter,    ///< Only these instances go on below.
    band,      ///< Nested loops.
    sequence,  ///< The children are filters, and run one after the other.
    set,       ///< The same, but in any order.
    mark,
    context,  ///< What the parameters and the outer loops are known to meet.
    guard,    ///< What the generated code must make them meet.
  };
  struct Loop {
    /// From each instance to one value.
    UnionRelation values;
    /// Whether the scheduler found that it carries no dependence.
    bool is_coincident = false;
  };

  Kind kind = Kind::domain;
  /// Of a domain, a filter, a context or a guard.
  UnionRelation points = {};
  /// Of a band, from the outermost.
  std::vector<Loop> loops = {};
  bool is_permutable = false;
  /// A mark's name, or a band's options for isl's code generator, as text.
  std::string text = {};
  /// At most one, unless it is a sequence or a set. A node without any ends in a leaf.
  std::vector<ScheduleTree> children = {};

  static constexpr std::size_t kMaxDepth = 1000;
};

/// A tree, or a relation from each instance to its *time*. Times are compared lexicographically, on
/// the dims that both have. The functions that take one throw Error for a tree of another shape
/// than is described above.
using Schedule = std::variant<UnionRelation, ScheduleTree>;

/// With all times in one space. A node with several children gives the place of the child, and
/// shorter times end in zeros.
Result<UnionRelation> to_relation(const Schedule& schedule, const Options& options = {});

/// The schedule of *tagged* instances such as `[S[i] -> read0[]]`, which tell the accesses of one
/// statement apart. Each runs when its first half does. The accesses are from those to cells.
Result<Schedule> with_tags(const Schedule& schedule, const UnionRelation& accesses,
                           const Options& options = {});

/// A relation, or a tree in isl's YAML of either style, without extensions and expansions. Throws
/// ParseError, as in parse.h.
Result<Schedule> parse_schedule(std::string_view text, const Options& options = {});
/// Text that isl and parse_schedule() read back. Throws Error if a loop has two values for an
/// instance.
Result<std::string> to_isl_notation(const Schedule& schedule, const Options& options = {});

}  // namespace sdbm

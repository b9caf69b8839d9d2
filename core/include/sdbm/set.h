#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "sdbm/inspect.h"
#include "sdbm/linear.h"
#include "sdbm/matrix.h"
#include "sdbm/options.h"
#include "sdbm/result.h"
#include "sdbm/transfer.h"

// Any set of integer points that linear constraints, `or` and `exists` can describe. Every function
// here is exact, and gives `limit` only when a limit of its Options is reached. Each throws Error
// for sets of different dimensions, and for a variable out of range.

namespace sdbm {

/// A finite union of *parts*, each a ConstraintMatrix over the same dims, with existential locals
/// of its own. Parts may overlap or be empty, and no part at all is the empty set. It is kept as it
/// was given, so equal sets can be spelled differently: compare them with is_equal().
///
///     const Variable i(0), n(1);
///     const Set loop = Set::where(2, {i >= 0, i < n});
///     const Set even = Set::where(2, {i % 2 == 0});
///     subtract(loop, even).value();  // 0 <= i < n and i mod 2 = 1
class Set {
 public:
  /// One condition of where(): `x <= y + 1`, `2 * x + y != 7`, `x % 4 == 1`.
  struct Condition : LinearConstraint {
    Condition(LinearConstraint constraint) : LinearConstraint(std::move(constraint)) {}
    Condition(const Constraint& constraint);
    Condition(const Negation& negation);
  };

  static Set nothing(std::size_t dims) { return {dims, {}}; }
  static Set universe(std::size_t dims) { return Set(ConstraintMatrix(dims)); }
  /// The points that meet every condition. It has two parts for each `!=`.
  static Set where(std::size_t dims, const std::vector<Condition>& conditions);

  Set(std::size_t dims, std::vector<ConstraintMatrix> parts);
  explicit Set(ConstraintMatrix part);
  explicit Set(const System& system) : Set(to_matrix(system)) {}

  Set& add_part(ConstraintMatrix part);

  std::size_t dims() const { return dims_; }
  const std::vector<ConstraintMatrix>& parts() const { return parts_; }
  /// Of all parts: a measure of the set's size.
  std::size_t rows() const;

 private:
  std::size_t dims_;
  std::vector<ConstraintMatrix> parts_;
};

// Questions.

Result<bool> is_empty(const Set& set, const Options& options = {});
Result<std::optional<Point>> sample(const Set& set, const Options& options = {});
Result<bool> contains(const Set& set, const Point& point, const Options& options = {});
Result<bool> is_subset(const Set& a, const Set& b, const Options& options = {});
Result<bool> is_equal(const Set& a, const Set& b, const Options& options = {});
/// A point of `a` that is not in `b`, if there is one.
Result<std::optional<Point>> counterexample(const Set& a, const Set& b,
                                            const Options& options = {});

/// In lexicographic order. None if there is no end to them.
Result<std::optional<std::vector<Point>>> points(const Set& set, const Options& options = {});

// New sets.

/// The parts of both, as they are.
Set unite(Set a, const Set& b);
/// The parts of both, or each pair of them together. A part is left out if it is empty or has all
/// the rows of another, so a result that is fed back stays small.
Result<Set> unite(const Set& a, const Set& b, const Options& options);
Result<Set> intersect(const Set& a, const Set& b, const Options& options = {});
/// In parts that are not empty.
Result<Set> subtract(const Set& a, const Set& b, const Options& options = {});
Result<Set> complement(const Set& set, const Options& options = {});
/// The values that the other dims take, which keep their order. A dim that cannot be eliminated
/// without adding rows stays as a local.
Result<Set> project(const Set& set, const std::vector<std::size_t>& variables,
                    const Options& options = {});
/// The same, but the dims stay, and are free.
Result<Set> forget(const Set& set, const std::vector<std::size_t>& variables,
                   const Options& options = {});

// The same set, spelled better.

/// Each local is then `floor(f / d)` for an expression f of the dims and earlier locals: its part
/// has `f - d·local == 0`, or two opposite rows that keep `f - d·local` within 0 to d - 1.
Result<Set> eliminate_locals(const Set& set, const Options& options = {});
/// Without an empty part, and without a row that the others of its part imply.
Result<Set> remove_redundant(const Set& set, const Options& options = {});
/// In no more parts: two become one where it finds that their union is convex.
Result<Set> coalesce(const Set& set, const Options& options = {});
/// In parts that do not overlap.
Result<Set> make_disjoint(const Set& set, const Options& options = {});
/// A set that agrees with `set` inside `context`, without the rows that the context makes needless.
///
///     gist(0 <= i < n, i >= 5)  // i < n
Result<Set> gist(const Set& set, const Set& context, const Options& options = {});

// Optima.

struct Optimum {
  enum class Kind : std::uint8_t { value, empty, unbounded };
  friend bool operator==(const Optimum&, const Optimum&) = default;

  Kind kind = Kind::value;
  Integer value = 0;
};

Result<Optimum> maximize(const Set& set, const Linear& objective, const Options& options = {});
Result<Optimum> minimize(const Set& set, const Linear& objective, const Options& options = {});
/// Both, and the stride of the values between. None if the set is empty.
Result<std::optional<Range>> range(const Set& set, const Linear& expression,
                                   const Options& options = {});

/// The lexicographically least and greatest point.
Result<Extremum> lexmin(const Set& set, const Options& options = {});
Result<Extremum> lexmax(const Set& set, const Options& options = {});
/// For each value of the first `given` dims, the extreme point of the rest. None if some value has
/// points but no extreme one.
///
///     lexmax({[n, i] : 0 <= i < n}, 1)  // n >= 1 and i = n - 1
Result<std::optional<Set>> lexmin(const Set& set, std::size_t given, const Options& options = {});
Result<std::optional<Set>> lexmax(const Set& set, std::size_t given, const Options& options = {});

/// The smallest affine space around the points, as affine_hull() in rows.h gives it.
Result<ConstraintMatrix> affine_hull(const Set& set, const Options& options = {});

/// One part around the set: its affine hull, and the rows of all parts, each moved until it touches
/// the set. A set of one part is its own.
Result<Set> simple_hull(const Set& set, const Options& options = {});

/// Text that isl reads back as the same set, with every row as it is written. `names` is as in
/// print.h. The condition is only the text after the colon.
std::string to_isl_notation(const Set& set, const std::vector<std::string>& names = {});
std::string to_isl_condition(const Set& set, const std::vector<std::string>& names = {});
std::ostream& operator<<(std::ostream& out, const Set& set);

}  // namespace sdbm

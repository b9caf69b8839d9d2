#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sdbm/set.h"
#include "sdbm/space.h"

// Sets and relations in a Space. Every function is exact, and gives `limit` only when a limit of
// its Options is reached.
//
// Parameters are matched by name. A result has those of the first argument, and then the others of
// the second. Tuples that do not fit throw an Error that shows both.

namespace sdbm {

/// A relation or a set, as its space says. It never changes, and a copy is cheap.
///
///     const Relation loop = parse_relation("[n] -> { S[i] : 0 <= i < n }").value();
///     const Relation reads = parse_relation("{ S[i] -> A[2i + 1] }").value();
///     apply(loop, reads).value();  // [n] -> { A[a] : a mod 2 = 1 and 0 < a < 2n }
class Relation {
 public:
  /// Throws Error unless they have the same number of dims.
  Relation(Space space, Set points);
  static Relation nothing(const Space& space) { return {space, Set::nothing(space.dims())}; }
  static Relation universe(const Space& space) { return {space, Set::universe(space.dims())}; }
  static Relation where(const Space& space, const std::vector<Set::Condition>& conditions) {
    return {space, Set::where(space.dims(), conditions)};
  }

  const Space& space() const { return space_; }
  /// The same points without a space. Its parts are matrices, whose rows are the constraints.
  const Set& flat() const { return *points_; }
  /// The same points in another space of as many dims.
  Relation with_space(Space space) const;

 private:
  Space space_;
  std::shared_ptr<const Set> points_;
};

// Questions, as in set.h. A point or an expression is over the dims of the space. Relations with
// different tuples share no point, and may be compared.

Result<bool> is_empty(const Relation& relation, const Options& options = {});
Result<std::optional<Point>> sample(const Relation& relation, const Options& options = {});
Result<bool> contains(const Relation& relation, const Point& point, const Options& options = {});
Result<bool> is_subset(const Relation& a, const Relation& b, const Options& options = {});
Result<bool> is_equal(const Relation& a, const Relation& b, const Options& options = {});
Result<bool> is_disjoint(const Relation& a, const Relation& b, const Options& options = {});
Result<std::optional<Point>> counterexample(const Relation& a, const Relation& b,
                                            const Options& options = {});
Result<Optimum> maximize(const Relation& relation, const Linear& objective,
                         const Options& options = {});
Result<Optimum> minimize(const Relation& relation, const Linear& objective,
                         const Options& options = {});
Result<std::optional<Range>> range(const Relation& relation, const Linear& expression,
                                   const Options& options = {});

/// Whether each input has at most one output; each output at most one input; and both.
Result<bool> is_single_valued(const Relation& relation, const Options& options = {});
Result<bool> is_injective(const Relation& relation, const Options& options = {});
Result<bool> is_bijective(const Relation& relation, const Options& options = {});
/// Whether each value of the parameters leaves finitely many points.
Result<bool> is_bounded(const Relation& relation, const Options& options = {});
/// In lexicographic order. None if there is no end to them.
Result<std::optional<std::vector<Point>>> points(const Relation& relation,
                                                 const Options& options = {});
std::vector<Relation> parts(const Relation& relation);

// In one space, as in set.h.

Result<Relation> unite(const Relation& a, const Relation& b, const Options& options = {});
Result<Relation> intersect(const Relation& a, const Relation& b, const Options& options = {});
Result<Relation> subtract(const Relation& a, const Relation& b, const Options& options = {});
Result<Relation> complement(const Relation& relation, const Options& options = {});
Result<Relation> eliminate_locals(const Relation& relation, const Options& options = {});
Result<Relation> remove_redundant(const Relation& relation, const Options& options = {});
Result<Relation> coalesce(const Relation& relation, const Options& options = {});
Result<Relation> make_disjoint(const Relation& relation, const Options& options = {});
Result<Relation> affine_hull(const Relation& relation, const Options& options = {});
Result<Relation> simple_hull(const Relation& relation, const Options& options = {});
/// The context may also be a set of parameters alone.
Result<Relation> gist(const Relation& relation, const Relation& context,
                      const Options& options = {});
/// The extreme output for each value of the parameters and inputs. None if one has outputs, but no
/// extreme one.
Result<std::optional<Relation>> lexmin(const Relation& relation, const Options& options = {});
Result<std::optional<Relation>> lexmax(const Relation& relation, const Options& options = {});

// Between sets and relations.

/// The inputs that have an output, the outputs that have an input, and the parameters that leave a
/// point. isl calls the image the range.
Result<Relation> domain(const Relation& relation, const Options& options = {});
Result<Relation> image(const Relation& relation, const Options& options = {});
Result<Relation> parameters(const Relation& relation, const Options& options = {});
Result<Relation> intersect_domain(const Relation& relation, const Relation& set,
                                  const Options& options = {});
Result<Relation> intersect_range(const Relation& relation, const Relation& set,
                                 const Options& options = {});
Result<Relation> intersect_parameters(const Relation& relation, const Relation& set,
                                      const Options& options = {});
Result<Relation> subtract_domain(const Relation& relation, const Relation& set,
                                 const Options& options = {});
Result<Relation> subtract_range(const Relation& relation, const Relation& set,
                                const Options& options = {});
/// `x -> x` for each point of the set.
Relation identity(const Relation& set);
/// `x -> y` for each point of the first set and each of the second.
Result<Relation> all_pairs(const Relation& from, const Relation& to, const Options& options = {});
/// `y - x` for each `x -> y`. The two tuples are equal.
Result<Relation> deltas(const Relation& relation, const Options& options = {});

// Composition.

Relation reverse(const Relation& relation);
/// The outputs of the set's points.
Result<Relation> apply(const Relation& set, const Relation& relation, const Options& options = {});
/// `x -> z` for each `x -> y` of the first and `y -> z` of the second.
Result<Relation> apply_range(const Relation& first, const Relation& second,
                             const Options& options = {});
/// `z -> y` for each `x -> y` of the first and `x -> z` of the second.
Result<Relation> apply_domain(const Relation& first, const Relation& second,
                              const Options& options = {});

// Pairs of tuples.

/// Between the relation `A -> B` and the set `[A -> B]`.
Relation wrap(const Relation& relation);
Relation unwrap(const Relation& set);
/// With each pair as one tuple without a name.
Relation flatten(const Relation& relation);
/// Between `[A -> B] -> C` and `A -> [B -> C]`.
Relation curry(const Relation& relation);
Relation uncurry(const Relation& relation);
/// `[A -> C] -> [B -> D]` from `[A -> B] -> [C -> D]`.
Relation zip(const Relation& relation);
/// `[A -> B] -> A` and `[A -> B] -> B` from `A -> B`.
Relation domain_map(const Relation& relation);
Relation range_map(const Relation& relation);
/// `[A -> C] -> [B -> D]` from `A -> B` and `C -> D`, or the set `[A -> B]` from two sets.
Result<Relation> product(const Relation& a, const Relation& b, const Options& options = {});
/// `[A -> B] -> C` from `A -> C` and `B -> C`; `A -> [B -> C]` from `A -> B` and `A -> C`.
Result<Relation> domain_product(const Relation& a, const Relation& b, const Options& options = {});
Result<Relation> range_product(const Relation& a, const Relation& b, const Options& options = {});

/// Which half of a pair to keep.
enum class Half : std::uint8_t { first, second };
/// Each undoes the product of its name.
Result<Relation> factor(const Relation& relation, Half half, const Options& options = {});
Result<Relation> domain_factor(const Relation& relation, Half half, const Options& options = {});
Result<Relation> range_factor(const Relation& relation, Half half, const Options& options = {});

// Lexicographic orders.

enum class Comparison : std::uint8_t { less, at_most, equal, not_equal, at_least, greater };
/// For two sets, `x -> y` for each point of the first that compares so with one of the second. For
/// two relations, `x -> y` for each two inputs whose outputs do.
///
///     lex_order(schedule, Comparison::less, schedule)  // x runs before y
Result<Relation> lex_order(const Relation& a, Comparison comparison, const Relation& b,
                           const Options& options = {});

// Dims. As in isl, a tuple that gains or loses one loses its name, and is no pair any more.

/// The new dims are free.
Relation insert_dims(const Relation& relation, Dim before, const Names& names);
Relation move_dims(const Relation& relation, Dim first, std::size_t count, Dim before);
/// The values that the other dims take.
Result<Relation> project(const Relation& relation, Dim first, std::size_t count,
                         const Options& options = {});
/// The same, but the dims stay, and are free.
Result<Relation> forget(const Relation& relation, Dim first, std::size_t count,
                        const Options& options = {});
Relation fix(const Relation& relation, Dim dim, const Integer& value);
Relation equate(const Relation& relation, Dim first, Dim second);
/// With the model's parameters first, and then its own others.
Relation align_parameters(const Relation& relation, const Space& model);
/// Dim k becomes dim `places[k]` of the space. The places differ, and the other dims are free.
Relation rearrange(const Relation& relation, const Space& space,
                   const std::vector<std::size_t>& places);

/// Text that isl and parse.h read back as the same relation.
std::string to_isl_notation(const Relation& relation);
std::ostream& operator<<(std::ostream& out, const Relation& relation);

}  // namespace sdbm

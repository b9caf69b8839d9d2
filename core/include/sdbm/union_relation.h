#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

#include "sdbm/relation.h"

// Sets, or relations, in several spaces. The functions are those of relation.h, taken on each
// member or on each two whose tuples fit. The others add nothing to a result. A set in the place of
// a relation throws Error, and so does the reverse.

namespace sdbm {

/// Such as the instances of all statements, or all their accesses. It never changes.
///
///     const UnionRelation loops = parse_union("{ S[0:9]; T[0:9, 0:9] }").value();
///     const UnionRelation writes = parse_union("{ S[i] -> A[i]; T[i, j] -> B[j] }").value();
///     apply(loops, writes).value();  // { A[0:9]; B[0:9] }
class UnionRelation {
 public:
  UnionRelation() = default;
  /// Those with the same tuples become one member. Its parameters are the space's and then their
  /// others. Throws Error for a mixture of sets and relations.
  explicit UnionRelation(std::vector<Relation> relations, const Space& parameters = {});
  explicit UnionRelation(Relation relation) : space_(relation.space().with_tuples()) {
    if (!relation.flat().parts().empty()) members_.push_back(std::move(relation));
  }

  /// Has no tuple.
  const Space& space() const { return space_; }
  /// Each has these parameters, tuples of its own, and at least one part.
  const std::vector<Relation>& members() const { return members_; }
  /// The member with these tuples, or else an empty one.
  Relation extract(const Space& space) const;
  /// Of all members.
  std::size_t rows() const;

 private:
  Space space_;
  std::vector<Relation> members_;
};

struct PlacedPoint {
  Space space;
  Point values;
};

Result<bool> is_empty(const UnionRelation& all, const Options& options = {});
Result<bool> is_single_valued(const UnionRelation& all, const Options& options = {});
Result<bool> is_injective(const UnionRelation& all, const Options& options = {});
Result<bool> is_bijective(const UnionRelation& all, const Options& options = {});
Result<bool> is_bounded(const UnionRelation& all, const Options& options = {});
Result<bool> is_subset(const UnionRelation& a, const UnionRelation& b, const Options& options = {});
Result<bool> is_equal(const UnionRelation& a, const UnionRelation& b, const Options& options = {});
Result<bool> is_disjoint(const UnionRelation& a, const UnionRelation& b,
                         const Options& options = {});
Result<bool> contains(const UnionRelation& all, const PlacedPoint& point,
                      const Options& options = {});
Result<std::optional<PlacedPoint>> sample(const UnionRelation& all, const Options& options = {});
Result<std::optional<PlacedPoint>> counterexample(const UnionRelation& a, const UnionRelation& b,
                                                  const Options& options = {});
Result<std::optional<std::vector<PlacedPoint>>> points(const UnionRelation& all,
                                                       const Options& options = {});

Result<UnionRelation> unite(const UnionRelation& a, const UnionRelation& b,
                            const Options& options = {});
Result<UnionRelation> intersect(const UnionRelation& a, const UnionRelation& b,
                                const Options& options = {});
Result<UnionRelation> subtract(const UnionRelation& a, const UnionRelation& b,
                               const Options& options = {});
/// Within the spaces of its members.
Result<UnionRelation> complement(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> eliminate_locals(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> remove_redundant(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> coalesce(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> make_disjoint(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> affine_hull(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> simple_hull(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> gist(const UnionRelation& all, const UnionRelation& context,
                           const Options& options = {});
/// Of each member by itself.
Result<std::optional<UnionRelation>> lexmin(const UnionRelation& all, const Options& options = {});
Result<std::optional<UnionRelation>> lexmax(const UnionRelation& all, const Options& options = {});
/// Only parameters can be projected out of all members at once.
Result<UnionRelation> project(const UnionRelation& all, Dim first, std::size_t count,
                              const Options& options = {});
UnionRelation align_parameters(const UnionRelation& all, const Space& model);

Result<UnionRelation> domain(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> image(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> deltas(const UnionRelation& all, const Options& options = {});
Result<Relation> parameters(const UnionRelation& all, const Options& options = {});
Result<UnionRelation> intersect_domain(const UnionRelation& all, const UnionRelation& sets,
                                       const Options& options = {});
Result<UnionRelation> intersect_range(const UnionRelation& all, const UnionRelation& sets,
                                      const Options& options = {});
Result<UnionRelation> subtract_domain(const UnionRelation& all, const UnionRelation& sets,
                                      const Options& options = {});
Result<UnionRelation> subtract_range(const UnionRelation& all, const UnionRelation& sets,
                                     const Options& options = {});
Result<UnionRelation> intersect_parameters(const UnionRelation& all, const Relation& set,
                                           const Options& options = {});
Result<UnionRelation> all_pairs(const UnionRelation& from, const UnionRelation& to,
                                const Options& options = {});
Result<UnionRelation> apply(const UnionRelation& sets, const UnionRelation& relations,
                            const Options& options = {});
Result<UnionRelation> apply_range(const UnionRelation& first, const UnionRelation& second,
                                  const Options& options = {});
Result<UnionRelation> apply_domain(const UnionRelation& first, const UnionRelation& second,
                                   const Options& options = {});
Result<UnionRelation> lex_order(const UnionRelation& a, Comparison comparison,
                                const UnionRelation& b, const Options& options = {});

UnionRelation identity(const UnionRelation& all);
UnionRelation reverse(const UnionRelation& all);
UnionRelation wrap(const UnionRelation& all);
UnionRelation unwrap(const UnionRelation& all);
UnionRelation flatten(const UnionRelation& all);
UnionRelation curry(const UnionRelation& all);
UnionRelation uncurry(const UnionRelation& all);
UnionRelation zip(const UnionRelation& all);
UnionRelation domain_map(const UnionRelation& all);
UnionRelation range_map(const UnionRelation& all);
Result<UnionRelation> product(const UnionRelation& a, const UnionRelation& b,
                              const Options& options = {});
Result<UnionRelation> domain_product(const UnionRelation& a, const UnionRelation& b,
                                     const Options& options = {});
Result<UnionRelation> range_product(const UnionRelation& a, const UnionRelation& b,
                                    const Options& options = {});
Result<UnionRelation> factor(const UnionRelation& all, Half half, const Options& options = {});
Result<UnionRelation> domain_factor(const UnionRelation& all, Half half,
                                    const Options& options = {});
Result<UnionRelation> range_factor(const UnionRelation& all, Half half,
                                   const Options& options = {});

std::string to_isl_notation(const UnionRelation& all);
std::ostream& operator<<(std::ostream& out, const UnionRelation& all);

}  // namespace sdbm

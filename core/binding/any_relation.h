#pragma once

#include <span>
#include <variant>

#include "decided.h"
#include "sdbm/count.h"

// C and Python have one type for relations and their unions, and so one function for each name.

// The names, by the shape of their functions.
#define SDBM_QUESTIONS(X) \
  X(is_empty)             \
  X(is_single_valued)     \
  X(is_injective)         \
  X(is_bijective)         \
  X(is_bounded)
#define SDBM_COMPARISONS(X) \
  X(is_subset)              \
  X(is_equal)               \
  X(is_disjoint)
#define SDBM_UNARY_OPERATIONS(X) \
  X(complement)                  \
  X(eliminate_locals)            \
  X(remove_redundant)            \
  X(coalesce)                    \
  X(make_disjoint)               \
  X(affine_hull)                 \
  X(simple_hull)                 \
  X(domain)                      \
  X(image)                       \
  X(parameters)                  \
  X(deltas)
#define SDBM_BINARY_OPERATIONS(X) \
  X(unite)                        \
  X(intersect)                    \
  X(subtract)                     \
  X(gist)                         \
  X(intersect_domain)             \
  X(intersect_range)              \
  X(subtract_domain)              \
  X(subtract_range)               \
  X(all_pairs)                    \
  X(apply)                        \
  X(apply_range)                  \
  X(apply_domain)                 \
  X(product)                      \
  X(domain_product)               \
  X(range_product)
#define SDBM_RESHAPINGS(X) \
  X(identity)              \
  X(reverse)               \
  X(wrap)                  \
  X(unwrap)                \
  X(flatten)               \
  X(curry)                 \
  X(uncurry)               \
  X(zip)                   \
  X(domain_map)            \
  X(range_map)
#define SDBM_FACTORS(X) \
  X(factor)             \
  X(domain_factor)      \
  X(range_factor)
#define SDBM_LEXICOGRAPHIC_OPTIMA(X) \
  X(lexmin)                          \
  X(lexmax)

/// All the library's functions of one name, as one object.
#define SDBM_OVERLOADS(name) [](const auto&... arguments) { return name(arguments...); }

namespace sdbm::binding {

class AnyRelation {
 public:
  AnyRelation(Relation one) : value_(std::move(one)) {}
  AnyRelation(UnionRelation all) : value_(std::move(all)) {}

  bool is_union() const { return value_.index() == 1; }
  /// Throws Error for a union, unless it has one member.
  const Relation& one() const {
    if (members().size() == 1) return members()[0];
    throw Error("expected one space, and got a union of " + std::to_string(members().size()));
  }
  UnionRelation all() const {
    return is_union() ? std::get<UnionRelation>(value_) : UnionRelation(one());
  }
  /// One for each space.
  std::span<const Relation> members() const {
    if (is_union()) return std::get<UnionRelation>(value_).members();
    return {&std::get<Relation>(value_), 1};
  }
  const Space& space() const {
    return is_union() ? std::get<UnionRelation>(value_).space() : one().space();
  }

  /// `function(this, rest...)`, with an AnyRelation for a result of either kind.
  template <class Function, class... Rest>
  auto call(const Function& function, const Rest&... rest) const {
    return std::visit([&](const auto& own) { return unified(function(own, rest...)); }, value_);
  }
  /// `function(this, other, rest...)`. If one is a union, both are taken as unions.
  template <class Function, class... Rest>
  auto call_with(const AnyRelation& other, const Function& function, const Rest&... rest) const {
    if (!is_union() && !other.is_union()) return unified(function(one(), other.one(), rest...));
    if (!is_union())
      return unified(function(all(), std::get<UnionRelation>(other.value_), rest...));
    const auto& own = std::get<UnionRelation>(value_);
    if (!other.is_union()) return unified(function(own, other.all(), rest...));
    return unified(function(own, std::get<UnionRelation>(other.value_), rest...));
  }

 private:
  /// Each throws the Undecided of a Result without a value.
  template <class T>
  static auto unified(Result<T> result) {
    return unified(decided(std::move(result)));
  }
  template <class T>
  static auto unified(T value) {
    if constexpr (std::is_convertible_v<T, AnyRelation>) {
      return AnyRelation(std::move(value));
    } else if constexpr (std::is_convertible_v<T, std::optional<AnyRelation>>) {
      return std::optional<AnyRelation>(std::move(value));
    } else {
      return value;
    }
  }

  std::variant<Relation, UnionRelation> value_;
};

inline AnyRelation ordered(const AnyRelation& a, Comparison comparison, const AnyRelation& b,
                           const Options& options) {
  return a.call_with(b, [&](const auto& left, const auto& right) {
    return lex_order(left, comparison, right, options);
  });
}

/// An empty relation that is no union keeps its tuple. None if there is no end to the points.
inline std::optional<std::vector<QuasiPolynomial>> counts_of(const AnyRelation& relation,
                                                             const Options& options) {
  if (relation.is_union()) return decided(count(relation.all(), options));
  std::optional<QuasiPolynomial> found = decided(count(relation.one(), options));
  if (!found) return std::nullopt;
  return std::vector{std::move(*found)};
}

}  // namespace sdbm::binding

#pragma once

#include "query/composite.h"
#include "sdbm/decide.h"
#include "sdbm/union_relation.h"

// Takes an operation on relations over the members of unions.

namespace sdbm::detail {

/// The tuples by which members are matched.
enum class Key : std::uint8_t { inputs, outputs, both, none };

/// Finds the members that match another, in time that does not grow with their number.
class MemberIndex {
 public:
  MemberIndex(const std::vector<Relation>& members, Key key) : members_(members), key_(key) {
    places_.reserve(members.size());
    for (const Relation& member : members)
      places_.emplace_back(hash_of(member.space(), key), places_.size());
    std::ranges::sort(places_);
  }

  /// Calls `visit(member)` in their order.
  template <class Visit>
  void for_each_match(const Space& space, Key key, const Visit& visit) const {
    const std::size_t hash = hash_of(space, key);
    auto entry = std::ranges::lower_bound(places_, std::pair(hash, std::size_t{0}));
    for (; entry != places_.end() && entry->first == hash; ++entry) {
      const Relation& member = members_[entry->second];
      const bool matches =
          key == Key::none ||
          (key == Key::both ? space.has_tuples_of(member.space())
                            : tuple_of(space, key) == tuple_of(member.space(), key_));
      if (matches) visit(member);
    }
  }
  /// The first, or null.
  const Relation* find(const Space& space, Key key) const {
    const Relation* found = nullptr;
    for_each_match(space, key,
                   [&](const Relation& member) { found = found != nullptr ? found : &member; });
    return found;
  }

 private:
  static const Tuple& tuple_of(const Space& space, Key key) {
    return key == Key::inputs ? space.inputs() : space.outputs();
  }
  static std::size_t hash_of(const Space& space, Key key) {
    if (key == Key::none) return 0;
    return key == Key::both ? space.hash() : tuple_of(space, key).hash();
  }

  const std::vector<Relation>& members_;
  Key key_;
  std::vector<std::pair<std::size_t, std::size_t>> places_;  ///< By hash.
};

/// As the constructor, but where several relations become one member, no part of it is repeated.
UnionRelation gathered(std::vector<Relation> relations, const Space& parameters,
                       const Options& options);

/// Operations leave a single part untested, but a union should list no member without points.
inline bool has_one_empty_part(const Relation& relation, const Options& options) {
  const std::vector<ConstraintMatrix>& parts = relation.flat().parts();
  return parts.size() == 1 && decided(is_empty(parts[0], options));
}

/// `operation(member)` gives a Result<Relation>.
template <class Operation>
Result<UnionRelation> on_each_member(const UnionRelation& all, const Options& options,
                                     const Operation& operation) {
  return as_one_query(options, [&] {
    std::vector<Relation> results;
    results.reserve(all.members().size());
    for (const Relation& member : all.members()) results.push_back(decided(operation(member)));
    return gathered(std::move(results), all.space(), options);
  });
}

/// The same with `operation(member of a, member of b)`, for each two that match.
template <class Operation>
Result<UnionRelation> on_each_match(const UnionRelation& a, Key key_of_a, const UnionRelation& b,
                                    Key key_of_b, const Options& options,
                                    const Operation& operation) {
  return as_one_query(options, [&] {
    const MemberIndex index(b.members(), key_of_b);
    std::vector<Relation> results;
    results.reserve(a.members().size());
    for (const Relation& first : a.members()) {
      index.for_each_match(first.space(), key_of_a, [&](const Relation& second) {
        Relation result = decided(operation(first, second, options));
        if (!has_one_empty_part(result, options)) results.push_back(std::move(result));
      });
    }
    return gathered(std::move(results), merge_parameters(a.space(), b.space()), options);
  });
}

/// Each throws Error if a member is of the other kind.
void require_sets(const UnionRelation& all);
void require_relations(const UnionRelation& all);
void require_one_kind(const UnionRelation& a, const UnionRelation& b);

}  // namespace sdbm::detail

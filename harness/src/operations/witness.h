#pragma once

#include "operations/isl_answer.h"

// Settles a disagreement by a point, for Operation::refute. The library or isl may suggest the
// point, and it counts only once it has been put into the rows. Each function throws IslFailure.

namespace sdbm::harness {

/// A point of `set` that is not in `other`, if the library or isl finds one.
std::optional<Point> find_witness(isl_ctx* context, const Set& set, const Set& other);
inline std::optional<Point> find_witness(isl_ctx* context, const Set& set) {
  return find_witness(context, set, Set::nothing(set.dims()));
}

/// The points of the set that meet one more row, over the dims.
Set with_row(const Set& set, const AffineRow& row, bool is_equality = false);
/// The points of the set whose listed dims have these values.
Set with_values(Set set, const std::vector<std::size_t>& dims, const Point& values);
std::string point_text(const Point& point);

/// One side says that there is a point, and the other that there is none.
Objection refute_by_existence(bool answer_says_so, const std::optional<Point>& witness);

/// For two sets. Each point that only one of them has must speak for the answer.
Objection refute_by_points(const Value& answer, const Value& other, isl_ctx* context,
                           const std::function<bool(const Point&)>& belongs_in_result);

/// The same, with the operation's definition of its result.
template <bool (*kBelongs)(const Case&, const Point&, isl_ctx*)>
Objection refute_by_definition(const Case& item, const Value& answer, const Value& other,
                               isl_ctx* context) {
  return refute_by_points(answer, other, context,
                          [&](const Point& point) { return kBelongs(item, point, context); });
}

}  // namespace sdbm::harness

#pragma once

#include "isl/convert.h"
#include "isl/oracle.h"
#include "isl/relations.h"
#include "operations/core_answer.h"

// What the operations share on isl's side. Each function throws IslFailure.

namespace sdbm::harness {

/// Reads a set out of isl.
Value to_value(IslAnswer answer);

/// For Operation::isl, where isl has the operation on whole sets.
template <isl_set* (*kUnary)(isl_set*)>
IslAnswer isl_unary(const Case&, std::span<IslOperand> args) {
  return own(kUnary(args[0].set().release()));
}
template <isl_set* (*kBinary)(isl_set*, isl_set*)>
IslAnswer isl_binary(const Case&, std::span<IslOperand> args) {
  return own(kBinary(args[0].set().release(), args[1].set().release()));
}

/// The set of a value that is one.
inline const Set& set_in(const Value& value) { return std::get<SetValue>(value).set.value(); }
/// "" if they differ in kind, and a reason if they differ in their points.
Objection object_unless_equal(const SetValue& given, const SetValue& right, isl_ctx* context);
Objection object_unless_equal(const RelationValue& given, const RelationValue& right,
                              isl_ctx* context);

/// The intersection of each pair of parts.
IslOperand intersect_parts(const IslOperand& a, const IslOperand& b);
Isl<isl_aff> to_isl_objective(isl_ctx* context, const AffineRow& objective);
/// The set is not empty.
Bound oracle_maximum(const Isl<isl_basic_set>& set, const AffineRow& objective);
/// As image_of().
Isl<isl_set> oracle_image(Isl<isl_set> set, const NewValues& values);
/// From the first so many dims to the others.
Isl<isl_map> as_relation(Isl<isl_set> set, std::size_t inputs);
/// The lexicographic maximum, or for `sign` -1 the minimum. Null if isl calls it unbounded, which
/// it also does for a part that has rational points alone.
Isl<isl_map> isl_extreme(Isl<isl_map> relation, int sign);
/// The same, by taking away each point that another precedes. Null only if it is unbounded.
Isl<isl_map> oracle_unpreceded(const Isl<isl_map>& relation, int sign);
/// Of the set that a table denotes.
BoundTable oracle_normal_form(isl_ctx* context, const BoundTable& table);

/// For results that only approximate: they must hold every point of `exact`, and match the
/// independent computation.
Objection object_unless_sound(const Value& given, const Value& right, const Isl<isl_set>& exact);

}  // namespace sdbm::harness

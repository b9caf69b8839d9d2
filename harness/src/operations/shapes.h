#pragma once

#include "operations/operation.h"

// Operation::shapes says which tuples an operation on relations takes, and which of them match:
//
//     A[] -> B[], B[] -> C[]            two relations that can be composed
//     A[], B[] | A[] -> B[], C[] -> D[]    two sets, or two relations
//
// A relation to `Time[]` may also be a schedule tree.

namespace sdbm::harness {

/// For each alternative, the space of each argument.
const std::vector<std::vector<Space>>& shapes_of(Op op);

/// Throws InputError for a set in the place of a relation, or the reverse.
void require_shapes(const std::vector<RelationArgument>& relations, Op op);

/// Whether each argument is in one space, and those match as the operation needs. The library and
/// isl are then asked without unions, as a user would ask them.
bool fits_without_unions(const Case& item);

}  // namespace sdbm::harness

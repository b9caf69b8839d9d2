#pragma once

#include <optional>

#include "sdbm/mlir.h"

// MLIR's own answers, sooner, and the exact ones. Each gives none, or false, if it leaves the call
// to MLIR.

namespace sdbm::preload {

using ::mlir::presburger::BoundType;
using ::mlir::presburger::IntegerRelation;
using ConstantBound = std::optional<llvm::DynamicAPInt>;

std::optional<bool> is_empty_as_mlir(const IntegerRelation& set);
std::optional<ConstantBound> bound_as_mlir(const IntegerRelation& set, BoundType type,
                                           unsigned place);
bool project_as_mlir(IntegerRelation& set, unsigned first, unsigned count);

/// Also none for an empty set, which has no bound to give.
std::optional<ConstantBound> exact_bound(const IntegerRelation& set, BoundType type,
                                         unsigned place);

/// Whether the result has no point that the projection lacks. True if that is not decided.
bool is_exact_projection(const IntegerRelation& set, unsigned first, unsigned count,
                         const IntegerRelation& result);

/// Drops each inequality, from the first, whose opposite the test finds empty.
void drop_redundant(IntegerRelation& set, bool (*is_empty)(const IntegerRelation*));

}  // namespace sdbm::preload

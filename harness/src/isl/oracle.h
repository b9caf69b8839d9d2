#pragma once

#include <optional>
#include <span>
#include <vector>

#include "isl/operand.h"

// Exact answers from isl alone. Each throws IslFailure.

namespace sdbm::harness {

/// Some point, dims only.
std::optional<Point> oracle_sample(const IslOperand& operand);
std::optional<Point> oracle_sample(Isl<isl_set> set);

/// The normal form of the least SDBM that holds all the operands, with these dims free. Bounds
/// are integer maxima. Strides come from repeated sampling, since isl_set_get_stride can miss
/// one that inequalities force.
BoundTable oracle_hull(std::span<const IslOperand> operands, std::size_t dims,
                       const std::vector<std::size_t>& free_dims = {});
BoundTable oracle_hull(const Isl<isl_set>& set);

/// Whether the point is in the set. Substitution settles it, unless some local is in several rows
/// with another; then isl looks for the locals' values.
bool oracle_contains(isl_ctx* context, const Set& set, const Point& point);

}  // namespace sdbm::harness

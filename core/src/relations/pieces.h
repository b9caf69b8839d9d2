#pragma once

#include <optional>
#include <span>

#include "sdbm/matrix.h"

// The domain of a piece of a function or a count. Each of its locals is a known division.

namespace sdbm::detail {

/// Throws Error unless it is one, over so many dims.
void require_piece_domain(const ConstraintMatrix& domain, std::size_t dims);
/// The point, followed by the values of the divisions. None if it is outside.
std::optional<Point> locate_in(const ConstraintMatrix& domain, Point point);
Integer row_value(std::span<const Integer> row, const Point& point);

}  // namespace sdbm::detail

#pragma once

#include <optional>
#include <string>

#include "sdbm/c.h"
#include "sdbm/rational.h"
#include "sdbm/set.h"

// Results for a C caller. Each is one allocation, for sdbm_free(), and null for no value.

namespace sdbm::c {

char* exported(const std::string& text);
sdbm_numbers* exported(const std::optional<Point>& point);
/// A numerator and a denominator for each.
sdbm_numbers* exported(std::span<const Rational> values);
sdbm_rows* exported(const ConstraintMatrix& matrix);
sdbm_range* exported(const std::optional<Range>& range);
sdbm_extremum* exported(const Extremum& extremum);
sdbm_extremum* exported(const Optimum& optimum);

}  // namespace sdbm::c

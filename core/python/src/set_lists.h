#pragma once

#include <tuple>
#include <vector>

#include "sdbm/set.h"

// Sets as plain lists of integers. Each throws Error for a list of the wrong length.

namespace sdbm::python {

using RowList = std::vector<ConstraintMatrix::Row>;
/// The equalities, the inequalities and the number of locals.
using PartLists = std::tuple<RowList, RowList, std::size_t>;

Set set_of_parts(std::size_t dims, const std::vector<PartLists>& parts);
Set set_of_points(std::size_t dims, const std::vector<Point>& points);
std::vector<PartLists> lists_of(const Set& set);

}  // namespace sdbm::python

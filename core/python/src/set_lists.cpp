#include "set_lists.h"

namespace sdbm::python {

Set set_of_parts(std::size_t dims, const std::vector<PartLists>& parts) {
  Set set = Set::nothing(dims);
  for (const auto& [equalities, inequalities, locals] : parts) {
    ConstraintMatrix part(dims, locals);
    for (const ConstraintMatrix::Row& row : equalities) part.add_equality(row);
    for (const ConstraintMatrix::Row& row : inequalities) part.add_inequality(row);
    set.add_part(std::move(part));
  }
  return set;
}

Set set_of_points(std::size_t dims, const std::vector<Point>& points) {
  Set set = Set::nothing(dims);
  for (const Point& point : points) {
    ConstraintMatrix part(point.size());
    for (std::size_t k = 0; k < point.size(); ++k) {
      ConstraintMatrix::Row row(part.columns());
      row[0] = -point[k];
      row[1 + k] = 1;
      part.add_equality(row);
    }
    set.add_part(std::move(part));
  }
  return set;
}

std::vector<PartLists> lists_of(const Set& set) {
  std::vector<PartLists> parts;
  for (const ConstraintMatrix& part : set.parts()) {
    auto& [equalities, inequalities, locals] = parts.emplace_back();
    for (std::size_t r = 0; r < part.rows(); ++r) {
      (r < part.equalities() ? equalities : inequalities).push_back(part.row(r));
    }
    locals = part.locals();
  }
  return parts;
}

}  // namespace sdbm::python

#include "linear/cone.h"
#include "sdbm/relaxation.h"
#include "solve/context.h"

namespace sdbm {

// The points x are the directions (1, x) of a cone, and a row holds on that if it holds on its
// rays.
Result<ConstraintMatrix> valid_rows(const MatrixView& rows, const Options& options) {
  return detail::run_query(options, [&](detail::Context&) -> Result<ConstraintMatrix> {
    return detail::with_enough_width(rows.fits_int64(), [&]<class T>(const T&) {
      detail::Cone<T> cone(rows.columns(), rows.rows() + 1);
      detail::MeteredVector<T> normal(rows.columns());
      normal[0] = 1;
      cone.cut(normal, false);
      for (std::size_t row = 0; row < rows.rows(); ++row) {
        for (std::size_t column = 0; column < normal.size(); ++column)
          normal[column] = detail::checked_cast<T>(rows.at(row, column));
        cone.cut(normal, row < rows.equalities());
      }
      ConstraintMatrix valid(rows.columns());
      ConstraintMatrix::Row entries(valid.columns());
      const auto add = [&](const detail::MeteredVector<T>& direction, bool is_line) {
        std::ranges::copy(direction, entries.begin() + 1);
        valid.add(entries, is_line);
      };
      for (const auto& line : cone.lines()) add(line, true);
      for (const auto& ray : cone.rays()) add(ray.direction, false);
      return valid;
    });
  });
}

}  // namespace sdbm

#include "relations/pieces.h"

#include "model/contract.h"

namespace sdbm::detail {

void require_piece_domain(const ConstraintMatrix& domain, std::size_t dims) {
  require_same_dims(dims, domain.dims());
  for (std::size_t local = 0; local < domain.locals(); ++local) {
    if (!domain.division(local)) throw Error("a local of a piece is no known division");
  }
}

Integer row_value(std::span<const Integer> row, const Point& point) {
  Integer sum = row[0];
  for (std::size_t k = 0; k < point.size(); ++k) sum += row[1 + k] * point[k];
  return sum;
}

std::optional<Point> locate_in(const ConstraintMatrix& domain, Point point) {
  for (std::size_t local = 0; local < domain.locals(); ++local) {
    const auto row = domain.division_entries().subspan(local * domain.columns(), domain.columns());
    point.push_back(floor_div(row_value(row, point), -row[1 + point.size()]));
  }
  return domain.satisfied_by(point) ? std::optional(std::move(point)) : std::nullopt;
}

}  // namespace sdbm::detail

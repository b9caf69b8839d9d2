#include "model/contract.h"
#include "relations/pieces.h"
#include "relations/space_text.h"
#include "sdbm/count.h"

namespace sdbm {

QuasiPolynomial::QuasiPolynomial(Space space, std::vector<Piece> pieces)
    : space_(std::move(space)), pieces_(std::move(pieces)) {
  if (space_.is_relation()) detail::require_set(space_);
  for (const auto& [domain, terms] : pieces_) {
    detail::require_piece_domain(domain, space_.dims());
    for (const Term& term : terms) {
      for (const std::size_t column : term.factors)
        detail::require_variable(column - 1, domain.columns() - 1);
    }
  }
}

Rational evaluate(const QuasiPolynomial& polynomial, const Point& point) {
  detail::require_same_dims(polynomial.space().dims(), point.size());
  for (const auto& [domain, terms] : polynomial.pieces()) {
    const std::optional<Point> whole = detail::locate_in(domain, point);
    if (!whole) continue;
    Rational sum = 0;
    for (const auto& [coefficient, factors] : terms) {
      Integer product = 1;
      for (const std::size_t column : factors) product *= (*whole)[column - 1];
      sum = sum + coefficient * product;
    }
    return sum;
  }
  return 0;
}

}  // namespace sdbm

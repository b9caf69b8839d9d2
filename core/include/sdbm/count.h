#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sdbm/rational.h"
#include "sdbm/union_relation.h"

// How many points a set has. They are never listed, so the time depends on the shape of the set and
// hardly on its size. Each function gives none if there is no end to them, for some value of the
// parameters and inputs.

namespace sdbm {

/// On each piece, a polynomial in the dims of a space and in floors of them. Outside all pieces it
/// is zero. It never changes.
///
///     const Relation triangle = parse_relation("[n] -> { [i, j] : 0 <= j <= i < n }").value();
///     const QuasiPolynomial size = *count(triangle).value();  // 1/2 * n^2 + 1/2 * n : n >= 1
///     evaluate(size, {1'000'000});                            // 500000500000
class QuasiPolynomial {
 public:
  struct Term {
    Rational coefficient;
    /// Columns of the piece's domain, from 1, in order. A square has its column twice.
    std::vector<std::size_t> factors;
  };
  struct Piece {
    /// Each local is a known division.
    ConstraintMatrix domain;
    std::vector<Term> terms;
  };

  /// The space is that of a set, or has no tuple. The caller promises that no two pieces overlap.
  /// Throws Error for any other misfit.
  QuasiPolynomial(Space space, std::vector<Piece> pieces);

  const Space& space() const { return space_; }
  const std::vector<Piece>& pieces() const { return pieces_; }

 private:
  Space space_;
  std::vector<Piece> pieces_;
};

/// A count is always whole.
Rational evaluate(const QuasiPolynomial& polynomial, const Point& point);
Result<QuasiPolynomial> add(const QuasiPolynomial& a, const QuasiPolynomial& b,
                            const Options& options = {});
Result<QuasiPolynomial> multiply(const QuasiPolynomial& a, const QuasiPolynomial& b,
                                 const Options& options = {});

Result<std::optional<Integer>> count(const Set& set, const Options& options = {});
/// Of a set, as a function of its parameters. Of the outputs of a relation, as one of its
/// parameters and inputs.
Result<std::optional<QuasiPolynomial>> count(const Relation& relation, const Options& options = {});
/// One for all the members of a union of sets, or one for each tuple of inputs of its relations. An
/// empty union gives one that is zero.
Result<std::optional<std::vector<QuasiPolynomial>>> count(const UnionRelation& all,
                                                          const Options& options = {});

/// As isl reads an isl_pw_qpolynomial, and an isl_union_pw_qpolynomial. The several have the same
/// parameters.
std::string to_isl_notation(const QuasiPolynomial& polynomial);
std::string to_isl_notation(const std::vector<QuasiPolynomial>& all);
std::ostream& operator<<(std::ostream& out, const QuasiPolynomial& polynomial);
/// Reads that back, with one for each tuple, and at least one. Pieces that overlap are added.
/// Throws ParseError, as in parse.h.
Result<std::vector<QuasiPolynomial>> parse_quasi_polynomials(std::string_view text,
                                                             const Options& options = {});

}  // namespace sdbm

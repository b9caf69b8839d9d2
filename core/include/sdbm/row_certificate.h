#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sdbm/print.h"

namespace sdbm {

/// Why rows of any form have no integer point: a few of them, and a cutting-plane proof with case
/// splits. Each step concludes `row · (1, dims, locals) >= 0`, and the last one `-1 >= 0`.
struct RowCertificate {
  enum class Rule : std::uint8_t {
    /// The one premise is a row of the matrix, not a step. An equality also gives its negation.
    given,
    /// The premises times the positive factors, added, divided by the gcd of the coefficients, and
    /// with the constant rounded down.
    sum,
    /// Opens a case: any row, with no premise.
    assume,
    /// Closes one: an assumption `f >= 0` and a contradiction give `-f - 1 >= 0`.
    refute,
  };

  struct Step {
    Rule rule = Rule::given;
    std::vector<std::size_t> premises;  ///< Earlier steps.
    std::vector<Integer> factors;       ///< For a sum, one per premise.
    ConstraintMatrix::Row conclusion;
  };

  /// In ascending order, counted from 0 with the equalities first.
  std::vector<std::size_t> rows;
  /// Whether dropping any one of them leaves a set with a point. verify() does not check this.
  bool irreducible = false;
  std::vector<Step> steps;
};

/// None if the rows have a point. Exponential at worst, so within the budget. For rows that are an
/// SDBM, explaining `recognize(matrix)` is faster and easier to read.
Result<std::optional<RowCertificate>> explain_empty(const ConstraintMatrix& matrix,
                                                    const Options& options = {});

/// Whether the steps prove the listed rows contradictory, with every case closed. It shares only
/// Integer with the solver, and takes any certificate, however malformed.
bool verify(const ConstraintMatrix& matrix, const RowCertificate& certificate);

/// Numbered lines for a person. Throws Error unless the certificate verifies.
std::string describe(const ConstraintMatrix& matrix, const RowCertificate& certificate,
                     const Names& names = {});

}  // namespace sdbm

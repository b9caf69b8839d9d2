#include "survey/classify.h"

#include "operations/core_answer.h"
#include "sdbm/decide.h"

namespace sdbm::harness {
namespace {

/// A row with its zeros left out.
struct SparseRow {
  Integer constant;
  std::vector<std::size_t> variables;  ///< Ascending, so locals come last.
  std::vector<Integer> coefficients;
  bool is_equality;
};

SparseRow sparse_row(const ConstraintMatrix& matrix, std::size_t index) {
  const ConstraintMatrix::Row dense = matrix.row(index);
  SparseRow row = {dense.front(), {}, {}, index < matrix.equalities()};
  for (std::size_t column = 1; column < dense.size(); ++column) {
    if (dense[column] == 0) continue;
    row.variables.push_back(column - 1);
    row.coefficients.push_back(dense[column]);
  }
  return row;
}

class RowClassifier {
 public:
  RowClassifier(const ConstraintMatrix& matrix, const std::vector<std::string>& names)
      : names_(names),
        dims_(matrix.dims()),
        uses_(matrix.columns() - 1),
        strides_(uses_.size(), 1) {
    for (std::size_t index = 0; index < matrix.rows(); ++index) {
      SparseRow row = sparse_row(matrix, index);
      // Libraries keep a division's two bounds beside the equality that makes them vacuous.
      if (is_parallel_to_congruence(row)) row = {0, {}, {}, false};
      for (const std::size_t variable : row.variables) ++uses_[variable];
      if (row.is_equality && row.variables.size() == 2) two_variable_equalities_.push_back(index);
      rows_.push_back(std::move(row));
    }
  }

  SetFinding classify() {
    SetFinding set;
    for (const SparseRow& row : rows_) set.constraints.push_back(classify(row));
    set.grade.fit = fit_of_strides(strides_);
    for (const ConstraintFinding& row : set.constraints) set.grade.include({row.fit});
    return set;
  }

 private:
  ConstraintFinding classify(const SparseRow& row) {
    const char* reason = why_no_difference(row.coefficients);
    if (reason == nullptr) return {};
    if (row.is_equality && row.variables.size() == 2) {
      for (const std::size_t local : {1, 0}) {
        const std::size_t other = 1 - local;
        if (!is_private_local(row.variables[local]) || abs(row.coefficients[other]) != 1) continue;
        const Integer modulus = abs(row.coefficients[local]);
        Integer& stride = strides_[row.variables[other]];
        stride = lcm(stride, modulus);
        return {modulus == 1 ? Fit::dbm : Fit::harmonic};
      }
    }
    if (row.variables.back() >= dims_ && abs(row.coefficients.back()) > 1) {
      const bool is_congruence = row.is_equality && row.variables.size() > 2;
      reason = is_congruence ? "a congruence on several variables" : "a quotient or a remainder";
    }
    return {Fit::outside, reason, spell(row)};
  }

  bool is_parallel_to_congruence(const SparseRow& row) const {
    if (row.variables.size() != 2 || row.variables[1] < dims_) return false;
    return std::any_of(two_variable_equalities_.begin(), two_variable_equalities_.end(),
                       [&](std::size_t index) {
                         const SparseRow& equality = rows_[index];
                         return equality.variables == row.variables &&
                                equality.coefficients[0] * row.coefficients[1] ==
                                    equality.coefficients[1] * row.coefficients[0];
                       });
  }

  bool is_private_local(std::size_t variable) const {
    return variable >= dims_ && uses_[variable] == 1;
  }

  std::string name(std::size_t variable) const {
    if (variable >= dims_) return 'e' + std::to_string(variable - dims_);
    return names_.empty() ? 'x' + std::to_string(variable) : names_[variable];
  }

  std::string spell(const SparseRow& row) const {
    std::string text;
    for (std::size_t k = 0; k < row.variables.size(); ++k) {
      const Integer& factor = row.coefficients[k];
      if (k > 0) text += factor < 0 ? " - " : " + ";
      if (k == 0 && factor < 0) text += '-';
      text += (abs(factor) == 1 ? "" : abs(factor).to_string()) + name(row.variables[k]);
    }
    return text + (row.is_equality ? " = " : " >= ") + (-row.constant).to_string();
  }

  const std::vector<std::string>& names_;
  std::size_t dims_;
  std::vector<SparseRow> rows_;
  std::vector<std::size_t> two_variable_equalities_;
  std::vector<std::size_t> uses_;
  std::vector<Integer> strides_;
};

}  // namespace

const char* why_no_difference(std::span<const Integer> coefficients) {
  if (coefficients.size() > 2) return "three or more variables";
  if (coefficients.size() < 2 || coefficients[0] == -coefficients[1]) return nullptr;
  return coefficients[0] == coefficients[1] ? "a sum of two variables"
                                            : "two variables with unequal factors";
}

Fit fit_of_strides(std::vector<Integer> strides) {
  std::sort(strides.begin(), strides.end());
  for (std::size_t k = 1; k < strides.size(); ++k) {
    if (floor_mod(strides[k], strides[k - 1]) != 0) return Fit::general;
  }
  return strides.empty() || strides.back() == 1 ? Fit::dbm : Fit::harmonic;
}

Reach reach_of(const Answer& answer) {
  if (answer.outcome != Outcome::ok) return Reach::undecided;
  return answer.route == Route::searched ? Reach::search : Reach::rewrites;
}

Reach reach_of(const ConstraintMatrix& matrix, const Options& options) {
  return reach_of(to_answer(is_empty(matrix, options)));
}

SetFinding classify_set(const ConstraintMatrix& matrix, const std::vector<std::string>& names,
                        const Options& options) {
  SetFinding set = RowClassifier(matrix, names).classify();
  set.grade.reach = reach_of(matrix, options);
  return set;
}

std::vector<SetFinding> classify_set(const Argument& set, const Options& options) {
  std::vector<SetFinding> findings;
  findings.reserve(set.parts().size());
  for (const ConstraintMatrix& matrix : set.parts()) {
    findings.push_back(classify_set(matrix, set.names(), options));
  }
  return findings;
}

}  // namespace sdbm::harness

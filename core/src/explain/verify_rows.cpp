// The checker for RowCertificate. It must stay short enough to audit, and call nothing of the
// solver.

#include <algorithm>
#include <set>

#include "sdbm/row_certificate.h"

namespace sdbm {
namespace {

using CheckedRow = ConstraintMatrix::Row;
using CheckedSteps = std::vector<RowCertificate::Step>;

bool is_absurd_row(const CheckedRow& row) {
  return row[0] < 0 && std::all_of(row.begin() + 1, row.end(), [](auto& a) { return a == 0; });
}

CheckedRow opposite_row(CheckedRow row, const Integer& gap) {
  for (Integer& entry : row) entry = -entry;
  row[0] -= gap;
  return row;
}

bool is_rounded_sum(const RowCertificate::Step& step, const CheckedSteps& steps) {
  if (step.factors.size() != step.premises.size()) return false;
  CheckedRow sum(step.conclusion.size());
  for (std::size_t k = 0; k < step.premises.size(); ++k) {
    if (step.factors[k] <= 0) return false;
    const CheckedRow& premise = steps[step.premises[k]].conclusion;
    for (std::size_t c = 0; c < sum.size(); ++c) sum[c] += step.factors[k] * premise[c];
  }
  Integer divisor;
  for (std::size_t c = 1; c < sum.size(); ++c) divisor = gcd(divisor, sum[c]);
  for (Integer& entry : sum) entry = divisor == 0 ? entry : floor_div(entry, divisor);
  return sum == step.conclusion;
}

bool is_listed_row(const RowCertificate::Step& step, const ConstraintMatrix& matrix,
                   const std::vector<std::size_t>& listed) {
  if (step.premises.size() != 1) return false;
  const std::size_t r = step.premises[0];
  return std::binary_search(listed.begin(), listed.end(), r) &&
         (step.conclusion == matrix.row(r) ||
          (r < matrix.equalities() && step.conclusion == opposite_row(matrix.row(r), 0)));
}

bool closes_a_case(const RowCertificate::Step& step, const CheckedSteps& steps) {
  return step.premises.size() == 2 &&
         steps[step.premises[0]].rule == RowCertificate::Rule::assume &&
         is_absurd_row(steps[step.premises[1]].conclusion) &&
         step.conclusion == opposite_row(steps[step.premises[0]].conclusion, 1);
}

}  // namespace

bool verify(const ConstraintMatrix& matrix, const RowCertificate& certificate) {
  using Rule = RowCertificate::Rule;
  const auto& [listed, irreducible, steps] = certificate;
  if (!std::is_sorted(listed.begin(), listed.end())) return false;
  if (listed.empty() || listed.back() >= matrix.rows()) return false;
  // For each step, the assumptions that it rests on.
  std::vector<std::set<std::size_t>> open(steps.size());
  for (std::size_t k = 0; k < steps.size(); ++k) {
    const RowCertificate::Step& step = steps[k];
    if (step.conclusion.size() != matrix.columns()) return false;
    if (step.rule == Rule::given) {
      if (!is_listed_row(step, matrix, listed)) return false;
      continue;
    }
    for (const std::size_t premise : step.premises) {
      if (premise >= k) return false;
      open[k].insert(open[premise].begin(), open[premise].end());
    }
    if (step.rule == Rule::assume) {
      open[k].insert(k);
    } else if (step.rule == Rule::refute && closes_a_case(step, steps)) {
      open[k].erase(step.premises[0]);
    } else if (step.rule != Rule::sum || !is_rounded_sum(step, steps)) {
      return false;
    }
  }
  return !steps.empty() && is_absurd_row(steps.back().conclusion) && open.back().empty();
}

}  // namespace sdbm

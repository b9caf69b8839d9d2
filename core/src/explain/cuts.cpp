#include "explain/cuts.h"

#include "linear/euclid.h"

namespace sdbm::detail {
namespace {

using CutRow = ConstraintMatrix::Row;
using CutRule = RowCertificate::Rule;

CutRow in_lowest_terms(CutRow row) {
  Integer divisor;
  for (std::size_t c = 1; c < row.size(); ++c) divisor = gcd(divisor, row[c]);
  for (std::size_t c = 0; divisor > 1 && c < row.size(); ++c) row[c] = floor_div(row[c], divisor);
  return row;
}

CutRow weighted_sum(const Integer& p, CutRow a, const Integer& q, const CutRow& b) {
  for (std::size_t c = 0; c < a.size(); ++c) a[c] = p * a[c] + q * b[c];
  return in_lowest_terms(std::move(a));
}

/// `-row - gap`.
CutRow turned_round(CutRow row, int gap) {
  row[0] += gap;
  std::transform(row.begin(), row.end(), row.begin(), std::negate());
  return row;
}

void subtract_column(Cuts& cuts, std::size_t target, const Integer& times, std::size_t source) {
  for (Cut& cut : cuts) cut.row[target] -= times * cut.row[source];
}

Integer column_product(const Cuts& cuts, std::size_t a, std::size_t b) {
  Integer product;
  for (const Cut& cut : cuts) product += cut.row[a] * cut.row[b];
  return product;
}

}  // namespace

std::size_t CutLog::log(RowCertificate::Step step) {
  // Far above the time that it takes, so that the budget bounds the memory too.
  std::size_t words = 8 + step.conclusion.size();
  for (const Integer& entry : step.conclusion) words += entry.bit_width() / 64;
  meter.charge(32 * words);
  steps_.push_back(std::move(step));
  return steps_.size() - 1;
}

Cuts CutLog::given(const ConstraintMatrix& matrix, const Indices& rows) {
  Cuts cuts;
  const auto add = [&](std::size_t index, const CutRow& row) {
    Cut cut{in_lowest_terms(row), log({CutRule::given, {index}, {}, row})};
    if (cut.row != row) cut.step = log({CutRule::sum, {cut.step}, {1}, cut.row});
    cuts.push_back(std::move(cut));
  };
  for (const std::size_t index : rows) {
    add(index, matrix.row(index));
    if (index < matrix.equalities()) add(index, turned_round(matrix.row(index), 0));
  }
  return cuts;
}

Cuts CutLog::in_users_variables(Cuts cuts) const {
  for (Cut& cut : cuts) cut.row = steps_[cut.step].conclusion;
  return cuts;
}

Cut CutLog::cancel(const Cut& a, const Cut& b, std::size_t column) {
  const Integer common = gcd(a.row[column], b.row[column]);
  const Integer p = floor_div(abs(b.row[column]), common);
  const Integer q = floor_div(abs(a.row[column]), common);
  CutRow conclusion = weighted_sum(p, steps_[a.step].conclusion, q, steps_[b.step].conclusion);
  return {weighted_sum(p, a.row, q, b.row),
          log({CutRule::sum, {a.step, b.step}, {p, q}, std::move(conclusion)})};
}

Cut CutLog::assume_tight(const Cut& cut) {
  return {turned_round(cut.row, 0),
          log({CutRule::assume, {}, {}, turned_round(steps_[cut.step].conclusion, 0)})};
}

Cut CutLog::assume(const CutRow& row) { return {row, log({CutRule::assume, {}, {}, row})}; }

Cut CutLog::assume_negative(const CutRow& form) { return assume(turned_round(form, 1)); }

std::size_t CutLog::sum(Indices steps, std::vector<Integer> factors) {
  CutRow total(steps_[steps[0]].conclusion.size());
  for (std::size_t k = 0; k < steps.size(); ++k) {
    for (std::size_t c = 0; c < total.size(); ++c)
      total[c] += factors[k] * steps_[steps[k]].conclusion[c];
  }
  return log(
      {CutRule::sum, std::move(steps), std::move(factors), in_lowest_terms(std::move(total))});
}

Cut CutLog::refute(const Cut& assumption, std::size_t contradiction) {
  CutRow conclusion = turned_round(steps_[assumption.step].conclusion, 1);
  return {turned_round(assumption.row, 1),
          log({CutRule::refute, {assumption.step, contradiction}, {}, std::move(conclusion)})};
}

RowCertificate CutLog::finish(std::size_t contradiction) && {
  Indices rows = keep_needed_steps(steps_, contradiction);
  return {std::move(rows), false, std::move(steps_)};
}

void fill_grid(IntegerGrid& grid, const Cuts& cuts) {
  grid.reset(cuts.size(), cuts.front().row.size());
  for (std::size_t r = 0; r < cuts.size(); ++r) std::ranges::copy(cuts[r].row, grid[r].begin());
}

std::size_t leading_column(const CutRow& row) {
  return std::find_if(row.begin() + 1, row.end(), [](auto& a) { return a != 0; }) - row.begin();
}

bool is_constant(const CutRow& row) { return leading_column(row) == row.size(); }

bool are_opposite(const CutRow& a, const CutRow& b) {
  return std::equal(a.begin() + 1, a.end(), b.begin() + 1,
                    [](auto& x, auto& y) { return x == -y; });
}

void drop_parallel(Cuts& cuts) {
  std::erase_if(cuts, [](const Cut& cut) { return is_constant(cut.row) && cut.row[0] >= 0; });
  // Backwards, so that the constant decides last.
  std::stable_sort(cuts.begin(), cuts.end(), [](const Cut& a, const Cut& b) {
    return std::lexicographical_compare(a.row.rbegin(), a.row.rend(), b.row.rbegin(), b.row.rend());
  });
  const auto parallel = [](const Cut& a, const Cut& b) {
    return std::equal(a.row.begin() + 1, a.row.end(), b.row.begin() + 1);
  };
  cuts.erase(std::unique(cuts.begin(), cuts.end(), parallel), cuts.end());
}

std::size_t isolate_column(Cuts& cuts, std::size_t index) {
  const Borrowed<RowStore<Integer>> store;
  for (;;) {
    store->clear();
    LinearRow<Integer> row = store->start(0);
    for (Node column = 1; column < cuts[index].row.size(); ++column) {
      if (cuts[index].row[column] != 0) store->append(row, column, cuts[index].row[column]);
    }
    const EuclidPivot<Integer> pivot = find_pivot<Integer>(store->terms(row), any_variable);
    if (pivot.candidates == 1) return pivot.variable;
    for (const auto& [column, times] : store->terms(euclid_shear(*store, row, pivot, any_variable)))
      subtract_column(cuts, column, times, pivot.variable);
  }
}

void shorten_columns(Cuts& cuts) {
  const std::size_t columns = cuts.front().row.size();
  for (bool changed = true; std::exchange(changed, false);) {
    meter.charge(4 * columns * columns * cuts.size());
    for (std::size_t source = 1; source < columns; ++source) {
      const Integer norm = column_product(cuts, source, source);
      for (std::size_t target = 1; norm != 0 && target < columns; ++target) {
        const Integer product = column_product(cuts, source, target);
        if (target == source || 2 * abs(product) <= norm) continue;
        subtract_column(cuts, target, floor_div(2 * product + norm, 2 * norm), source);
        changed = true;
      }
    }
  }
}

}  // namespace sdbm::detail

#include "sets/parametric_tableau.h"

#include "number/congruence.h"

namespace sdbm::detail {

template <class T>
T* ParametricTableau<T>::add_line(const Line& line) {
  lines_.push_back(line);
  cells_.resize(lines_.size() * columns_);
  std::fill_n(cells(lines_.size() - 1), columns_, T(0));
  return cells(lines_.size() - 1);
}

template <class T>
void ParametricTableau<T>::reset(Workspace<T>& workspace, std::span<const Unknown> unknowns,
                                 const Part<T>& constraints) {
  RowStore<T>& store = workspace.store;
  workspace_ = &workspace;
  columns_ = unknowns.size();
  lines_.clear();
  for (std::size_t column = 0; column < columns_; ++column) add_line({.big = -1})[column] = 1;
  for (const auto& [row, is_equality] : constraints) {
    SDBM_INVARIANT(!is_equality);
    T* own = add_line({.rest = store.start(row.constant)});
    Line& line = lines_.back();
    for (std::uint32_t index = 0; index < row.size; ++index) {
      const auto [variable, factor] = store.terms(row)[index];
      const auto unknown = std::ranges::find(unknowns, variable, &Unknown::variable);
      SDBM_INVARIANT((unknown != unknowns.end()) == workspace.is_existential(variable));
      if (unknown == unknowns.end()) {
        store.append(line.rest, variable, factor);
        continue;
      }
      own[unknown - unknowns.begin()] = factor * unknown->sign;
      line.big = checked_sub(line.big, factor * unknown->sign);
    }
  }
}

template <class T>
void ParametricTableau<T>::assign(const ParametricTableau& other) {
  workspace_ = other.workspace_;
  columns_ = other.columns_;
  lines_.assign(other.lines_.view());
  cells_.assign(other.cells_.view());
}

/// Whether a step of `1 / scale` in the column moves the unknowns less than one in the other does.
template <class T>
bool ParametricTableau<T>::comes_before(std::size_t column, const T& scale, std::size_t other,
                                        const T& its_scale) const {
  for (std::size_t unknown = 0; unknown < columns_; ++unknown) {
    const T* own = cells(unknown);
    const auto order = compare_products(own[column], its_scale, own[other], scale);
    if (!std::is_eq(order)) return std::is_lt(order);
  }
  return false;
}

template <class T>
bool ParametricTableau<T>::pivot(std::size_t line) {
  SDBM_INVARIANT(line >= columns_ && line < lines_.size());
  const T* solved = cells(line);
  std::size_t column = columns_;
  for (std::size_t k = 0; k < columns_; ++k) {
    if (solved[k] > 0 && (column == columns_ || comes_before(k, solved[k], column, solved[column])))
      column = k;
  }
  if (column == columns_) return false;

  const Line source = lines_[line];
  const T pivot = solved[column];
  meter.charge(lines_.size() * (4 + columns_ + source.rest.size), pivot);
  for (std::size_t other = 0; other < lines_.size(); ++other) {
    T* own = cells(other);
    if (other == line || own[column] == 0) continue;
    const T common = gcd(pivot, own[column]);
    const T scale = floor_div(pivot, common);
    const T times = floor_div(own[column], common);
    const auto combined = [&](const T& mine, const T& its) {
      return checked_sub(checked_mul(scale, mine), checked_mul(times, its));
    };
    for (std::size_t k = 0; k < columns_; ++k)
      own[k] = k == column ? checked_mul(times, source.denominator) : combined(own[k], solved[k]);
    Line& changed = lines_[other];
    changed = {checked_mul(scale, changed.denominator), combined(changed.big, source.big),
               workspace_->store.combine(scale, changed.rest, -times, source.rest)};
    normalize(other);
  }
  lines_[line] = {};
  std::fill_n(cells(line), columns_, T(0));
  cells(line)[column] = 1;
  return true;
}

/// The line's rest is new, so that no other row has its terms.
template <class T>
void ParametricTableau<T>::normalize(std::size_t line) {
  const auto for_each_number = [&](const auto& visit) {
    Line& own = lines_[line];
    for (T* number : {&own.denominator, &own.big, &own.rest.constant}) visit(*number);
    std::for_each_n(cells(line), columns_, visit);
    for (Monomial<T>& term : workspace_->store.terms(own.rest)) visit(term.coefficient);
  };
  T common = lines_[line].denominator;
  if (common == 1) return;
  for_each_number([&](const T& number) {
    if (common != 1) common = gcd(common, number);
  });
  if (common != 1) for_each_number([&](T& number) { number = floor_div(number, common); });
}

/// Any multiple of a whole number is whole, and gives a cut too. With the one that leaves the
/// cheapest column the least coefficient, a run of cuts is Euclid's algorithm on the denominators.
/// Without it, the run can be as long as a denominator is large.
template <class T>
T ParametricTableau<T>::sharpest_multiple(std::size_t unknown) const {
  const T& denominator = lines_[unknown].denominator;
  const T* own = cells(unknown);
  std::size_t cheapest = columns_;
  for (std::size_t k = 0; k < columns_; ++k) {
    if (!divides(denominator, own[k]) && (cheapest == columns_ || comes_before(k, 1, cheapest, 1)))
      cheapest = k;
  }
  if (cheapest == columns_) return 1;
  const T common = gcd(denominator, own[cheapest]);
  const T period = floor_div(denominator, common);
  T multiple = inverse_mod(floor_div(floor_mod(own[cheapest], denominator), common), period);
  // A common factor would let the cut miss some fractions.
  while (gcd(multiple, denominator) != 1) multiple = checked_add(multiple, period);
  return multiple;
}

template <class T>
void ParametricTableau<T>::cut(std::size_t unknown, bool plain) {
  SDBM_INVARIANT(unknown < columns_);
  RowStore<T>& store = workspace_->store;
  const Line source = lines_[unknown];
  const T& denominator = source.denominator;
  const T multiple = plain ? T(1) : sharpest_multiple(unknown);
  const auto residue = [&](const T& number) {
    return product_mod(floor_mod(number, denominator), multiple, denominator);
  };
  // The columns must make up for `shortfall mod denominator`.
  LinearRow<T> shortfall = store.start(residue(-source.rest.constant));
  for (std::uint32_t index = 0; index < source.rest.size; ++index) {
    const auto [variable, factor] = store.terms(source.rest)[index];
    if (const T left = residue(-factor); left != 0) store.append(shortfall, variable, left);
  }
  const LinearRow<T> quotient = workspace_->floor_of(shortfall, denominator);
  T* own = add_line({denominator, 0, store.combine(denominator, quotient, -1, shortfall)});
  std::transform(cells(unknown), cells(unknown) + columns_, own, residue);
}

template class ParametricTableau<Word>;
template class ParametricTableau<Integer>;

}  // namespace sdbm::detail

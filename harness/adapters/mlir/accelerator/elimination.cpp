#include "elimination.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

namespace sdbm::preload {
namespace {

using Variables = Elimination::Variables;

constexpr std::size_t kMostRows = 4096;

/// A sum of two products of such numbers fits a word.
bool is_small(std::int64_t value) {
  constexpr std::int64_t kLimit = std::int64_t{1} << 31;
  return value > -kLimit && value < kLimit;
}

Variables bit_of(unsigned variable) { return Variables{1} << variable; }

std::int64_t rounded_down(std::int64_t value, std::int64_t divisor) {
  return value / divisor - (value % divisor < 0 ? 1 : 0);
}

}  // namespace

// Rows.

Elimination::Row Elimination::new_row() {
  used_ += count_;
  if (cells_.size() < used_) cells_.resize(2 * used_);
  return {.start = used_ - count_};
}

void Elimination::store(Row& row, unsigned variable, std::int64_t value) {
  cells_[row.start + variable] = value;
  (value > 0 ? row.positive : row.negative) |= bit_of(variable);
}

bool Elimination::load(const sdbm_rows& rows) {
  if (rows.entries.words == nullptr || rows.dims + rows.locals >= 64 || rows.rows > kMostRows)
    return false;
  dims_ = rows.dims;
  count_ = rows.dims + rows.locals;
  alive_ = bit_of(count_) - 1;
  used_ = 0;
  are_tight_ = are_normal_ = are_distinct_ = false;
  equalities_.clear();
  inequalities_.clear();
  removals_.clear();
  for (std::size_t index = 0; index < rows.rows; ++index) {
    const std::int64_t* entries = rows.entries.words + index * (count_ + 1);
    Row row = new_row();
    row.constant = entries[0];
    if (!is_small(row.constant)) return false;
    for (unsigned variable = 0; variable < count_; ++variable) {
      const std::int64_t value = entries[variable + 1];
      if (value == 0) continue;
      if (!is_small(value)) return false;
      store(row, variable, value);
    }
    (index < rows.equalities ? equalities_ : inequalities_).push_back(row);
  }
  return true;
}

Elimination::Row Elimination::cancel(const Row& row, const Row& other, unsigned variable) {
  std::int64_t own_share = factor(other, variable);
  std::int64_t other_share = -factor(row, variable);
  const std::int64_t common = own_share * own_share == 1 ? 1 : std::gcd(own_share, other_share);
  const std::int64_t divisor = own_share > 0 ? common : -common;
  own_share /= divisor;
  other_share /= divisor;
  Row sum = new_row();
  sum.constant = own_share * row.constant + other_share * other.constant;
  if (!is_small(sum.constant)) throw TooLarge();
  for_each_variable(row.support() | other.support(), [&](unsigned each) {
    const std::int64_t value = own_share * factor(row, each) + other_share * factor(other, each);
    if (!is_small(value)) throw TooLarge();
    if (value != 0) store(sum, each, value);
  });
  return sum;
}

std::int64_t Elimination::gcd_of_factors(const Row& row, std::int64_t start) const {
  std::int64_t common = 0;
  for (Variables left = row.support(); left != 0; left &= left - 1) {
    const std::int64_t value = cells_[row.start + std::countr_zero(left)];
    if (value == 1 || value == -1) return 1;
    common = std::gcd(common, value);
  }
  return std::gcd(common, start);
}

void Elimination::divide_factors(const Row& row, std::int64_t divisor) {
  for_each_variable(row.support(), [&](unsigned each) { cells_[row.start + each] /= divisor; });
}

void Elimination::normalize(Row& row) {
  const std::int64_t common = gcd_of_factors(row, row.constant);
  if (common <= 1) return;
  divide_factors(row, common);
  row.constant /= common;
}

void Elimination::tighten(Row& inequality) {
  const std::int64_t common = gcd_of_factors(inequality, 0);
  if (common <= 1) return;
  divide_factors(inequality, common);
  inequality.constant = rounded_down(inequality.constant, common);
}

void Elimination::tighten_all() {
  if (std::exchange(are_tight_, true)) return;
  for (Row& row : inequalities_) tighten(row);
}

void Elimination::normalize_all() {
  if (std::exchange(are_normal_, true)) return;
  for (Row& row : equalities_) normalize(row);
  for (Row& row : inequalities_) normalize(row);
}

bool Elimination::are_parallel(const Row& a, const Row& b) const {
  if (a.positive != b.positive || a.negative != b.negative) return false;
  bool are_equal = true;
  for_each_variable(a.support(), [&](unsigned each) {
    are_equal &= cells_[a.start + each] == cells_[b.start + each];
  });
  return are_equal;
}

/// Of parallel inequalities, the first of the tightest stays. Only the first so many are new.
void Elimination::drop_repeats(std::size_t new_rows) {
  if (!std::exchange(are_distinct_, true)) new_rows = inequalities_.size();
  const auto always_holds = [](const Row& row) { return row.support() == 0 && row.constant >= 0; };
  for (std::size_t later = 1; later < inequalities_.size(); ++later) {
    Row& row = inequalities_[later];
    for (Row& earlier : std::span(inequalities_).first(std::min(later, new_rows))) {
      if (!are_parallel(earlier, row) || always_holds(earlier) || always_holds(row)) continue;
      (earlier.constant > row.constant ? earlier : row) = Row();
      break;
    }
  }
  std::erase_if(inequalities_, always_holds);
}

// Steps.

Variables Elimination::from_place(unsigned first, unsigned count) const {
  Variables chosen = 0;
  unsigned place = 0;
  for_each_variable(alive_, [&](unsigned each) {
    if (place >= first && place - first < count) chosen |= bit_of(each);
    ++place;
  });
  return chosen;
}

void Elimination::remove(Variables variables, bool was_combined) {
  if (variables == 0) return;
  const unsigned place = std::popcount(alive_ & (bit_of(std::countr_zero(variables)) - 1));
  removals_.push_back({place, static_cast<unsigned>(std::popcount(variables)), was_combined});
  alive_ &= ~variables;
}

bool Elimination::is_plainly_empty() const {
  const auto has_no_solution = [&](const Row& row) {
    const std::int64_t common = gcd_of_factors(row, 0);
    return common != 1 && (common == 0 ? row.constant : row.constant % common) != 0;
  };
  const auto is_false = [](const Row& row) { return row.support() == 0 && row.constant < 0; };
  return std::ranges::any_of(equalities_, has_no_solution) ||
         std::ranges::any_of(inequalities_, is_false);
}

void Elimination::substitute(std::size_t equality, unsigned variable, bool rounds) {
  const Row pivot = equalities_[equality];
  equalities_.erase(equalities_.begin() + static_cast<std::ptrdiff_t>(equality));
  for (Row& row : equalities_) {
    if ((row.support() & bit_of(variable)) == 0) continue;
    row = cancel(row, pivot, variable);
    normalize(row);
  }
  for (Row& row : inequalities_) {
    if ((row.support() & bit_of(variable)) == 0) continue;
    row = cancel(row, pivot, variable);
    are_distinct_ = false;
    if (!rounds) continue;
    tighten(row);
    normalize(row);
  }
  if (rounds) normalize_all();
}

/// Those that have a factor of 1 in an equality.
void Elimination::substitute_locals() {
  for (Row& row : equalities_) normalize(row);
  const Variables locals = alive_ & ~(bit_of(dims_) - 1);
  for (std::size_t index = 0; index < equalities_.size();) {
    Variables units = 0;
    for_each_variable(equalities_[index].support() & locals, [&](unsigned each) {
      if (std::abs(factor(equalities_[index], each)) == 1) units |= bit_of(each);
    });
    if (units == 0) {
      ++index;
      continue;
    }
    substitute(std::exchange(index, 0), std::countr_zero(units), false);
    remove(bit_of(std::countr_zero(units)), false);
  }
}

Variables Elimination::substitute_while_possible(Variables variables) {
  if (variables != 0) tighten_all();
  Variables gone = 0;
  for (; variables != 0; variables &= variables - 1) {
    const unsigned variable = std::countr_zero(variables);
    const auto has_it = [&](const Row& row) { return (row.support() & bit_of(variable)) != 0; };
    const auto pivot = std::ranges::find_if(equalities_, has_it);
    if (pivot != equalities_.end()) {
      substitute(pivot - equalities_.begin(), variable, true);
    } else if (std::ranges::any_of(inequalities_, has_it)) {
      break;
    }
    gone |= bit_of(variable);
  }
  remove(gone, false);
  return gone;
}

/// The first with the fewest pairs of a lower and an upper bound.
unsigned Elimination::cheapest(Variables variables) const {
  std::array<std::uint16_t, 64> lower = {};
  std::array<std::uint16_t, 64> upper = {};
  for (const Row& row : inequalities_) {
    for_each_variable(row.positive & variables, [&](unsigned each) { ++lower[each]; });
    for_each_variable(row.negative & variables, [&](unsigned each) { ++upper[each]; });
  }
  unsigned best = std::countr_zero(variables);
  for_each_variable(variables, [&](unsigned each) {
    if (lower[each] * upper[each] < lower[best] * upper[best]) best = each;
  });
  return best;
}

/// By an equality if there is one, and else by Fourier and Motzkin.
void Elimination::eliminate(unsigned variable) {
  const Variables own = bit_of(variable);
  if (substitute_while_possible(own) == own) return;
  next_.clear();
  for (const Row& upper : inequalities_) {
    if ((upper.negative & own) == 0) continue;
    for (const Row& lower : inequalities_) {
      if ((lower.positive & own) == 0) continue;
      Row& sum = next_.emplace_back(cancel(upper, lower, variable));
      tighten(sum);
      normalize(sum);
    }
    if (next_.size() + inequalities_.size() > kMostRows) throw TooLarge();
  }
  const std::size_t new_rows = next_.size();
  for (const Row& row : inequalities_) {
    if ((row.support() & own) == 0) next_.push_back(row);
  }
  inequalities_.swap(next_);
  normalize_all();
  drop_repeats(new_rows);
  remove(own, true);
}

// Questions.

bool Elimination::is_empty() {
  // MLIR gives up at so many rows for each variable.
  constexpr std::size_t kRowsToGiveUp = 32;
  if (is_plainly_empty()) return true;
  substitute_locals();
  if (is_plainly_empty()) return true;
  for (Variables left = alive_; left != 0;) {
    const std::size_t before = equalities_.size();
    left &= ~substitute_while_possible(left);
    if (equalities_.size() < before && is_plainly_empty()) return true;
    left &= left - 1;
  }
  while (alive_ != 0) {
    eliminate(cheapest(alive_));
    if (equalities_.size() + inequalities_.size() >= kRowsToGiveUp * count_) return false;
    if (is_plainly_empty()) return true;
  }
  return false;
}

void Elimination::project_out(unsigned first, unsigned count) {
  if (count == 0) return;
  const Variables doomed = from_place(first, count);
  for (Variables left = doomed; left != 0;) {
    left &= ~substitute_while_possible(left);
    left &= left - 1;
  }
  while ((doomed & alive_) != 0) eliminate(cheapest(doomed & alive_));
  tighten_all();
  normalize_all();
}

std::pair<std::optional<std::int64_t>, std::optional<std::int64_t>> Elimination::constant_bounds(
    unsigned place) {
  project_out(0, place);
  project_out(1, std::popcount(alive_) - 1);
  for (const Row& row : equalities_) {
    const std::int64_t own = factor(row, place);
    if (own * own == 1) return {-row.constant * own, -row.constant * own};
  }
  std::optional<std::int64_t> lower;
  std::optional<std::int64_t> upper;
  for (const Row& row : inequalities_) {
    const std::int64_t own = factor(row, place);
    if (own == 0) continue;
    const std::int64_t room = rounded_down(row.constant, std::abs(own));
    if (own > 0) lower = std::max(lower.value_or(-room), -room);
    if (own < 0) upper = std::min(upper.value_or(room), room);
  }
  return {lower, upper};
}

}  // namespace sdbm::preload

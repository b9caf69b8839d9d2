#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sdbm/c.h"

// MLIR answers by eliminating variables over the rationals, and rounds each row on the way. What it
// finds depends on the order of its steps, so the only way to know its answer on an empty set, or
// its bounds, is to take the same steps. This does so in machine words, on the entries that are not
// zero.
//
//     x = 2y,  x = 2z + 1,  0 <= y, z <= 9       has no integer point, but neither finds that

namespace sdbm::preload {

class Elimination {
 public:
  /// Thrown when the numbers or the rows outgrow what is quick.
  struct TooLarge {};

  /// A bit for each variable.
  using Variables = std::uint64_t;
  /// Only the entries of `support()` are stored.
  struct Row {
    Variables support() const { return positive | negative; }

    Variables positive = 0;
    Variables negative = 0;
    std::int64_t constant = 0;
    std::size_t start = 0;
  };
  /// Variables that went in one step: their place at the time, and whether bounds were combined.
  struct Removal {
    unsigned place;
    unsigned count;
    bool was_combined;
  };

  /// False if they are too large from the start.
  bool load(const sdbm_rows& rows);

  // Each is MLIR's function of that name, and uses the rows up.

  bool is_empty();
  void project_out(unsigned first, unsigned count);
  /// Leaves the variable alone, and gives the lower and the upper bound.
  std::pair<std::optional<std::int64_t>, std::optional<std::int64_t>> constant_bounds(
      unsigned place);

  std::span<const Row> equalities() const { return equalities_; }
  std::span<const Row> inequalities() const { return inequalities_; }
  std::span<const Removal> removals() const { return removals_; }
  Variables variables() const { return alive_; }
  std::int64_t factor(const Row& row, unsigned variable) const {
    return (row.support() >> variable & 1) != 0 ? cells_[row.start + variable] : 0;
  }

 private:
  Row new_row();
  void store(Row& row, unsigned variable, std::int64_t value);
  /// The combination of the two that lacks the variable, with a positive share of the first.
  Row cancel(const Row& row, const Row& other, unsigned variable);
  std::int64_t gcd_of_factors(const Row& row, std::int64_t start) const;
  void divide_factors(const Row& row, std::int64_t divisor);
  void normalize(Row& row);
  void tighten(Row& inequality);
  void tighten_all();
  void normalize_all();
  bool are_parallel(const Row& a, const Row& b) const;
  void drop_repeats(std::size_t new_rows);

  Variables from_place(unsigned first, unsigned count) const;
  /// They are neighbours.
  void remove(Variables variables, bool was_combined);
  bool is_plainly_empty() const;
  void substitute(std::size_t equality, unsigned variable, bool rounds);
  void substitute_locals();
  /// Goes through the variables until one is in inequalities alone. Gives those that have gone.
  Variables substitute_while_possible(Variables variables);
  unsigned cheapest(Variables variables) const;
  void eliminate(unsigned variable);

  std::vector<std::int64_t> cells_;
  std::size_t used_ = 0;
  std::vector<Row> equalities_;
  std::vector<Row> inequalities_;
  std::vector<Row> next_;
  std::vector<Removal> removals_;
  unsigned count_ = 0;
  unsigned dims_ = 0;
  Variables alive_ = 0;
  /// What need not be done again to the rows that have not changed.
  bool are_tight_ = false;
  bool are_normal_ = false;
  bool are_distinct_ = false;
};

/// Calls `visit(variable)` for each, in order.
template <class Visit>
void for_each_variable(Elimination::Variables variables, const Visit& visit) {
  for (; variables != 0; variables &= variables - 1) visit(std::countr_zero(variables));
}

}  // namespace sdbm::preload

#include "generate/near_miss.h"

#include <algorithm>

namespace sdbm::harness::generate {
namespace {

void drop_some_row(Random& random, std::vector<Linear>& rows) {
  rows.erase(rows.begin() + static_cast<std::ptrdiff_t>(random.below(rows.size())));
}

/// The sum of two rows in which a variable cancels holds already. Whether it still does when made
/// a little tighter depends on the strides.
void add_sum_of_rows(Random& random, Rows& set) {
  const Linear first = random.pick(set.inequalities);
  if (first.entries.empty()) return;
  const Linear::Entry& shared = random.pick(first.entries);
  for (const std::size_t other : random.permutation(set.inequalities.size())) {
    const Linear& second = set.inequalities[other];
    if (second.coefficient(shared.variable) != -shared.coefficient) continue;
    const Linear sum = first + second;
    if (sum.entries.empty()) continue;
    set.non_negative(sum - random.pick({0, 0, 1, 1, 2}));
    return;
  }
}

/// Multiplies or divides the modulus if the row has a local, and otherwise moves its constant.
void alter_equality(Random& random, const std::vector<bool>& is_local, Linear& row) {
  const auto local = std::ranges::find_if(
      row.entries, [&](const Linear::Entry& entry) { return is_local[entry.variable]; });
  if (local == row.entries.end() || random.one_in(4)) {
    row.constant += random.sign();
    return;
  }
  Integer& modulus = local->coefficient;
  const Integer factor = random.pick({2, 2, 3});
  modulus = random.one_in(2) ? modulus * factor : floor_div(modulus, gcd(modulus, factor));
}

/// One that holds at the point, and may be implied by the rest.
void add_likely_congruence(Random& random, Rows& set, const Point& near) {
  const std::vector<std::size_t> dims = set.dims();
  if (dims.empty()) return;
  const std::size_t dim = random.below(dims.size());
  const Integer modulus = random.pick({2, 2, 3, 4, 8});
  const Integer residue = near.empty() ? 0 : floor_mod(near[dim], modulus);
  set.congruent(Linear::of(dims[dim]) - residue, modulus);
}

}  // namespace

Rows near_miss(Random& random, Rows set, const Point& near) {
  const std::size_t choice = random.below(10);
  if (choice < 3 && !set.inequalities.empty()) {
    const int change = random.sign();
    random.pick(set.inequalities).constant += change;
  } else if (choice < 5 && !set.inequalities.empty()) {
    drop_some_row(random, set.inequalities);
  } else if (choice < 7 && !set.inequalities.empty()) {
    add_sum_of_rows(random, set);
  } else if (choice == 7 && !set.equalities.empty()) {
    alter_equality(random, set.is_local, random.pick(set.equalities));
  } else if (choice == 8 && !set.equalities.empty()) {
    drop_some_row(random, set.equalities);
  } else {
    add_likely_congruence(random, set, near);
  }
  return set;
}

Rows nudge(Random& random, Rows set) {
  const Integer together = random.pick({0, 0, 1, 2, 6, 12, -32});
  for (const std::size_t dim : set.dims()) {
    const Integer alone = random.one_in(3) ? random.around_zero(4) : 0;
    set.substitute(dim, Linear::of(dim) + together + alone);
  }
  return set;
}

}  // namespace sdbm::harness::generate

#include "generate/spelling.h"

namespace sdbm::harness::generate {
namespace {

Integer pick_common_factor(Random& random) {
  if (random.one_in(16)) return Integer(1) << random.pick<std::size_t>({31, 32, 62, 63, 64});
  return random.between(2, 7);
}

/// Locals are existential, so they may be negated and shifted.
void respell_locals(Random& random, Rows& set) {
  for (std::size_t variable = 0; variable < set.is_local.size(); ++variable) {
    if (!set.is_local[variable] || random.one_in(2)) continue;
    const Linear flipped = random.sign() * Linear::of(variable);
    set.substitute(variable, flipped + random.around_zero(2));
  }
  if (!random.one_in(16)) return;
  // A local that is tied to no dim says nothing, even with a congruence or a bound of its own.
  const Linear stray = set.add_local();
  if (random.one_in(2)) set.congruent(stray - 1, random.between(2, 5));
  if (random.one_in(4)) set.non_negative(stray - random.around_zero(5));
}

void respell_equality(Random& random, Linear row, Rows& set) {
  row = random.sign() * std::move(row);
  if (random.one_in(8)) row = pick_common_factor(random) * std::move(row);
  if (random.one_in(8)) {
    set.between(0, row, 0);
  } else {
    set.zero(std::move(row));
  }
}

void respell_inequality(Random& random, Linear row, Rows& set) {
  if (random.one_in(16)) set.non_negative(row + random.between(0, 3));
  if (random.one_in(4)) {
    const Integer factor = pick_common_factor(random);
    row = factor * std::move(row) + random.between(0, factor - 1);
  }
  set.non_negative(std::move(row));
}

}  // namespace

Rows respell(Random& random, Rows set) {
  respell_locals(random, set);
  Rows spelled{.is_local = set.is_local};
  for (Linear& row : set.equalities) respell_equality(random, std::move(row), spelled);
  for (Linear& row : set.inequalities) respell_inequality(random, std::move(row), spelled);
  if (random.one_in(16)) spelled.non_negative(Linear{random.between(0, 2)});
  if (random.one_in(32)) spelled.zero({});
  random.shuffle(spelled.equalities);
  random.shuffle(spelled.inequalities);
  return spelled;
}

}  // namespace sdbm::harness::generate
